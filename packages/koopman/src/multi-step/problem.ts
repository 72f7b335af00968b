import { dot, zeros, type Matrix, type Rows } from "../algebra/rows.js";
import type { Training } from "../fit.js";
import { moments } from "../observables/moments.js";
import { rootWeights, type Sample } from "../samples.js";

/** A change of one input at one step after the origin. Before the origin, every input counts as 0. */
interface Move {
  readonly step: number;
  readonly input: number;
}

/**
 * The multi-step regression without units. Each table has a column for each sample, multiplied by the root
 * of the sample's weight. Inputs enter as moves, so that held inputs take one row each, whatever the horizon.
 */
export interface Problem {
  readonly samples: readonly Sample[];
  readonly horizon: number;
  readonly stateCount: number;
  readonly inputCount: number;
  /** The intercept, then the standardised dictionary. */
  readonly features: Rows;
  /** Those that some sample makes, in order of step. */
  readonly moves: readonly Move[];
  readonly moveSizes: Rows;
  /** Row t · stateCount + j is state j at step t, from t = 0. */
  readonly targets: Rows;
  /** By step from 0. They average 1. */
  readonly stepWeights: Float64Array;
  readonly scales: Scales;
}

/** What the data were divided by. */
export interface Scales {
  readonly featureMeans: readonly number[];
  /** Infinite for a constant feature, which is thereby left out. */
  readonly features: readonly number[];
  readonly states: readonly number[];
  readonly inputs: readonly number[];
}

/** Lays out the regression. Targets past an episode's end are left at 0, for `completeTails`. */
export function buildProblem(training: Training, horizon: number, givenWeights?: readonly number[]): Problem {
  const { samples, shape, table } = training;
  const roots = rootWeights(samples);
  const weights = Float64Array.from(samples, ({ weight }) => weight);
  const { means, deviations } = moments(table, weights);
  const featureScales = deviations.map((deviation) => deviation || Infinity);
  const features = [roots, ...zeros(table.length, samples.length)];
  for (const [k, row] of table.entries())
    for (let s = 0; s < row.length; s++)
      features[k + 1][s] = (roots[s] * (row[s] - means[k])) / featureScales[k];

  const { targets, stateScales } = tabulateTargets(samples, roots, horizon, shape.stateCount);
  const { moves, moveSizes, inputScales } = tabulateMoves(samples, roots, horizon, shape.inputCount);
  const scales = { featureMeans: means, features: featureScales, states: stateScales, inputs: inputScales };
  const stepWeights = weighSteps(samples, horizon, givenWeights);
  return { ...shape, samples, horizon, features, moves, moveSizes, targets, stepWeights, scales };
}

/** The root of the step's weight, for each row of the targets. */
export function rootStepWeights({ stepWeights, stateCount, targets }: Problem): Float64Array {
  return Float64Array.from(targets, (_, row) => Math.sqrt(stepWeights[Math.floor(row / stateCount)]));
}

/** The user's weight of each step, times the share of the samples that reach it. Step 0 counts as step 1. */
function weighSteps(samples: readonly Sample[], horizon: number, given?: readonly number[]): Float64Array {
  const shares = new Float64Array(horizon + 1);
  for (const { steps, weight } of samples) shares[Math.min(steps, horizon)] += weight;
  for (let step = horizon - 1; step >= 0; step--) shares[step] += shares[step + 1];
  const weights = shares.map((share, step) => share * (given?.[Math.max(step - 1, 0)] ?? 1));
  const total = weights.reduce((sum, weight) => sum + weight);
  if (total === 0)
    throw new RangeError(`options.stepWeights is 0 on all ${horizon} steps that the episodes reach.`);
  return weights.map((weight) => (weight * weights.length) / total);
}

function tabulateTargets(
  samples: readonly Sample[],
  roots: Float64Array,
  horizon: number,
  stateCount: number,
): { targets: Rows; stateScales: number[] } {
  const targets = zeros((horizon + 1) * stateCount, samples.length);
  const stateScales = Array.from({ length: stateCount }, (_, j) => {
    const level = samples[0].episode.states[samples[0].origin][j];
    let [total, sum, squares] = [0, 0, 0];
    for (const [s, { episode, origin, steps, weight }] of samples.entries())
      for (let step = 0; step <= Math.min(steps, horizon); step++) {
        const value = episode.states[origin + step][j];
        targets[step * stateCount + j][s] = roots[s] * value;
        total += weight;
        sum += weight * (value - level);
        squares += weight * (value - level) * (value - level);
      }
    return Math.sqrt(squares / total - (sum / total) ** 2) || Math.abs(level) || 1;
  });
  for (const [k, row] of targets.entries()) divide(row, stateScales[k % stateCount]);
  return { targets, stateScales };
}

function tabulateMoves(
  samples: readonly Sample[],
  roots: Float64Array,
  horizon: number,
  inputCount: number,
): { moves: Move[]; moveSizes: Rows; inputScales: number[] } {
  const rows = new Array<Float64Array | undefined>(horizon * inputCount);
  for (const [s, { episode, origin, steps }] of samples.entries()) {
    const inputs = episode.inputs as Matrix;
    for (let step = 0; step < Math.min(steps, horizon); step++)
      for (let i = 0; i < inputCount; i++) {
        const size = inputs[origin + step][i] - (step === 0 ? 0 : inputs[origin + step - 1][i]);
        if (size !== 0)
          (rows[step * inputCount + i] ??= new Float64Array(samples.length))[s] = roots[s] * size;
      }
  }
  const made = rows.flatMap((sizes, k) =>
    sizes ? [{ step: Math.floor(k / inputCount), input: k % inputCount, sizes }] : [],
  );
  const squares = new Array<number>(inputCount).fill(0);
  for (const { input, sizes } of made) squares[input] += dot(sizes, sizes);
  const inputScales = squares.map((square) => Math.sqrt(square) || 1);
  for (const { input, sizes } of made) divide(sizes, inputScales[input]);
  return { moves: made, moveSizes: made.map(({ sizes }) => sizes), inputScales };
}

function divide(row: Float64Array, scale: number): void {
  for (let s = 0; s < row.length; s++) row[s] /= scale;
}
