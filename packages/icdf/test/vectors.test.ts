import { expect, it } from "vitest";
import { readReference } from "../../../test/reference.js";
import { approximateQuantile, mixtureQuantile, normalCdf, normalQuantile } from "../src/index.js";

function casesOf(name) {
  const { cases } = JSON.parse(readReference(`vectors/${name}.json`));
  expect(cases.length).toBeGreaterThan(0);
  return cases;
}

it("matches mpmath's normal values to 1e-14", () => {
  for (const { p, quantile, cdfAtQuantile } of casesOf("normal")) {
    expect(Math.abs(normalQuantile(p) - quantile)).toBeLessThanOrEqual(1e-14 * Math.abs(quantile));
    expect(Math.abs(normalCdf(quantile) / cdfAtQuantile - 1)).toBeLessThan(1e-14);
  }
});

it("matches SciPy's mixture quantiles to 1e-9 of their scale", () => {
  for (const one of casesOf("margins")) {
    expect(Math.abs(mixtureQuantile(one.mixture, one.confidence) - one.quantile) / one.scale).toBeLessThan(
      1e-9,
    );
    expect(
      Math.abs(approximateQuantile(one.mixture, one.confidence) - one.approximateQuantile) / one.scale,
    ).toBeLessThan(1e-9);
  }
});
