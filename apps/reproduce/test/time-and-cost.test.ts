import { describe, expect, it } from "vitest";
import { judgeCosts } from "../src/cost/finding.js";
import { judgeTiming } from "../src/timing/finding.js";

describe("the verdict on cost", () => {
  it.each([
    [[33, 40, 50], "agrees"],
    [[20, 40, 50], "partly"],
    [[33, 40, 70], "partly"],
    [[33, 40, 81], "disagrees"],
  ])("judges %j % of the robust cost as %s", (costs, agreement) => {
    const prices = costs.map((meanCost) => ({ meanCost }));
    const finding = judgeCosts({
      confidences: [0.95, 0.99, 0.999],
      methods: { paper: prices, exact: prices },
      baselines: { robust: { meanCost: 100, cappedShare: 1 }, robustNadir: { meanCost: 80 } },
    });
    expect(finding.agreement).toBe(agreement);
    expect(finding.conclusion).toContain(`${Math.round(costs[0] / 0.8)} to ${Math.round(costs[2] / 0.8)} %`);
    expect(finding.conclusion).toContain("sheds everything in 100 %");
  });
});

describe("the verdict on time", () => {
  it.each([
    [[1, 1.2], [5, 100], "agrees"],
    [[500, 500], [5, 100], "partly"],
    [[1, 3], [5, 100], "disagrees"],
    [[1, 1], [5, 6], "disagrees"],
  ])("judges %j ms against %j ms as %s", (ours, full, agreement) => {
    const milliseconds = { paper: ours, exact: ours, full, reduced: [1, 2] };
    expect(judgeTiming({ counts: [50, 1000], milliseconds }).agreement).toBe(agreement);
  });
});
