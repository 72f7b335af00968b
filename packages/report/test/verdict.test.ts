import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { controlReport, renderReport } from "../src/index.js";
import { dcFit, dcTried, shedFit, shedTried } from "./results.js";

const verdictOn = (results) => controlReport({ title: "Test", ...results }).verdict;

/** The chance of at most this many failures, if each event failed with a probability of 5 %. */
function binomialTail(failures, events) {
  let [term, sum] = [0.95 ** events, 0];
  for (let count = 0; count <= failures; count++) {
    sum += term;
    term *= ((events - count) / (count + 1)) * (0.05 / 0.95);
  }
  return sum;
}

describe("the verdict on a trial", () => {
  it("is good exactly when a binomial test confirms the confidence, and bad exactly when the share misses it", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 0, max: 12 }), (events, most) => {
        const unsafe = Math.min(most, events);
        const expected =
          20 * unsafe > events ? "bad" : binomialTail(unsafe, events) <= 0.05 ? "good" : "caution";
        expect(verdictOn({ shed: shedTried({ events, unsafe }) }).tone).toBe(expected);
      }),
      { seed: 1 },
    );
  });

  it("gives the share and its bound when they confirm the confidence", () => {
    expect(verdictOn({ shed: shedTried({ events: 700, unsafe: 21 }) }).text).toBe(
      "Load shedding held the frequency at or above 49.25 Hz in 97.0 % of 700 new scenarios, and the lower bound " +
        "of 95.7 % confirms the 95 % asked for.",
    );
  });

  it("says that a share is not confirmed, and how many scenarios that takes", () => {
    const { text, details } = verdictOn({ shed: shedTried({ events: 20, unsafe: 0 }) });
    expect(text).toContain(
      "meets the 95 % asked for but does not confirm it: the lower bound is only 86.0 %",
    );
    expect(details[0]).toContain("at least 59 scenarios");
  });

  it("never rounds a near miss up to the confidence", () => {
    expect(verdictOn({ shed: shedTried({ events: 999, unsafe: 50 }) }).text).toContain(
      "only 94.9 % of 999 new scenarios, which misses the 95 % asked for",
    );
  });

  it("counts scenarios without a result as unsafe, even when no other ran", () => {
    const failed = [1, 2, 3].map((seed) => ({ seed, message: "It crashed." }));
    const report = controlReport({
      title: "Test",
      shed: shedTried({ events: 0, failed }),
      dc: dcTried({ events: 0, failed }),
    });
    expect(report.verdict.tone).toBe("bad");
    expect(report.verdict.details[0]).toMatch(/^The plant gave no result in 3 scenarios/);
    expect(renderReport(report)).not.toMatch(/NaN|undefined|Infinity/);
  });

  it("sets the cost beside both robust margins", () => {
    expect(verdictOn({ shed: shedTried() }).details[0]).toContain(
      "25 % of robust control’s, and 50 % of the tighter robustNadir’s",
    );
  });

  it("mentions the shift when the controller missed the confidence under it", () => {
    expect(verdictOn({ shed: shedTried({ shiftedUnsafe: 12 }) }).details[0]).toContain(
      "only 88.0 % were safe",
    );
    expect(verdictOn({ shed: shedTried({ shiftedUnsafe: 0 }) }).details[0]).not.toContain("shift");
  });

  it("speaks of both controllers together only when both are confirmed", () => {
    expect(verdictOn({ shed: shedTried(), dc: dcTried() })).toMatchObject({
      tone: "good",
      text: expect.stringMatching(/^Both controllers .* 99.0 % of 700 .* 99.6 % of 300 new scenarios\.$/),
    });
    expect(verdictOn({ shed: shedTried(), dc: dcTried({ unsafe: 30 }) })).toMatchObject({
      tone: "bad",
      text: expect.stringMatching(/^Load shedding .* confirms .*; DC regulation .* misses/),
    });
    expect(verdictOn({ shed: shedTried(), dc: dcFit() }).tone).toBe("neutral");
  });
});

describe("the verdict on a fit", () => {
  it.each([
    [2, "neutral", "99.0 % of the 200 events"],
    [8, "caution", "does not confirm"],
    [11, "bad", "misses"],
  ])("with %i of 200 errors uncovered is %s", (uncovered, tone, words) => {
    expect(verdictOn({ shed: shedFit({ uncovered }) })).toMatchObject({
      tone,
      text: expect.stringContaining(words),
    });
  });

  it("counts events that no margin would have saved against the coverage", () => {
    const fit = shedFit({ uncovered: 0 });
    expect(verdictOn({ shed: { ...fit, margin: { ...fit.margin, lostEvents: 50 } } }).text).toContain(
      "only 80.0 % of the 250",
    );
  });

  it("is part of a report that nowhere says safe", () => {
    const report = controlReport({ title: "Test", shed: shedFit(), dc: dcFit() });
    expect(JSON.stringify(report)).not.toMatch(/safe/i);
    expect(report.verdict.text).toContain("not evaluated");
  });

  it("points to the warnings, which come before the charts", () => {
    const { verdict, sections } = controlReport({
      title: "Test",
      shed: { ...shedFit(), warnings: ["Too few."] },
    });
    expect(verdict.details).toContain("Read the 1 warning below.");
    expect(sections[0]).toEqual({ heading: "Warnings", blocks: [{ type: "list", items: ["Too few."] }] });
  });
});

it("refuses a report on nothing", () => {
  expect(() => controlReport({ title: "Test" })).toThrow(/Give `parts`, `shed` or `dc`/);
});
