import { checkKeys, type MixtureLike } from "@drefc/arguments";
import { randomNormal } from "d3-random";
import { checkNumber, integerFrom } from "./arguments.js";
import { componentsOf, factorComponents } from "./component.js";
import { readMixture } from "./mixture.js";
import { drawIndex, seededUniform } from "./random.js";

/**
 * Draws `count` independent points. The same integer `seed` (default 1) gives the same points, and a larger
 * count begins with those of a smaller one.
 *
 * @example
 * sampleMixture(mixture, 1000, { seed: 7 }); // 1000 × d
 */
export function sampleMixture(
  mixture: MixtureLike,
  count: number,
  options: { readonly seed?: number } = {},
): number[][] {
  const components = factorComponents(componentsOf(readMixture("mixture", mixture)));
  const dimension = components[0].mean.length;
  checkNumber("count", count, integerFrom(0));
  checkKeys("options", options, ["seed"]);
  const uniform = seededUniform(options.seed ?? 1);
  const normal = randomNormal.source(uniform)();
  const weights = components.map(({ weight }) => weight);
  const noise = new Float64Array(dimension);
  return Array.from({ length: count }, () => {
    const { mean, covariance, lower } = components[drawIndex(weights, 1, uniform)];
    const point: number[] = [];
    for (let i = 0; i < dimension; i++) {
      noise[i] = normal();
      let deviation = 0;
      for (let j = 0; j <= i; j++) deviation += lower[i * dimension + j] * noise[j];
      point.push(covariance[i * dimension + i] === 0 ? mean[i] : mean[i] + deviation);
    }
    return point;
  });
}
