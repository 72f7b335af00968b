import { pooledCovariance, type Component } from "./component.js";

export const COVARIANCE_TYPES = ["full", "diagonal", "tied", "spherical"] as const;

/**
 * The shape of the covariances: any (`full`), without correlations (`diagonal`), the same for every
 * component (`tied`), or one variance for each component (`spherical`).
 */
export type CovarianceType = (typeof COVARIANCE_TYPES)[number];

/** The components with the likeliest covariances of the given shape. */
export function constrain(components: readonly Component[], type: CovarianceType): readonly Component[] {
  if (type === "full") return components;
  if (type === "tied") {
    const covariance = pooledCovariance(components);
    return components.map((component) => ({ ...component, covariance }));
  }
  return components.map(({ weight, mean, covariance: free }) => {
    const stride = mean.length + 1;
    const average = mean.reduce((trace, _, j) => trace + free[j * stride], 0) / mean.length;
    const covariance = new Float64Array(free.length);
    for (let at = 0; at < free.length; at += stride)
      covariance[at] = type === "diagonal" ? free[at] : average;
    return { weight, mean, covariance };
  });
}

/** How many numbers a fit chooses freely. */
export function parameterCount(type: CovarianceType, components: number, dimension: number): number {
  const triangle = (dimension * (dimension + 1)) / 2;
  const inCovariances = {
    full: components * triangle,
    diagonal: components * dimension,
    tied: triangle,
    spherical: components,
  }[type];
  return components - 1 + components * dimension + inCovariances;
}
