import { randomNormal } from "d3-random";
import { leadingAxes, symmetricEigen } from "../algebra/decompositions.js";
import { dot, gram, toMatrix, transpose, type Rows } from "../algebra/rows.js";
import type { Shape } from "../episode.js";
import { uniformSource } from "../random.js";
import type { Sample } from "../samples.js";
import { distanceSquared } from "./compile.js";
import { moments } from "./moments.js";
import type { Observable } from "./observable.js";
import { tabulate } from "./tabulate.js";

/** Below this share of the leading variance, a component is rounding. */
const NO_VARIANCE = 1e-13;

/** Replaces each part that learns from data by what it learns from these samples, all counted alike. */
export function fitObservable(observable: Observable, samples: readonly Sample[], shape: Shape): Observable {
  if (observable.kind === "concat")
    return { kind: "concat", parts: observable.parts.map((part) => fitObservable(part, samples, shape)) };
  if (!("of" in observable)) return observable;

  const of = fitObservable(observable.of, samples, shape);
  switch (observable.kind) {
    case "standardize": {
      const { means, deviations } = moments(tabulate(of, samples, shape));
      return { kind: "scaled", of, means, deviations: deviations.map((deviation) => deviation || 1) };
    }
    case "principalComponents":
      return { kind: "affine", of, ...whitenedComponents(tabulate(of, samples, shape), observable.count) };
    case "thinPlate": {
      const points = transpose(tabulate(of, samples, shape), samples.length);
      const centres = spreadCentres(points, observable.count, uniformSource(observable.seed ?? 1));
      return { kind: "thinPlates", of, centres: toMatrix(centres) };
    }
    case "radialBasis":
    case "randomFourier": {
      const table = tabulate(of, samples, shape);
      const spread = Math.sqrt(moments(table).deviations.reduce((sum, value) => sum + value ** 2, 0));
      const { count, seed = 1, width = spread || 1 } = observable;
      const uniform = uniformSource(seed);
      if (observable.kind === "radialBasis") {
        const centres = spreadCentres(transpose(table, samples.length), count, uniform);
        return { kind: "gaussians", of, centres: toMatrix(centres), width };
      }
      const normal = randomNormal.source(uniform)(0, 1 / width);
      const weights = Array.from({ length: count }, () => table.map(() => normal()));
      return { kind: "cosine", of, weights, offsets: weights.map(() => 2 * Math.PI * uniform()) };
    }
    default:
      return { ...observable, of };
  }
}

function whitenedComponents(table: Rows, count: number): { weights: number[][]; offsets: number[] } {
  const { means, deviations } = moments(table);
  const centred = table.map((row, k) => row.map((value) => (deviations[k] === 0 ? 0 : value - means[k])));
  const { values, vectors } = leadingAxes(symmetricEigen(gram(centred)), count, NO_VARIANCE);
  const weights = vectors.map((vector, k) => {
    // The sign of an eigenvector is arbitrary; a positive largest entry makes fits comparable.
    const sign = Math.sign(vector.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most)));
    return vector.map((value) => sign * value * Math.sqrt(table[0].length / values[k]));
  });
  const centre = Float64Array.from(means);
  return { weights: toMatrix(weights), offsets: weights.map((row) => 0 - dot(row, centre)) };
}

/** k-means++ seeding: each centre is drawn with odds in proportion to its squared distance from the others. */
function spreadCentres(points: Rows, count: number, uniform: () => number): Rows {
  const centres = [points[Math.floor(uniform() * points.length)]];
  let nearest = points.map(() => Infinity);
  while (centres.length < count) {
    nearest = nearest.map((least, k) =>
      Math.min(least, distanceSquared(points[k], centres[centres.length - 1])),
    );
    let remaining = uniform() * nearest.reduce((sum, value) => sum + value, 0);
    const drawn = nearest.findIndex((value) => value > 0 && (remaining -= value) <= 0);
    if (drawn === -1) break;
    centres.push(points[drawn]);
  }
  return centres;
}
