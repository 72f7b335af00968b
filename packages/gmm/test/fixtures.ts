import { randomNormal } from "d3-random";
import { XSadd } from "ml-xsadd";
import { expect } from "vitest";

export const COVARIANCE_TYPES = ["full", "diagonal", "tied", "spherical"];

/** Freezes deeply, so that a function which changes its input throws. */
export function frozen(value) {
  if (typeof value === "object") Object.values(value).forEach(frozen);
  return Object.freeze(value);
}

export const range = (length) => [...Array(length).keys()];
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const average = (values) => sum(values) / values.length;

/** Independent standard normal numbers, drawn without the package. */
export function noise(rows, columns, seed) {
  const normal = randomNormal.source(new XSadd(seed).random)();
  return range(rows).map(() => range(columns).map(() => normal()));
}

export function randomMixture(components, dimension, seed, separation = 2) {
  const sizes = noise(1, components, seed)[0].map((value) => 1 + Math.abs(value));
  return frozen({
    weights: sizes.map((size) => size / sum(sizes)),
    means: noise(components, dimension, seed + 1).map((mean) => mean.map((value) => separation * value)),
    covariances: sizes.map((_, k) => {
      const root = noise(dimension, dimension, seed + 2 + k);
      return root.map((a, i) =>
        root.map((b, j) => sum(a.map((x, m) => x * b[m])) / dimension + (i === j ? 0.3 : 0)),
      );
    }),
  });
}

/** Every number of two equally nested arrays or objects agrees within an absolute tolerance. */
export function expectClose(actual, expected, tolerance) {
  const numbers = (value) => (typeof value === "number" ? [value] : Object.values(value).flatMap(numbers));
  const [got, wanted] = [numbers(actual), numbers(expected)];
  expect(got).toHaveLength(wanted.length);
  expect(Math.max(...got.map((value, i) => Math.abs(value - wanted[i])))).toBeLessThanOrEqual(tolerance);
}

/** The mixture with its components in the order of their first mean. */
export function sorted({ weights, means, covariances }) {
  const order = range(weights.length).sort((a, b) => means[a][0] - means[b][0]);
  const pick = (list) => order.map((k) => list[k]);
  return { weights: pick(weights), means: pick(means), covariances: pick(covariances) };
}
