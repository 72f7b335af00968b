import fc from "fast-check";
import { Matrix } from "ml-matrix";

const times = (length, arbitrary) => fc.array(arbitrary, { minLength: length, maxLength: length });

/** A copy that throws when anything in it is changed. */
export const readOnly = (data) => JSON.parse(JSON.stringify(data), (_, value) => Object.freeze(value));

/** Small integers give ties and exact zeros; sevenths give rounding errors. */
const entry = fc.oneof(
  fc.integer({ min: -2, max: 2 }),
  fc.integer({ min: -30, max: 30 }).map((n) => n / 7),
);

/** F Fᵀ for a matrix F given by rows. */
export const gram = (rows) => new Matrix(rows).mmul(new Matrix(rows).transpose()).to2DArray();

/** Gaussians whose covariances are often singular. */
export const gaussians = (dimension) =>
  fc
    .record({
      mean: times(dimension, entry),
      covariance: fc
        .integer({ min: 1, max: dimension + 1 })
        .chain((rank) => times(dimension, times(rank, entry)).map(gram)),
    })
    .map(readOnly);

/** Mixtures of up to five components, some without weight. */
export const mixtures = (dimension) =>
  fc
    .array(fc.tuple(fc.nat(5), gaussians(dimension)), { minLength: 1, maxLength: 5 })
    .filter((parts) => parts.some(([size]) => size > 0))
    .map((parts) => {
      const total = parts.reduce((sum, [size]) => sum + size, 0);
      return readOnly({
        weights: parts.map(([size]) => size / total),
        means: parts.map(([, { mean }]) => mean),
        covariances: parts.map(([, { covariance }]) => covariance),
      });
    });

/** Checks a property of `count` draws from `family` that share a dimension from 1 to 4. */
export function forAll(count, family, property, numRuns = 300) {
  const draws = fc.integer({ min: 1, max: 4 }).chain((dimension) => times(count, family(dimension)));
  fc.assert(
    fc.property(draws, (drawn) => void property(...drawn)),
    { seed: 1, numRuns },
  );
}
