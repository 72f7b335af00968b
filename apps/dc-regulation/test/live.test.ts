import { traceScenario } from "@drefc/plant";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createLiveRegulator } from "../src/index.js";
import { hardest, plant, regulator } from "./saved-regulator.js";

/** Runs the hardest event in closed loop, over a feed that turns each sample into any number of values. */
async function regulate(feed = (sample) => [sample], live = createLiveRegulator(regulator)) {
  const actions = [];
  const run = await traceScenario(plant, hardest, (history) => {
    const { timeSeconds, frequencyHz, voltagesPu } = history.at(-1);
    for (const value of feed({ timeSeconds, frequencyHz, voltagesPu }, history.length - 1)) {
      actions.push(...live.push(value).actions);
    }
    return actions.length > 0 ? { linkMw: Object.values(actions.at(-1).linkMw) } : {};
  });
  return { ...run, actions };
}

const steady = (timeSeconds) => ({ timeSeconds, frequencyHz: 50, voltagesPu: Array(6).fill(1.02) });

describe("a live regulator", () => {
  it("says nothing until actAfterSeconds after the onset, and then acts at every step", async () => {
    const { actions } = await regulate();
    expect(actions.slice(0, 3).map((action) => action.timeSeconds)).toEqual([1.8, 1.9, 2]);
    expect(actions[0]).toMatchObject({
      event: 1,
      status: "ok",
      shortfallHz: 0,
      unfamiliar: false,
      bridged: false,
    });
    expect(Object.keys(actions[0].linkMw)).toEqual(["Link 1", "Link 2", "Link 3"]);
    expect(actions[0].totalMw).toBeGreaterThan(0);
  });

  it("falls silent after recovery, and meets a later event as it met the first", async () => {
    const live = createLiveRegulator(regulator);
    const first = await regulate(undefined, live);
    const between = Array.from({ length: 100 }, (_, step) => live.push(steady(30 + step / 10)).actions);
    expect(between.slice(60).flat()).toEqual([]);
    expect(between.flat().at(-1).totalMw).toBe(0);
    const second = await regulate((sample) => [{ ...sample, timeSeconds: sample.timeSeconds + 40 }], live);
    expect(second.actions[0]).toMatchObject({ event: 2, timeSeconds: 41.8 });
    expect(second.nadirHz).toBeCloseTo(first.nadirHz, 6);
  });

  it("flags a fall far steeper than any of training, and answers it at the ramp limit", () => {
    const live = createLiveRegulator(regulator);
    const samples = Array.from({ length: 24 }, (_, i) => ({
      ...steady(i / 10),
      frequencyHz: 50 - 0.3 * Math.max(0, i - 20),
    }));
    const [action] = samples.flatMap((sample) => live.push(sample).actions);
    expect(action).toMatchObject({
      status: "insufficient",
      unfamiliar: true,
      totalMw: expect.closeTo(210, 3),
    });
    expect(action.shortfallHz).toBeGreaterThan(0.5);
  });
});

describe("the limit holds when the feed", () => {
  it.each([
    ["drops every fifth sample", (sample, i) => (i % 5 === 2 ? [] : [sample])],
    ["gives NaN in every seventh", (sample, i) => [i % 7 ? sample : { ...sample, frequencyHz: NaN }]],
    ["repeats each sample, with rubbish between", (sample) => [sample, "rubbish", sample]],
    ["loses its voltages", (sample, i) => [i < 25 ? sample : { ...sample, voltagesPu: undefined }]],
    [
      "has its clock set back mid-event",
      (sample, i) => [{ ...sample, timeSeconds: sample.timeSeconds + (i < 50 ? 100 : 0) }],
    ],
  ])("%s", async (_, feed) => {
    expect((await regulate(feed)).nadirHz).toBeGreaterThan(49.25);
  });
});

