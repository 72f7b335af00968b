import { isList, toList, toMatrices, toRows, type Given } from "./arrays.js";
import { describe } from "./describe.js";
import { checkKeys } from "./keys.js";

// Only the form is read here. Each package checks the numbers by its own rules.

interface ScalarForm {
  readonly weights: readonly number[];
  readonly means: readonly number[];
  readonly stdDevs: readonly number[];
}

interface GeneralForm {
  readonly weights: readonly number[];
  readonly means: readonly (readonly number[])[];
  readonly covariances: readonly (readonly (readonly number[])[])[];
}

/** `{ weights, means, stdDevs }`, `{ weights, means, covariances }`, or a fit that holds one as its `mixture`. */
export type MixtureLike =
  Given<ScalarForm | GeneralForm> | { readonly mixture: Given<ScalarForm | GeneralForm> };

const MIXTURE_KEYS = ["weights", "means", "stdDevs", "covariances"];
const SCORES = ["meanLogLikelihood", "converged", "iterations", "aic", "bic"];
const FIT_KEYS = ["mixture", ...SCORES, "candidates"];
const OTHER_KEYS = {
  // A fit or a selection, with its mixture spread out beside its scores.
  carried: [SCORES, [...SCORES, "mixture"], [...SCORES, "candidates"]],
  misplaced: {
    worstCase: "Pass the margin's worstCase, which is a mixture.",
    center: "Pass the set's center, which is a mixture.",
    confidence: "It goes in an argument of its own.",
    gamma: "It goes in the options, not in the mixture.",
  },
};

/** A mixture in the form that it came in, with plain arrays. */
export function toEitherForm(name: string, given: MixtureLike): ScalarForm | GeneralForm {
  const fitted = (given as { mixture?: MixtureLike } | undefined)?.mixture;
  if (fitted !== undefined && !("weights" in given)) {
    checkKeys(name, given, FIT_KEYS);
    return toEitherForm(`${name}.mixture`, fitted);
  }
  checkKeys(name, given, MIXTURE_KEYS, OTHER_KEYS);
  const { weights, means, stdDevs, covariances } = given as ScalarForm & GeneralForm;
  // With both fields or with neither, the means tell the form.
  const ambiguous = (stdDevs === undefined) === (covariances === undefined);
  if (ambiguous ? !isList(means?.[0]) : covariances === undefined)
    return { weights: toList(weights), means: toList(means), stdDevs: toList(stdDevs) };
  return { weights: toList(weights), means: toRows(means), covariances: toMatrices(covariances) };
}

function onlyEntry<Entry>(name: string, list: readonly Entry[]): Entry {
  if (!Array.isArray(list)) throw new TypeError(`${name} must be an array, but is ${describe(list)}.`);
  if (list.length === 1) return list[0];
  throw new RangeError(
    `${name} has ${list.length} entries, but the mixture must have one dimension. Choose one with scalarMarginal from @drefc/gmm.`,
  );
}

/** A mixture of one dimension, with standard deviations. */
export function toScalarForm(name: string, given: MixtureLike): ScalarForm {
  const mixture = toEitherForm(name, given);
  if ("stdDevs" in mixture) return mixture;
  for (const field of ["means", "covariances"] as const)
    if (!Array.isArray(mixture[field]))
      throw new TypeError(`${name}.${field} must be an array, but is ${describe(mixture[field])}.`);
  const means = Array.from(mixture.means, (mean, k) => onlyEntry(`${name}.means[${k}]`, mean));
  const stdDevs = Array.from(mixture.covariances, (matrix, k) => {
    const place = `${name}.covariances[${k}]`;
    const variance = onlyEntry(`${place}[0]`, onlyEntry(place, matrix));
    if (Number.isFinite(variance) && variance >= 0) return Math.sqrt(variance);
    throw new RangeError(
      `${place}[0][0] must be a finite variance of at least 0, but is ${describe(variance)}.`,
    );
  });
  return { weights: mixture.weights, means, stdDevs };
}
