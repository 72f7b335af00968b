import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { normalQuantile } from "@drefc/icdf";
import { describe, expect, it } from "vitest";
import { drefc, scratchFolder } from "./drefc.js";

const folder = scratchFolder();
const OUTLIERS = { weights: [0.9, 0.1], means: [0, 10], stdDevs: [1, 1] };
/** 400 evenly spaced quantiles of N(0.01, 0.02²). */
const ERRORS = Array.from({ length: 400 }, (_, index) => 0.01 + 0.02 * normalQuantile((index + 0.5) / 400));

function margin(name, content, ...options) {
  const path = join(folder, name);
  writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  return drefc(["margin", path, ...options]);
}

function marginJson(name, content, ...options) {
  const run = margin(name, content, ...options, "--json");
  expect(run.status, run.stderr).toBe(0);
  return JSON.parse(run.stdout);
}

describe("drefc margin", () => {
  it("gives a mixture's quantile when there is no gamma, and says so", () => {
    const { stdout, stderr } = margin("plain.json", OUTLIERS);
    expect(stdout).toMatch(/^Margin +10 at 95 % confidence, method exact\nGamma .*taken as exact/);
    expect(stderr).toBe("");
  });

  it("reads variances from a one-dimensional mixture, and its own output with its settings", () => {
    const mixture = { weights: [1], means: [[1]], covariances: [[[4]]] };
    const result = marginJson("vector.json", mixture, "--gamma", "0.01", "--confidence", "0.9");
    const z = normalQuantile(0.9);
    expect(result.margin).toBeCloseTo(1 + 2 * z + 0.1 * Math.hypot(1, z), 9);
    expect(result.worstCaseCoverage).toBeCloseTo(0.9, 9);
    expect(marginJson("again.json", result).margin).toBe(result.margin);
  });

  it("warns when the paper's margin covers less than it promises", () => {
    const run = margin("paper.json", OUTLIERS, "--gamma", "0.01", "--method", "paper", "--json");
    expect(JSON.parse(run.stdout).margin).toBeCloseTo(2.84, 2);
    expect(run.stderr).toMatch(/covers 89.7 % under the mixture/);
  });

  it("calibrates gamma on a column, until the errors themselves show the confidence", () => {
    const table = `event,error_hz\n${ERRORS.map((error, index) => `${index},${error}\n`).join("")}`;
    const result = marginJson("errors.csv", table, "--column", "error_hz");
    expect(result).toMatchObject({ unit: "Hz", gammaSource: "calibrated", warnings: [] });
    expect(result.mixture).toEqual({
      weights: [1],
      means: [expect.closeTo(0.01, 6)],
      stdDevs: [expect.closeTo(0.02, 3)],
    });
    // Twelve misses in 400 are the most that still show 95 % with 95 % certainty.
    expect(result.errors).toMatchObject({ count: 400, covered: 388 });
    expect(result.margin).toBeCloseTo(ERRORS[387], 9);
  });

  it("reads a bare column with decimal commas, and warns of a confidence that it cannot support", () => {
    const column = ERRORS.map((error) => error.toFixed(8).replace(".", ",")).join("\r\n");
    const result = marginJson("bare.txt", column, "--decimal", ",", "--gamma", "0", "--confidence", "0.999");
    expect(result.margin).toBeCloseTo(0.01 + 0.02 * normalQuantile(0.999), 3);
    expect(result.warnings).toEqual([expect.stringMatching(/it takes 2995 errors/)]);
  });

  it.each([
    ["two.csv", "a,b\n1,2\n3,5\n", [], /2 columns of numbers \("a", "b"\).*--column/],
    ["flat.json", [1, 1, 1], [], /all 3 errors are 1/],
    ["sum.json", { ...OUTLIERS, weights: [0.5, 0.4] }, [], /sum.json: mixture.weights must sum to 1/],
    ["typo.json", { weights: [1], means: [0], stdDev: [1] }, [], /Did you mean "stdDevs"/],
    [
      "wide.json",
      {
        weights: [1],
        means: [[0, 0]],
        covariances: [
          [
            [1, 0],
            [0, 1],
          ],
        ],
      },
      [],
      /one-dimensional/,
    ],
    ["alpha.json", OUTLIERS, ["--confidence", "0.05"], /from 0.5 to below 1/],
  ])("refuses %s with exit code 2", (name, content, options, message) => {
    expect(margin(name, content, ...options)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});
