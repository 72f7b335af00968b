import { summariseOutcomes } from "@drefc/evaluation";
import { describe, expect, it } from "vitest";
import { formatEvaluation } from "../src/evaluation-table.js";

const safe = { nadirHz: 49.5, totalMw: 120, cost: 14400 };
const evaluate = (outcomes, failed) =>
  summariseOutcomes(
    outcomes.map((drefc) => ({ drefc })),
    { methods: ["drefc"], limitHz: 49.25, confidence: 0.999, failed },
  );

describe("formatEvaluation", () => {
  it("notes collapses, failures, and a confidence that so few events cannot show", () => {
    const evaluation = evaluate(
      [safe, { ...safe, collapse: "diverged" }],
      [{ seed: 77, message: "crashed" }],
    );
    const text = formatEvaluation({
      evaluation,
      columns: [{ heading: "Name", cell: (_, method) => method }],
    });
    expect(text).toMatch(/Cost MW² +Name\ndrefc +33.3 % +1.6 % +120.0 +14,400 +drefc\n/);
    expect(text).toMatch(
      /Collapsed.*drefc 1.\n.*failed in 1 .*77.\n3 scenarios cannot show 99.9 % safety.*2995.$/,
    );
  });

  it("never rounds one unsafe event up to 100 %", () => {
    expect(
      formatEvaluation({ evaluation: evaluate([...Array(99_999).fill(safe), { ...safe, nadirHz: 49 }]) }),
    ).toMatch(/drefc +99.99 %/);
  });

  it("shows no mean when no scenario gave a result", () => {
    expect(formatEvaluation({ evaluation: evaluate([], [{ seed: 1, message: "" }]) })).toMatch(
      /0.0 % +0.0 % +- +-\n/,
    );
  });
});
