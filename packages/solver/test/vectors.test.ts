import { mixtureQuantile } from "@drefc/icdf";
import { expect, it } from "vitest";
import { readReference } from "../../../test/reference.js";
import { robustMargin } from "../src/index.js";

const { cases } = JSON.parse(readReference("vectors/margins.json"));

it.each([
  ["paper", "paperMargin", 1e-9],
  ["exact", "exactMargin", 1e-6],
])("matches SciPy's %s margins", (method, field, tolerance) => {
  expect(cases.length).toBeGreaterThan(0);
  for (const one of cases) {
    const { margin } = robustMargin(one.mixture, { confidence: one.confidence, gamma: one.gamma, method });
    expect(Math.abs(margin - one[field]) / one.scale).toBeLessThan(tolerance);
  }
});

it("gives worst cases whose quantile is SciPy's exact margin", () => {
  for (const { mixture, confidence, gamma, exactMargin, scale } of cases) {
    const { worstCase } = robustMargin(mixture, { confidence, gamma });
    expect(Math.abs(mixtureQuantile(worstCase, confidence) - exactMargin) / scale).toBeLessThan(1e-6);
  }
});
