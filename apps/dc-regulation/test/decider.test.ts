import { describe, expect, it } from "vitest";
import { createDecider } from "../src/decider.js";
import { fitPhases } from "../src/fit/fit-phases.js";
import { findLeastCaution } from "../src/fit/least-caution.js";
import { prepareReplay } from "../src/fit/replay.js";
import { prepareErrorOutlook } from "../src/index.js";

const Z95 = 1.6448536269514722;
const STEPS = [...Array(20).keys()];
const gaussian = (deviations, means = deviations.map(() => 0)) => ({
  weights: [1],
  means: [means],
  covariances: [deviations.map((sd, row) => deviations.map((_, column) => (row === column ? sd * sd : 0)))],
});
/** A held MW lifts the frequency by 0.2 mHz at each of ten steps, and by a little less after that. */
const pulseHz = (lag) => (lag < 0 ? 0 : lag < 10 ? 2e-4 : -1e-5);
const forced = STEPS.map((row) => STEPS.map((column) => pulseHz(row - column)));
const caution = { stepConfidence: 0.95, gamma: 0 };
const settings = ({ phases, ...margins } = {}) => ({
  reading: { nominalHz: 50, stepSeconds: 0.1 },
  limitHz: 49,
  links: [{ name: "Link", minMw: 0, maxMw: 100, rampMwPerSecond: 1000, cost: 1 }],
  tickSteps: 1,
  smoothingSeconds: 0,
  errors: { pastCount: 1, leadSteps: [5, 20], mixture: gaussian([0.01, 0.01, 0.1]), pastReachHz: 1, phases },
  margins: {
    method: "exact",
    variant: "online",
    withinReach: true,
    online: caution,
    static: caution,
    ...margins,
  },
});
/** The free frequency falls in a straight line from 49.3 Hz. */
const decide = (endHz, changes, situation) =>
  createDecider(
    settings(changes),
    "drefc",
    forced,
  )({
    ...{
      stepsSinceOnset: 0,
      measuredHz: 49.3,
      age: 0,
      pastErrorsHz: [],
      courseHz: [0, 0, 0],
      setPointsMw: [0],
      mayWithdraw: true,
    },
    freeHz: STEPS.map((step) => 49.3 + ((endHz - 49.3) * (step + 1)) / 20),
    ...situation,
  });

describe("a decision", () => {
  // Full power lifts the last step by 0.19 Hz. Its margin is 0.164 Hz, and the alarm allows 0.233 Hz.
  it.each([
    [49.05, "ok"],
    [48.9, "tight"],
    [48.59, "tight"],
    [48.56, "insufficient"],
  ])("with a free fall to %d Hz is %s", (endHz, status) => {
    const decision = decide(endHz);
    expect(decision.status).toBe(status);
    const wantingHz = Math.max(0, 49 + 0.1 * Z95 - Math.min(...decision.predictedHz.slice(-1)));
    expect(decision.shortfallHz).toBeCloseTo(wantingHz, 6);
  });

  it("raises the alarm when the measured frequency is clearly under the limit", () => {
    expect(decide(49.3, {}, { measuredHz: 48.97 }).status).toBe("insufficient");
  });

  it("of an earlier regulator calls a tight margin insufficient, and holds power back to peak at the horizon", () => {
    const earlier = decide(48.9, { withinReach: undefined });
    expect([earlier.status, earlier.inputsMw[0][0]]).toEqual(["insufficient", expect.closeTo(0, 6)]);
  });

  it("takes its margins from the phase of its age, and from the whole mixture when the onset was not seen", () => {
    const phases = [0.04, 0.02].map((sd, index) => ({
      fromTick: 3 * index,
      pastCount: 0,
      mixture: gaussian([1, 1, 1, sd, sd]),
    }));
    const marginAt = (age) => decide(49.3, { phases }, { age }).marginsHz[4] / Z95;
    expect([0, 2, 3, 99, -1].map(marginAt)).toEqual(
      [0.04, 0.04, 0.02, 0.02, 0.01].map((sd) => expect.closeTo(sd, 9)),
    );
  });
});

