import { cholesky, solveCholesky } from "../algebra/cholesky.js";
import {
  addScaledRows,
  dot,
  gram,
  multiplyTransposed,
  pickColumns,
  toRows,
  zeros,
  type Rows,
} from "../algebra/rows.js";
import type { Sample } from "../samples.js";
import { LEAST_RIDGE } from "./light-ridge.js";

const FOLDS = 10;
const RIDGES = [LEAST_RIDGE, 1e-8, 1e-6, 1e-5, 1e-4, 3e-4, 1e-3, 3e-3, 1e-2, 3e-2, 0.1, 0.3, 1, 10];

interface Products {
  readonly features: Rows;
  /** A row for each target. */
  readonly cross: Rows;
}

/** The columns of each fold: whole episodes, or runs of successive origins where episodes are few. */
function splitSamples(samples: readonly Sample[], foldCount: number): number[][] {
  const episodes = [...new Set(samples.map(({ episodeIndex }) => episodeIndex))];
  const ranks = new Map(episodes.map((episode, rank) => [episode, rank]));
  const folds = Array.from({ length: foldCount }, (): number[] => []);
  for (const [column, { episodeIndex }] of samples.entries()) {
    const run = Math.floor((column * foldCount) / samples.length);
    folds[episodes.length >= 4 ? (ranks.get(episodeIndex) as number) % foldCount : run].push(column);
  }
  return folds.filter((fold) => fold.length > 0);
}

/**
 * Ridge regression of each target on the features, of which the first is the unpenalised intercept.
 * With "auto", each target gets the strength that predicts held-out episodes best.
 */
export function fitRidge(
  features: Rows,
  targets: Rows,
  samples: readonly Sample[],
  ridge: number | "auto",
): Rows {
  const folds = splitSamples(samples, FOLDS).map((columns): Products => {
    const own = pickColumns(features, columns);
    return { features: gram(own), cross: multiplyTransposed(pickColumns(targets, columns), own) };
  });
  const total = {
    features: zeros(features.length, features.length),
    cross: zeros(targets.length, features.length),
  };
  for (const fold of folds) {
    addScaledRows(total.features, 1, fold.features);
    addScaledRows(total.cross, 1, fold.cross);
  }
  const ridges =
    ridge === "auto" ? chooseRidges(total, folds) : targets.map(() => Math.max(ridge, LEAST_RIDGE));
  const factors = new Map(
    [...new Set(ridges)].map((strength) => [strength, cholesky(total.features, strength, 1)]),
  );
  return total.cross.map((row, k) => solveCholesky(factors.get(ridges[k]) as Rows, row));
}

function chooseRidges(total: Products, folds: readonly Products[]): number[] {
  // Two samples leave one to train on, which cannot tell any two strengths apart.
  if (folds.length <= 2) return total.cross.map(() => LEAST_RIDGE);
  const losses = zeros(total.cross.length, RIDGES.length);
  for (const fold of folds) {
    const features = addScaledRows(toRows(total.features), -1, fold.features);
    const cross = addScaledRows(toRows(total.cross), -1, fold.cross);
    for (const [r, ridge] of RIDGES.entries()) {
      const lower = cholesky(features, ridge, 1);
      const coefficients = cross.map((row) => solveCholesky(lower, row));
      const fitted = multiplyTransposed(coefficients, fold.features);
      for (const [k, row] of coefficients.entries())
        losses[k][r] += dot(row, fitted[k]) - 2 * dot(row, fold.cross[k]);
    }
  }
  return losses.map((row) => RIDGES[row.indexOf(Math.min(...row))]);
}
