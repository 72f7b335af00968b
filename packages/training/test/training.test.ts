import { describe, expect, it } from "vitest";
import {
  allowedMisses,
  checkControlActs,
  confidenceWarning,
  createNoveltyMeter,
  fitEnvelope,
  toleranceBound,
} from "../src/index.js";

const ranks = (count) => Array.from({ length: count }, (_, i) => count - i);

describe("allowedMisses", () => {
  it("follows Wilks' sample sizes for 95 % coverage with 95 % certainty", () => {
    expect([20, 92, 93, 123, 124].map((events) => allowedMisses(events, 0, 0.95))).toEqual([0, 0, 1, 1, 2]);
  });

  it("leaves a fifth of the risk beyond the events that nothing saves", () => {
    expect([0, 5, 7, 50].map((lost) => allowedMisses(300, lost, 0.95))).toEqual([8, 8, 10, 53]);
  });
});

describe("toleranceBound", () => {
  // Wilks' sample sizes for 95 % coverage with 95 % certainty: 59, 93 and 124 for orders 1, 2 and 3.
  it.each([
    [59, 59],
    [92, 92],
    [93, 92],
    [123, 122],
    [124, 122],
    [10, 10],
  ])("takes, of %i scores, the one of rank %i", (count, rank) => {
    expect(toleranceBound(ranks(count), 0.95)).toBe(rank);
  });

  it("spends the allowed misses on lost events first", () => {
    expect(toleranceBound(ranks(124), 0.95, 2)).toBe(124);
  });
});

describe("confidenceWarning", () => {
  it("says how many events 99.9 % takes", () => {
    expect(confidenceWarning(0.999, 300)).toMatch(/99\.9 %.*300 events.*99 % at most.*2995 events/);
  });

  it("is silent from the number that suffices", () => {
    expect(confidenceWarning(0.95, 58)).toBeDefined();
    expect(confidenceWarning(0.95, 59)).toBeUndefined();
  });
});

describe("the novelty meter", () => {
  const noise = (n) => 1e-3 * Math.sin(n * n);
  const fall = (size, id) =>
    Array.from({ length: 24 }, (_, t) => (t ? 50 - (size * t) / 24 + noise(24 * id + t) : 50));
  const novelty = createNoveltyMeter(
    fitEnvelope(ranks(200).map((id) => fall(0.2 + ((id * 0.618) % 1) * 0.4, id))),
  );

  it("passes fresh windows of the kind it was trained on", () => {
    expect(Math.max(...ranks(100).map((id) => novelty(fall(0.2 + id * 0.004, 1000 + id))))).toBeLessThan(1);
  });

  it("flags a fall much larger than any seen", () => {
    expect(novelty(fall(0.8, 7))).toBeGreaterThan(1);
  });

  it("flags a new shape whose values are each within range", () => {
    expect(novelty(fall(0.25, 7).map((hz, t) => (t % 2 ? hz : fall(0.55, 7)[t])))).toBeGreaterThan(1);
  });

  it("flags NaN, and refuses to learn from it", () => {
    expect(novelty(fall(NaN, 7))).toBe(Infinity);
    expect(() => fitEnvelope([fall(0.3, 1), fall(NaN, 2)])).toThrow("finite");
  });
});

describe("checkControlActs", () => {
  const events = (...rows) => rows.map((row) => ({ inputsMw: [[0, 0], row] }));

  it("says why recordings without control cannot give a controller", () => {
    expect(() => checkControlActs(events([0, 0]), ["a", "b"])).toThrow(
      /no control action.*cannot give a controller/,
    );
  });

  it("names the one input that never acts", () => {
    expect(() => checkControlActs(events([5, 0]), ["north", "south"])).toThrow("effect of south cannot");
    expect(() => checkControlActs(events([5, 0], [0, 5]), ["north", "south"])).not.toThrow();
  });
});