it("phases recover a planted bias at each age, and a planted dependence on the forecast's course", () => {
  const noise = (...seeds) => Math.sin(seeds.reduce((sum, seed) => 12.9898 * (sum + seed) + 1, 0) ** 2);
  const events = Array.from({ length: 200 }, (_, event) =>
    [0, 1, 2].map((age) => {
      const courseHz = [0, 1, 2].map((index) => noise(event, age, index));
      const pastErrorsHz = [3, 4].slice(0, age).map((index) => noise(event, age, index));
      const futureHz = [5, 6].map((index) => 0.1 * age + 0.5 * courseHz[2] + 0.01 * noise(event, age, index));
      return { age, courseHz, pastErrorsHz, futureHz, predictedHz: [49] };
    }),
  );
  const phases = fitPhases(events, 49.3, { pastCount: 1, futureCount: 2, seed: 1 });
  expect(phases.map(({ fromTick, pastCount }) => [fromTick, pastCount].join())).toEqual([
    "0,0",
    "1,1",
    "2,1",
  ]);
  const outlook = prepareErrorOutlook(settings({ phases }));
  for (const age of [0, 1, 2]) {
    const [{ means, stdDevs }] = outlook({
      age,
      pastErrorsHz: [0.3, 0.2].slice(0, age),
      courseHz: [0, 0, 0.4],
    });
    expect(means[0]).toBeCloseTo(0.1 * age + 0.2, 2);
    expect(stdDevs[0]).toBeLessThan(0.012);
  }
});

describe("a replay", () => {
  /** Alone, the frequency falls to `lowestHz` by step 40. It was recorded with 50 MW from step 12 on. */
  function replayOf(lowestHz) {
    const samples = [...Array(60).keys()];
    const inputsMw = samples.map((index) => [index < 12 ? 0 : 50]);
    const frequencyHz = samples.map(
      (index) =>
        50 -
        (50 - lowestHz) * Math.min(1, Math.max(0, (index - 10) / 30)) +
        STEPS.reduce((sum, lag) => sum + pulseHz(lag) * (inputsMw[index - 1 - lag]?.[0] ?? 0), 0),
    );
    const event = { frequencyHz, inputsMw, voltagesPu: samples.map(() => []), eventIndex: 10 };
    const ticks = samples.slice(13, 50).map((index, age) => ({ index, age, pastErrorsHz: [], courseHz: [] }));
    return prepareReplay(event, ticks, { forced, freeHz: () => STEPS.map(() => 50) }, settings());
  }

  it("takes the recorded support out, and puts the regulator's in", () => {
    const holding = (mw) => () => ({ inputsMw: [[mw]] });
    // 0.076 Hz is missing, and a held MW gives 1.9 mHz.
    expect([39, 41].map((mw) => replayOf(48.924)(holding(mw)))).toEqual([false, true]);
    expect(replayOf(49.01)).toBeUndefined();
  });

  it.each([
    ["the lowest level, when it loses few enough", Array(8).fill(1), { level: 0.15, misses: 8 }],
    ["the first level that shows the confidence", [...Array(8).fill(1), 0.2, 0.4], { level: 0.5, misses: 8 }],
    [
      "no more than saves nearly all that can be saved",
      [...Array(20).fill(9), 0.2, 2, 3, 4],
      { level: 0.3, misses: 23 },
    ],
  ])("chooses %s", (_, levelsNeeded, choice) => {
    expect(findLeastCaution(levelsNeeded, 300, 0.95, (level) => (needed) => level >= needed)).toEqual(choice);
  });
});

describe("with criteria", () => {
  const plan = (criteria, stepsSinceOnset, hz) => {
    const link = { ...settings().links[0], minMw: -100 };
    const situation = {
      measuredHz: hz,
      age: 0,
      pastErrorsHz: [],
      courseHz: [0, 0, 0],
      setPointsMw: [0],
      mayWithdraw: true,
    };
    const decider = createDecider({ ...settings(), links: [link], criteria }, "drefc", forced);
    return decider({ ...situation, stepsSinceOnset, freeHz: STEPS.map(() => hz) });
  };

  it("rests until a step of the floor is within its horizon, and then lifts the forecast one margin above it", () => {
    const floor = [
      [0, 49],
      [20, 49],
      [20, 49.5],
    ].map(([afterSeconds, hz]) => ({ afterSeconds, hz }));
    expect(plan({ floor }, 150, 49.55).inputsMw.flat()).toEqual(STEPS.map(() => 0));
    const { predictedHz, status } = plan({ floor }, 185, 49.55);
    expect([predictedHz[19], status]).toEqual([expect.closeTo(49.5 + 0.1 * Z95, 6), "ok"]);
  });

  it("pulls the forecast one margin under a ceiling", () => {
    const { predictedHz } = plan({ ceiling: [{ afterSeconds: 0, hz: 50.2 }] }, 50, 50.1);
    expect(predictedHz[19]).toBeCloseTo(50.2 - 0.1 * Z95, 6);
  });
});
