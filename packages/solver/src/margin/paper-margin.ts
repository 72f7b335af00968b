import { normalQuantile, type ScalarMixture } from "@drefc/icdf";

/** Σ πₗ (mₗ + zσₗ) + √(γ (1 + z²)): the optimum of the paper's programme, by Cauchy–Schwarz. */
export function paperMargin(
  { weights, means, stdDevs }: ScalarMixture,
  confidence: number,
  gamma: number,
): number {
  const z = normalQuantile(confidence);
  let margin = Math.sqrt(gamma) * Math.sqrt(1 + z * z);
  for (let index = 0; index < weights.length; index++)
    margin += weights[index] * (means[index] + z * stdDevs[index]);
  return margin;
}

/** The mixture that attains the paper's margin: every component moved by (1, z)·√(γ / (1 + z²)). */
export function paperWorstCase(
  { weights, means, stdDevs }: ScalarMixture,
  confidence: number,
  gamma: number,
): ScalarMixture {
  const z = normalQuantile(confidence);
  const shift = Math.sqrt(gamma / (1 + z * z));
  return {
    weights,
    means: means.map((mean) => mean + shift),
    stdDevs: stdDevs.map((stdDev) => stdDev + z * shift),
  };
}

/** The γ that adds `rise` to the paper's margin. */
export function paperGamma(confidence: number, rise: number): number {
  return (rise * rise) / (1 + normalQuantile(confidence) ** 2);
}
