import { range, sum } from "./fixtures.js";

// The formulas as a textbook gives them, sharing nothing with the package.

/** A Gaussian density by the chain rule: the first coordinate, then the rest given it. */
function gaussianDensity([x, ...xs], [m, ...ms], [[variance, ...cross], ...rows]) {
  const first = Math.exp(-((x - m) ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  if (xs.length === 0) return first;
  const mean = ms.map((value, i) => value + (cross[i] / variance) * (x - m));
  const covariance = rows.map((row, i) =>
    cross.map((other, j) => row[j + 1] - (cross[i] * other) / variance),
  );
  return first * gaussianDensity(xs, mean, covariance);
}

export function weightedDensities({ weights, means, covariances }, point) {
  return weights.map((weight, k) => weight * gaussianDensity(point, means[k], covariances[k]));
}

/** One iteration of EM. */
export function emStep(samples, sampleWeights, mixture, type) {
  const axes = range(samples[0].length);
  const matrix = (entry) => axes.map((i) => axes.map((j) => entry(i, j)));
  const densities = samples.map((point) => weightedDensities(mixture, point));
  const masses = mixture.weights.map((_, k) =>
    densities.map((row, n) => (sampleWeights[n] * row[k]) / sum(row)),
  );
  const expected = (k, term) => sum(samples.map((point, n) => masses[k][n] * term(point))) / sum(masses[k]);
  const weights = masses.map((own) => sum(own) / sum(sampleWeights));
  const means = masses.map((_, k) => axes.map((j) => expected(k, (x) => x[j])));
  const full = means.map((mean, k) =>
    matrix((i, j) => expected(k, (x) => (x[i] - mean[i]) * (x[j] - mean[j]))),
  );
  const shaped = {
    full: (own) => own,
    diagonal: (own) => matrix((i, j) => (i === j ? own[i][i] : 0)),
    tied: () => matrix((i, j) => sum(full.map((other, k) => weights[k] * other[i][j]))),
    spherical: (own) => matrix((i, j) => (i === j ? sum(axes.map((m) => own[m][m])) / axes.length : 0)),
  };
  return { weights, means, covariances: full.map(shaped[type]) };
}
