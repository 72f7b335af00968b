import { describe, expect, it } from "vitest";
import * as koopman from "../src/index.js";
import {
  episodesOf,
  expectClose,
  modelOf,
  normalSource,
  range,
  slowManifold,
  THIRD_ORDER,
} from "./systems.js";

const { concat, delays, eigenfunctions, fitEdmd, modeAmplitudes, polynomial, rollout, thinPlate } = koopman;

/** Σ eigenvalueᵗ · contribution, for t = 1 … steps. */
const sumOfModes = (modes, steps) =>
  range(steps).map((t) =>
    modes[0].contribution.map((_, j) =>
      modes.reduce((sum, { modulus, radiansPerStep, contribution }) => {
        const angle = (t + 1) * radiansPerStep;
        return (
          sum +
          modulus ** (t + 1) * (contribution[j].re * Math.cos(angle) - contribution[j].im * Math.sin(angle))
        );
      }, 0),
    ),
  );

describe("the slow manifold", () => {
  const square = polynomial(delays(0, { channels: [0] }), 2, { minDegree: 2 });
  const { model } = fitEdmd(slowManifold(5), { observable: concat(delays(0), square) });
  const b = 1 / (0.81 - 0.5);

  it("has the eigenfunctions x, x² and x² − y / b", () => {
    const found = eigenfunctions(model);
    expectClose(
      found.map(({ eigenvalue }) => eigenvalue.re),
      [0.9, 0.81, 0.5],
    );
    for (const [x, y] of [
      [1, 2],
      [-3, 0.5],
    ])
      expectClose(
        found.map(({ evaluate }) => Object.values(evaluate({ states: [[x, y]] }))),
        [
          [x, 0],
          [x * x, 0],
          [x * x - y / b, 0],
        ],
      );
  });

  it("splits y into b x² on the manifold and the rest off it", () => {
    const parts = modeAmplitudes(
      model,
      {
        states: [
          [2, 5],
          [9, 9],
        ],
      },
      { origin: 0 },
    );
    expectClose(
      parts.map(({ contribution }) => contribution.map(({ re }) => re)),
      [
        [2, 0],
        [0, 4 * b],
        [0, 5 - 4 * b],
      ],
    );
  });
});

describe("modes", () => {
  it("of a rotation have the eigenfunction x + iy, up to a factor", () => {
    const [c, s] = [0.9 * Math.cos(0.3), 0.9 * Math.sin(0.3)];
    const { evaluate } = eigenfunctions(
      modelOf([
        [c, -s],
        [s, c],
      ]),
    ).find(({ eigenvalue }) => eigenvalue.im > 0);
    const [one, z] = [
      [1, 0],
      [3, 4],
    ].map((state) => evaluate({ states: [state] }));
    expectClose([z.re, z.im], [3 * one.re - 4 * one.im, 3 * one.im + 4 * one.re]);
  });

  it("sum to the free response, with repeated eigenvalues and units far apart", () => {
    const normal = normalSource(1);
    for (const trial of range(60)) {
      const size = 1 + (trial % 6);
      const [u, v] = range(2).map(() => range(size).map(normal));
      const units = u.map(() => 10 ** (trial % 3 ? 0 : normal()));
      // Half of the matrices are 0.5·I plus one of rank one, which repeats 0.5.
      const entry = (i, j) => (trial % 4 < 2 ? 0.5 * (i === j) + 0.2 * u[i] * v[j] : 0.4 * normal());
      const model = modelOf(units.map((a, i) => units.map((b, j) => (entry(i, j) * a) / b)));
      const window = { states: [units.map((unit) => unit * normal())] };
      expectClose(sumOfModes(modeAmplitudes(model, window), 4), rollout(model, window, { steps: 4 }), 1e-8);
    }
  });

  it("of a multi-step model sum to its free response", () => {
    const episodes = episodesOf(THIRD_ORDER, { noise: 0.01 });
    const { model } = koopman.fitMultiStep(episodes, { observable: delays(3), horizon: 8, order: 4 });
    expectClose(sumOfModes(modeAmplitudes(model, episodes[0]), 8), rollout(model, episodes[0], { steps: 8 }));
  });

  it("that share one eigenvector are refused, and those before them are still given", () => {
    for (const A of [
      [
        [0.5, 1],
        [0, 0.5],
      ],
      [
        [0, 1],
        [-0.25, 1],
      ],
      [
        [0, 1, 0],
        [0, 0, 1],
        [0.125, -0.75, 1.5],
      ],
    ])
      expect(() => eigenfunctions(modelOf(A))).toThrow("cannot be told apart");
    const delayed = modelOf([
      [0.9, 1, 0],
      [0, 0, 1],
      [0, 0, 0],
    ]);
    const window = { states: [[1, 2, 3]] };
    expect(() => modeAmplitudes(delayed, window)).toThrow("{ count: 1 }");
    expectClose(modeAmplitudes(delayed, window, { count: 1 })[0].contribution[0].re, 1 + 2 / 0.9 + 3 / 0.81);
  });
});

describe("thin-plate bases", () => {
  // Single steps from all over a square, so that held-out ones lie among the centres.
  const episodes = range(300).map((k) => {
    const [x, y] = [Math.sin(k), Math.cos(1.7 * k)];
    return {
      states: [
        [x, y],
        [0.9 * x, 0.5 * y + x * x],
      ],
    };
  });
  const lift = (model, state) => koopman.createPredictor(model, 1).lift({ states: [state] });

  it("are r² log r, and 0 at the centre", () => {
    const { model } = fitEdmd(episodes, {
      observable: thinPlate(delays(0), {
        centres: [
          [0, 0],
          [3, 4],
          [3, 4.5],
        ],
      }),
    });
    expectClose(lift(model, [3, 4]), [25 * Math.log(5), 0, 0.25 * Math.log(0.5)], 1e-12);
  });

  it("drawn from the data learn a nonlinearity, and survive saving", () => {
    const observable = concat(delays(0), thinPlate(delays(0), { count: 30, seed: 2 }));
    const rmse = (fit) => koopman.crossValidate(episodes, fit, { horizon: 1 }).score.rmse;
    expect(rmse((training) => fitEdmd(training, { observable }))).toBeLessThan(0.05 * rmse(koopman.fitDmd));
    const { model } = fitEdmd(episodes, { observable });
    expect(lift(koopman.loadModel(JSON.stringify(model)), [1, 2])).toEqual(lift(model, [1, 2]));
  });
});
