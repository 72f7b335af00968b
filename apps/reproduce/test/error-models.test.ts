import { normalQuantile } from "@drefc/icdf";
import { describe, expect, it } from "vitest";
import { errorsFromTickToTick, tuplesOf } from "../src/conditioning/error-series.js";
import { fitJointDensity, measureGain } from "../src/conditioning/experiment.js";
import { judgeConditioning } from "../src/conditioning/finding.js";
import { compareDensities } from "../src/density/experiment.js";
import { judgeDensities } from "../src/density/finding.js";
import { fitStudentT, studentDensity } from "../src/density/student-t.js";
import { createUniform } from "../src/random.js";

const evenQuantiles = (count) => Array.from({ length: count }, (_, index) => (index + 0.5) / count);

function autoregressive(rho) {
  const uniform = createUniform(1, "timing");
  return Array.from({ length: 100 }, () => {
    let x = normalQuantile(uniform());
    return Array.from(
      { length: 40 },
      () => (x = rho * x + Math.sqrt(1 - rho ** 2) * normalQuantile(uniform())),
    );
  });
}

describe("Student's t", () => {
  it("is Cauchy's density at one degree of freedom", () => {
    expect(studentDensity({ location: 1, scale: 2, degrees: 1 })(5)).toBeCloseTo(1 / (2 * Math.PI * 5), 10);
  });

  it("recovers a planted location, scale and number of degrees", () => {
    const sample = evenQuantiles(500).map((p) => 3 + (0.5 * (2 * p - 1)) / Math.sqrt(2 * p * (1 - p)));
    const { location, scale, degrees } = fitStudentT(sample);
    expect(degrees).toBe(2);
    expect(location).toBeCloseTo(3, 6);
    expect(scale).toBeCloseTo(0.5, 2);
  });
});

describe("the density experiment", () => {
  const twoPeaks = evenQuantiles(150).flatMap((p) => [normalQuantile(p) - 3, normalQuantile(p) + 3]);

  it("scores a Gaussian on Gaussian errors by its entropy, in any unit", () => {
    const { gaussian } = compareDensities(
      evenQuantiles(300).map((p) => 0.02 * normalQuantile(p)),
      1,
    ).models;
    expect(gaussian.heldOutLogDensity).toBeCloseTo(-0.5 * Math.log(2 * Math.PI * Math.E), 2);
    expect(gaussian.rmse).toBeLessThan(0.01);
  });

  it("finds that only the mixture fits errors with two peaks", () => {
    const figures = compareDensities(twoPeaks, 1);
    expect(figures.models.mixture.rmse).toBeLessThan(figures.models.gaussian.rmse / 5);
    expect(judgeDensities(figures).agreement).not.toBe("disagrees");
  });

  it("does not fault a model for a true peak that is narrower than a bin", () => {
    const spiked = evenQuantiles(150).flatMap((p) => [normalQuantile(p), 0.14 + 0.02 * normalQuantile(p)]);
    expect(compareDensities(spiked, 1).models.mixture.rmse).toBeLessThan(0.01);
  });

  it.each([
    [[0.1, 0.2, 0.3], "agrees"],
    [[0.1, 0.3, 0.2], "partly"],
    [[0.25, 0.3, 0.2], "disagrees"],
  ])("judges the scores %j as %s", (scores, agreement) => {
    const [mixture, gaussian, student] = scores.map((rmse) => ({ rmse }));
    expect(judgeDensities({ models: { mixture, gaussian, student, kernel: gaussian } }).agreement).toBe(
      agreement,
    );
  });
});

describe("the conditioning experiment", () => {
  it("pairs errors only within their own event", () => {
    expect(tuplesOf([1, 2, 3, 4], [0, 2])).toEqual([
      [1, 3],
      [2, 4],
    ]);
    expect(tuplesOf([1, 2], [0, 1, 2])).toEqual([]);
  });

  it("takes the newest past error of each tick, once", () => {
    const ticks = [[], [1], [1, 2], [2, 3], [3, 4]].map((pastHz) => ({ pastHz }));
    expect(errorsFromTickToTick([ticks], 3)).toEqual([[1, 2, 3]]);
  });

  it("finds the correlation ρ² at two steps of an autoregression", () => {
    expect(fitJointDensity(autoregressive(0.9), 2, 1).correlation).toBeCloseTo(0.81, 1);
  });

  it("finds the gain −½ ln(1 − ρ²) of an autoregression", () => {
    const { logGain, logGainError, probability } = measureGain(autoregressive(0.9), 1);
    expect(Math.abs(logGain + 0.5 * Math.log(1 - 0.81))).toBeLessThan(3 * logGainError);
    expect(logGainError).toBeLessThan(0.06);
    expect(probability.conditional).toBeGreaterThan(2 * probability.marginal);
  });

  it("disagrees with the paper when the errors are independent", () => {
    expect(judgeConditioning({ alongForecast: measureGain(autoregressive(0), 1) }).agreement).toBe(
      "disagrees",
    );
  });
});
