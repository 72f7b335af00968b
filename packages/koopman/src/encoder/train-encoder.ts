import { randomNormal } from "d3-random";
import { boundRadius } from "../algebra/bound-radius.js";
import { addScaled, pickColumns, toRows, zeros, type Rows } from "../algebra/rows.js";
import type { Problem } from "../multi-step/problem.js";
import type { LiftedSystem } from "../multi-step/restore-units.js";
import { uniformSource } from "../random.js";
import { createAdam } from "./adam.js";
import { lossAndGradient, type Parameters } from "./gradient.js";
import type { EncoderOptions } from "./options.js";

/** A mean squared error, relative to the states' variance, that is only rounding. */
const EXACT = 1e-16;

/**
 * Adds a network to the lifting of `start`, with no effect at first, and trains it with A, B and the
 * lifting on the multi-step error. Gives `start` back if that does not lower the error.
 */
export function trainEncoder(
  problem: Problem,
  start: LiftedSystem,
  settings: Required<EncoderOptions>,
  maxSpectralRadius: number | undefined,
): LiftedSystem {
  const { iterations, learningRate, weightDecay, batchSize } = settings;
  const uniform = uniformSource(settings.seed);
  const parameters = initialize(start, settings.hidden, uniform);
  const startLoss = lossAndGradient(problem, parameters, start.C).loss;
  const decay = 2 * weightDecay * startLoss;

  if (startLoss < EXACT) return start;

  // Steps and penalties are in units of the error that is left, so that one setting suits a good start and a
  // poor one. Free responses are orthonormal, which fixes that unit for g₀; A and B act over the whole horizon.
  const error = Math.sqrt(startLoss);
  const unit = error * Math.sqrt(problem.targets.length);
  const { horizon } = problem;
  const groups = [
    { of: (all: Parameters) => all.A, rate: (0.3 * error) / horizon, decay: 0 },
    { of: (all: Parameters) => all.B, rate: (0.3 * unit) / horizon, decay: 0 },
    { of: (all: Parameters) => all.direct, rate: unit, decay: decay / unit ** 2, anchor: start.lifting },
    { of: (all: Parameters) => all.readOut, rate: 2 * unit, decay: decay / unit ** 2 },
    ...settings.hidden.map((_, l) => ({ of: (all: Parameters) => all.layers[l], rate: 1, decay })),
  ].map((group) => ({ anchor: undefined, ...group, step: createAdam(group.of(parameters)) }));

  for (let iteration = 0; iteration < iterations; iteration++) {
    const { loss, gradient } = lossAndGradient(drawBatch(problem, batchSize, uniform), parameters, start.C);
    if (!Number.isFinite(loss))
      throw new RangeError(
        `The encoder's training diverged. Lower options.encoder.learningRate from ${learningRate}.`,
      );
    const schedule =
      Math.min(1, (iteration + 1) / 20) * Math.cos((Math.PI * iteration) / (2 * iterations)) ** 2;
    for (const { of, rate, decay, anchor, step } of groups) {
      for (const [k, row] of of(gradient).entries()) {
        addScaled(row, decay, of(parameters)[k]);
        if (anchor) addScaled(row, -decay, anchor[k]);
      }
      step(of(gradient), learningRate * rate * schedule);
    }
    if (maxSpectralRadius !== undefined)
      boundRadius(parameters.A, maxSpectralRadius).forEach((row, k) => parameters.A[k].set(row));
  }
  if (!(lossAndGradient(problem, parameters, start.C).loss < startLoss)) return start;
  const { A, B, direct, readOut, layers } = parameters;
  return { A, B, C: start.C, lifting: direct, network: { layers, readOut } };
}

function initialize(
  { A, B, lifting }: LiftedSystem,
  hidden: readonly number[],
  uniform: () => number,
): Parameters {
  const normal = randomNormal.source(uniform)();
  const layers = hidden.map((width, l) => {
    const inputs = l === 0 ? lifting[0].length : hidden[l - 1] + 1;
    return zeros(width, inputs).map((row) => row.map(() => normal() / Math.sqrt(inputs)));
  });
  const readOut = zeros(A.length, hidden[hidden.length - 1]);
  return { A: toRows(A), B: toRows(B), direct: toRows(lifting), readOut, layers };
}

function drawBatch(problem: Problem, batchSize: number, uniform: () => number): Problem {
  const count = problem.samples.length;
  if (count <= batchSize) return problem;
  // One sample from each of `batchSize` runs, so that every batch spans all the data.
  const columns = Array.from({ length: batchSize }, (_, k) =>
    Math.floor(((k + uniform()) * count) / batchSize),
  );
  const pick = (rows: Rows): Rows => pickColumns(rows, columns);
  const { features, moveSizes, targets } = problem;
  return { ...problem, features: pick(features), moveSizes: pick(moveSizes), targets: pick(targets) };
}
