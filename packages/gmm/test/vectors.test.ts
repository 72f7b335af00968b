import { expect, it } from "vitest";
import { readReference } from "../../../test/reference.js";
import { condition, fitMixture } from "../src/index.js";
import { expectClose, frozen, range } from "./fixtures.js";

const casesOf = (file) => frozen(JSON.parse(readReference(`vectors/${file}`)).cases);

it.each(casesOf("gmm-fit.json"))(
  "fit %# is within 0.005 of scikit-learn's best of 20, for ten seeds",
  (reference) => {
    for (const seed of range(10)) {
      const fit = fitMixture(reference.samples, { components: reference.components, seed });
      expect(fit.meanLogLikelihood).toBeGreaterThan(reference.meanLogLikelihood - 0.005);
      expect(fit.converged).toBe(true);
    }
  },
);

it.each(casesOf("conditional.json"))(
  "conditional %# matches NumPy's",
  ({ mixture, indices, values, scale, expected }) => {
    const { weights, means, covariances } = condition(mixture, indices, values);
    expectClose(weights, expected.weights, 1e-9);
    expectClose(means, expected.means, 1e-9 * scale);
    expectClose(covariances, expected.covariances, 1e-9 * scale ** 2);
  },
);
