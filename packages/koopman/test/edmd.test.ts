import { expect, it } from "vitest";
import { concat, constant, delays, fitDmd, fitEdmd, polynomial, rollout, spectrum } from "../src/index.js";
import { column, episodesOf, expectClose, modelOf, range, slowManifold, THIRD_ORDER } from "./systems.js";

const OBSERVED = modelOf(THIRD_ORDER.A, THIRD_ORDER.B);

it("recovers A and B of a linear system, whatever the units of its states", () => {
  const units = [1e-6, 1, 1e7];
  const episodes = episodesOf(OBSERVED).map(({ states, inputs }) => ({
    states: states.map((row) => row.map((value, j) => value * units[j])),
    inputs,
  }));
  const { A, B } = fitDmd(episodes).model;
  expectClose(
    A.map((row, i) => row.map((value, j) => (value * units[j]) / units[i])),
    OBSERVED.A,
  );
  expectClose(
    B.map((row, i) => row.map((value) => value / units[i])),
    OBSERVED.B,
  );
});

it("finds the exact Koopman eigenvalues of a nonlinear system", () => {
  const observable = concat(delays(0), polynomial(delays(0, { channels: [0] }), 2, { minDegree: 2 }));
  const { model } = fitEdmd(slowManifold(5), { observable });
  expectClose(
    spectrum(model).map(({ modulus }) => modulus),
    [0.9, 0.81, 0.5],
  );
  expectClose(rollout(model, { states: [[2, 1]] }, { steps: 2 }), [1.8, 4.5, 1.62, 5.49]);
});

it("predicts a partly observed system from delays of its output and inputs", () => {
  const observable = concat(delays(2), delays(2, { signal: "inputs" }));
  const { model } = fitEdmd(episodesOf(THIRD_ORDER), { observable });
  const [fresh] = episodesOf(THIRD_ORDER, { count: 1, seed: 9 });
  expectClose(
    rollout(model, fresh, { origin: 2, steps: 28, inputs: fresh.inputs.slice(2) }),
    fresh.states.slice(3),
  );
});

it("learns an offset through the constant observable", () => {
  const { model } = fitEdmd([{ states: column([0, 4, 6, 7]) }], {
    observable: concat(delays(0), constant()),
  });
  expectClose(model.A, [0.5, 4, 0, 1]);
});

it("divides A by 1 + ridge in one dimension", () => {
  expectClose(fitDmd([{ states: column([8, 4, 2, 1]) }], { ridge: 0.25 }).model.A, 0.4);
});

it("leaves B unshrunk under a ridge that wipes out A", () => {
  const episodes = [1, -1].flatMap((x) =>
    [1, -1].map((u) => ({ states: [[x], [0.5 * x + 2 * u]], inputs: [[u]] })),
  );
  const { model } = fitDmd(episodes, { ridge: 1e12 });
  expectClose([model.A, model.B], [0, 2]);
});

it("gives the weighted mean of episodes that disagree", () => {
  const episodes = [
    { states: column([1, 0.2]), weight: 3 },
    { states: column([1, 0.6]) },
    { states: column([1, 50]), weight: 0 },
  ];
  expectClose(fitDmd(episodes).model.A, 0.3);
});

it("reduces a travelling wave on 500 points to its two modes by truncated SVD", () => {
  const field = (t) =>
    range(500).map((x) => 0.95 ** t * Math.sin(x / 20 - 0.4 * t) + 1e-6 * Math.sin(x * x * (t + 1)));
  const { model } = fitDmd([{ states: range(20).map(field) }], { rank: 2 });
  const modes = spectrum(model).map(({ modulus, radiansPerStep }) => [modulus, Math.abs(radiansPerStep)]);
  expectClose(modes, [0.95, 0.4, 0.95, 0.4], 1e-5);
  expectClose(rollout(model, { states: [field(3)] }, { steps: 25 })[24], field(28), 1e-4);
});

it("drops the directions that the data do not span, whatever rank is asked for", () => {
  const { model } = fitEdmd([{ states: column(range(40).map(Math.cos)) }], {
    observable: delays(6),
    rank: 5,
  });
  expect(model.A).toHaveLength(2);
});