it("withdraws nothing after a long gap until its window is full again", async () => {
  const { actions } = await regulate((sample, i) => (i > 45 && i < 60 ? [] : [sample]));
  const before = actions.findLast(({ timeSeconds }) => timeSeconds < 5);
  const after = actions.filter(({ timeSeconds }) => timeSeconds > 5 && timeSeconds < 7);
  expect(after).toHaveLength(9);
  for (const action of after) expect(action.totalMw).toBeGreaterThanOrEqual(before.totalMw - 1e-6);
  expect(after[0].bridged).toBe(true);
});

it("gives finite actions within the limits, whatever it is fed", () => {
  const reading = fc.oneof(
    fc.double({ min: 42.5, max: 57.5 }),
    fc.double({ min: 49, max: 49.5 }),
    fc.constant(NaN),
  );
  const step = fc.record({
    advance: fc.constantFrom(0.1, 0.1, 0.1, 0.1, 0.03, 0.4, 0, -0.2, 7),
    frequencyHz: reading,
    voltagesPu: fc.array(fc.double({ min: -1, max: 3 }), { minLength: 6, maxLength: 6 }),
  });
  let seen = 0;
  fc.assert(
    fc.property(fc.array(step, { minLength: 80, maxLength: 80 }), (steps) => {
      const live = createLiveRegulator(regulator);
      let timeSeconds = 0;
      for (const { advance, ...sample } of steps) {
        for (const action of live.push({ ...sample, timeSeconds: (timeSeconds += advance) }).actions) {
          seen++;
          expect(JSON.stringify(action)).not.toContain("null");
          expect(
            regulator.links.every(
              ({ name, maxMw }) => action.linkMw[name] >= 0 && action.linkMw[name] <= maxMw,
            ),
          ).toBe(true);
        }
      }
    }),
    { seed: 1, numRuns: 40 },
  );
  expect(seen).toBeGreaterThan(500);
});

it("falls back through a gap over the onset, says so, and then returns to its model", async () => {
  const { actions, nadirHz } = await regulate((sample, i) => (i > 13 && i < 24 ? [] : [sample]));
  const statuses = actions.map(({ status }) => status);
  expect([actions[0].fallback, statuses.slice(0, 8), statuses.at(-1)]).toEqual([
    "untrusted-window",
    Array(8).fill("fallback"),
    "ok",
  ]);
  expect(actions.filter(({ status, bridged }) => status === "ok" && bridged)).toEqual([]);
  expect(actions[7].totalMw).toBeGreaterThan(0);
  expect(nadirHz).toBeGreaterThan(49.25);
});

it("acts as on a clean feed when the clock steps in the fall", async () => {
  const totals = ({ actions }) => actions.slice(10).map(({ totalMw }) => totalMw);
  const clean = await regulate();
  const stepped = await regulate((sample, i) => [
    { ...sample, timeSeconds: sample.timeSeconds + (i < 22 ? 0 : 5) },
  ]);
  expect(stepped.nadirHz).toBeCloseTo(clean.nadirHz, 2);
  expect(Math.max(...totals(stepped)) / Math.max(...totals(clean))).toBeCloseTo(1, 1);
  expect(stepped.actions.filter(({ status }) => status !== "ok")).toEqual([]);
});

it("does not answer a reading that no other channel bears out", async () => {
  const peakMw = ({ actions }) => Math.max(...actions.map(({ totalMw }) => totalMw));
  const spiked = await regulate((sample, i) => [
    i === 60 ? { ...sample, frequencyHz: sample.frequencyHz - 0.15 } : sample,
  ]);
  expect(peakMw(spiked)).toBeCloseTo(peakMw(await regulate()), 0);
});

it("withdraws its support after an event even if the voltages never come back", async () => {
  const live = createLiveRegulator(regulator);
  const { actions } = await regulate((sample, i) => [i < 25 ? sample : { ...sample, voltagesPu: [] }], live);
  expect(actions.at(-1).totalMw).toBeGreaterThan(0);
  const later = Array.from(
    { length: 400 },
    (_, step) => live.push({ ...steady(30 + step / 10), voltagesPu: [] }).actions,
  );
  expect([later.flat().at(-1).totalMw, later.at(-1)]).toEqual([0, []]);
});
