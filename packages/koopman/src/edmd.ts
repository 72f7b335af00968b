import { checkKeys, checkObject, type Given } from "@drefc/arguments";
import { boundRadius } from "./algebra/bound-radius.js";
import { solveUpper } from "./algebra/cholesky.js";
import { leadingAxes, leftSingularAxes, singularAxes } from "./algebra/decompositions.js";
import { orthonormalize } from "./algebra/orthonormalize.js";
import {
  addScaledRows,
  dot,
  gram,
  multiply,
  multiplyTransposed,
  scaleColumns,
  toMatrix,
  toRows,
  transpose,
  type Rows,
} from "./algebra/rows.js";
import { checkInteger, checkNumber } from "./checks.js";
import type { EpisodeLike } from "./episode.js";
import { beginFit, endFit, FIT_KEYS, type Fit, type FitOptions } from "./fit.js";
import { checkExcitation } from "./identifiability.js";
import type { Observable } from "./observables/observable.js";
import { tabulate } from "./observables/tabulate.js";
import { rootWeights } from "./samples.js";

/** The options of one-step fitting. */
export interface EdmdOptions extends FitOptions {
  /** A penalty on A, relative to each observable's mean square. B is never penalised. Default: 0. */
  readonly ridge?: number;
  /** Keep this many leading singular directions of the observables, so that A is at most rank × rank. */
  readonly rank?: number;
}

const OTHER_KEYS = {
  misplaced: Object.fromEntries(
    ["horizon", "order", "stepWeights", "encoder"].map((key) => [key, "It is for fitMultiStep."]),
  ),
};

/** Below this share of the largest, a singular value is rounding. */
const NUMERICAL_RANK = 1e-11;

/**
 * Extended dynamic mode decomposition with control: the A and B that minimise Σ w ‖g⁺ − A g − B u‖² over
 * pairs of successive samples, and the C that best reads the state from g. Where the observables depend
 * on each other, it gives the solution of least norm.
 *
 * @example
 * fitEdmd([{ states: [[8], [4], [2], [1]] }], { observable: polynomial(delays(0), 2) }).model.A; // diag(0.5, 0.25)
 */
export function fitEdmd(episodes: readonly EpisodeLike[], options: Given<EdmdOptions> = {}): Fit {
  checkKeys("options", options, [...FIT_KEYS, "ridge", "rank"], OTHER_KEYS);
  const { ridge = 0, rank, maxSpectralRadius } = options;
  checkNumber(ridge, "options.ridge", 0);
  if (rank !== undefined) checkInteger(rank, "options.rank", 1);
  const training = beginFit(episodes, options, 1);
  const { shape, samples, dictionary, table } = training;

  const roots = rootWeights(samples);
  const successors = samples.map((sample) => ({ ...sample, origin: sample.origin + 1 }));
  let now = scaleColumns(table, roots);
  let next = scaleColumns(tabulate(dictionary, successors, shape), roots);
  let observable: Observable = dictionary;
  if (rank !== undefined) {
    const { vectors } = leadingAxes(leftSingularAxes(now), rank, NUMERICAL_RANK);
    if (vectors.length === 0)
      throw new RangeError("episodes gives only zero observables, which have no rank.");
    [now, next] = [multiply(vectors, now), multiply(vectors, next)];
    observable = {
      kind: "affine",
      of: dictionary,
      weights: toMatrix(vectors),
      offsets: vectors.map(() => 0),
    };
  }
  const recorded = (signal: "states" | "inputs"): Rows =>
    scaleColumns(
      transpose(toRows(samples.map(({ episode, origin }) => episode[signal]?.[origin] ?? []))),
      roots,
    );
  const inputs = recorded("inputs");
  const sizes = now.map((row) => Math.sqrt(dot(row, row)) || 1);

  const unexplained = addScaledRows(toRows(inputs), -1, multiply(regress(now, inputs, sizes, 0), now));
  training.warnings.push(...checkExcitation(gram(inputs), gram(unexplained), training.inputNames));

  // Taking the inputs' part out of both sides leaves a problem in A alone (Frisch–Waugh).
  const { lower, basis } = orthonormalize(inputs);
  const withoutInputs = (rows: Rows): Rows =>
    addScaledRows(toRows(rows), -1, multiply(multiplyTransposed(rows, basis), basis, samples.length));
  const unbounded = regress(withoutInputs(now), withoutInputs(next), sizes, ridge);
  const A = maxSpectralRadius === undefined ? unbounded : boundRadius(unbounded, maxSpectralRadius);
  const forced = multiply(A, multiplyTransposed(now, basis));
  const B = addScaledRows(multiplyTransposed(next, basis), -1, forced).map((row) => solveUpper(lower, row));
  return endFit(training, observable, A, B, readStates(now, recorded("states"), sizes));
}

/**
 * Dynamic mode decomposition: `fitEdmd` on the state itself. With inputs in the episodes, it is DMDc.
 *
 * @example
 * fitDmd([{ states: [[8], [4], [2], [1]] }]).model.A; // [[0.5]]
 */
export function fitDmd(episodes: readonly EpisodeLike[], options: Omit<EdmdOptions, "observable"> = {}): Fit {
  checkObject("options", options);
  if ("observable" in options) throw new RangeError("options.observable is not for fitDmd. Use fitEdmd.");
  return fitEdmd(episodes, options);
}

/** A state that is itself an observable is read off exactly; any other, by least squares. */
function readStates(observables: Rows, states: Rows, sizes: readonly number[]): Rows {
  const places = states.map((state, j) => {
    const matches = (row: Float64Array | undefined): boolean => row?.every((x, s) => x === state[s]) ?? false;
    return matches(observables[j]) ? j : observables.findIndex(matches);
  });
  if (places.includes(-1)) return regress(observables, states, sizes, 0);
  return places.map((place) => Float64Array.from(observables, (_, k) => Number(k === place)));
}

/** The K that minimises ‖targets − K regressors‖² + ridge ‖K diag(sizes)‖², by QR and SVD. */
function regress(regressors: Rows, targets: Rows, sizes: readonly number[], ridge: number): Rows {
  if (targets.length === 0) return [];
  const { lower, basis } = orthonormalize(regressors.map((row, k) => row.map((value) => value / sizes[k])));
  const { values, vectors, rightVectors } = singularAxes(lower);
  const gains = Float64Array.from(values, (value) =>
    value > NUMERICAL_RANK ? value / (value * value + ridge) : 0,
  );
  const coordinates = multiplyTransposed(multiplyTransposed(targets, basis), rightVectors);
  const scaled = multiply(scaleColumns(coordinates, gains), vectors);
  return scaled.map((row) => row.map((value, k) => value / sizes[k]));
}
