import { withSession } from "@drefc/runner";
import { createFaultyFeed, FEED_FAULTS } from "@drefc/stream";
import { evaluate, runLive } from "@drefc/workflow";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { shedKind } from "../src/index.js";
import { controller } from "./saved-controller.js";
import { play, swingPlant } from "./swing-plant.js";

const start = shedKind.prepareLive(controller);
const HARD = { lossMw: 420, gain: 425 };
const { samples: TRIP } = play({ seed: 3 }, [0, 0], HARD);

function actionsOn(samples) {
  const shedder = start();
  return samples.flatMap((sample) => shedder.push(sample).actions);
}

/** The hard event in closed loop. `feed` turns each sample, by its index, into any number. */
async function ride(feed, fixed = HARD) {
  const [shedder, actions] = [start(), []];
  const push = (sample) => {
    const now = feed(sample, Math.round(10 * sample.timeSeconds)).flatMap(
      (value) => shedder.push(value).actions,
    );
    actions.push(...now);
    return { actions: now };
  };
  return { ...(await runLive(swingPlant(fixed), { seed: 3 }, controller, { push })).outcome, actions };
}

const [CLEAN] = actionsOn(TRIP);
const quiet = (count, from = 0) =>
  Array.from({ length: count }, (_, i) => ({ ...TRIP[(7 * i) % 15], timeSeconds: from + i / 10 }));
const lower = (sample, hz) => ({ ...sample, frequencyHz: sample.frequencyHz - hz });

describe("one wild reading", () => {
  it("sheds nothing in a steady feed, at any rate or place, with jitter or beside a lost sample", () => {
    fc.assert(
      fc.property(
        fc.constantFrom(5, 10, 12, 50),
        fc.nat(25),
        fc.integer({ min: -2, max: 2 }),
        fc.constantFrom(43, 48, 49.5, 49.8, 52),
        (rate, at, lost, hz) => {
          const samples = Array.from({ length: 25 + 3 * rate }, (_, i) => ({
            timeSeconds: i / rate + 0.005 * Math.sin(i * i),
            frequencyHz: i === at ? hz : 50,
            voltagesPu: [1],
          }));
          const actions = actionsOn(samples.filter((_, i) => i === at || i !== at + lost));
          expect(actions.filter(({ totalMw, status }) => totalMw > 0 || status === "insufficient")).toEqual(
            [],
          );
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });

  it("in the window of an event changes neither the amount nor, by over a sample, its time", () => {
    for (let at = 15; at <= 25; at++) {
      for (const wild of [lower(TRIP[at], 2), lower(TRIP[at], -0.3), { ...TRIP[at], voltagesPu: [0.6] }]) {
        const [action, ...more] = actionsOn(TRIP.with(at, wild));
        expect([action.status, action.lateSeconds, more]).toEqual(["degraded", at === 25 ? 0.1 : 0, []]);
        expect(Math.abs(action.totalMw - CLEAN.totalMw)).toBeLessThan(0.05 * CLEAN.totalMw);
      }
    }
  });
});

describe("a decision of 0 MW", () => {
  it("on a dip leaves the trip three seconds later its usual answer", () => {
    const before = quiet(40, -4).map((sample, i) => (i >= 25 && i < 30 ? lower(sample, 0.04) : sample));
    expect(actionsOn([...before, ...TRIP])).toMatchObject([
      { event: 1, totalMw: 0 },
      { ...CLEAN, event: 2 },
    ]);
  });

  it("on a slow drift is followed by shedding before the limit, and by an alarm under it", () => {
    const drift = quiet(600).map((sample) => lower(sample, 0.02 * Math.max(0, sample.timeSeconds - 5)));
    const [first, ...later] = actionsOn(drift);
    expect(first.totalMw).toBe(0);
    expect(later[0]).toMatchObject({ status: "fallback", fallback: "still-falling" });
    expect(later[0].totalMw).toBeGreaterThan(20);
    expect(drift[Math.round(10 * later[0].timeSeconds)].frequencyHz).toBeGreaterThan(controller.limitHz);
    expect(later.at(-1).status).toBe("insufficient");
  });

  it("is followed by shedding when a second trip comes, and by nothing otherwise", async () => {
    const mild = { lossMw: 220, gain: 425 };
    expect((await ride((sample) => [sample], mild)).actions).toMatchObject([{ status: "ok", totalMw: 0 }]);
    // The plant is linear, so a second loss is a load that comes on.
    const plant = swingPlant(mild);
    let step = 0;
    const advance = ({ shedMw }, steps) =>
      plant.advance({ shedMw: [shedMw[0] - (step++ >= 35 ? 200 : 0), shedMw[1]] }, steps);
    const { outcome } = await runLive({ ...plant, advance }, { seed: 3 }, controller, start());
    expect(outcome.totalMw).toBeGreaterThan(0);
    expect(outcome.nadirHz).toBeGreaterThan(controller.limitHz);
  });
});

it.each([5, -5, 0.5])(
  "a step of the clock by %d s before the decision changes nothing but its stamp",
  (seconds) => {
    const stepped = TRIP.map((sample, i) =>
      i < 20 ? sample : { ...sample, timeSeconds: sample.timeSeconds + seconds },
    );
    expect(actionsOn(stepped)).toEqual([{ ...CLEAN, timeSeconds: CLEAN.timeSeconds + seconds }]);
  },
);

it.each([
  ["1.1 s before the decision", 14, 23, "untrusted-window", 0],
  ["0.9 s over the decision", 21, 28, "untrusted-window", 0.4],
  ["0.9 s from just after the last sample of the window but one", 25, 32, "untrusted-window", 0.8],
])("a gap of %s falls back, says so, and holds the limit", async (_, from, to, fallback, lateSeconds) => {
  const { actions, nadirHz, totalMw } = await ride((sample, i) => (i >= from && i <= to ? [] : [sample]));
  expect(actions[0]).toMatchObject({ fallback, lateSeconds: expect.closeTo(lateSeconds, 9), bridged: true });
  expect(actions.map(({ status }) => status)).toEqual(actions.map(() => "fallback"));
  expect(nadirHz).toBeGreaterThan(controller.limitHz);
  expect(totalMw).toBeLessThan(2 * CLEAN.totalMw);
});

describe("through any mix of faults", () => {
  const faults = fc.subarray(Object.keys(FEED_FAULTS), { minLength: 1 });

  it("a quiet feed sheds nothing", () => {
    const samples = quiet(600);
    fc.assert(
      fc.property(faults, fc.nat(), (chosen, seed) => {
        const spoil = createFaultyFeed({ faults: chosen, seed, onsetSeconds: 5, everySeconds: 8 });
        expect(
          actionsOn(samples.flatMap((sample) => spoil(sample) ?? [])).filter(({ totalMw }) => totalMw > 0),
        ).toEqual([]);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it("a hard event is answered, never with ok from a bridged window, and no load comes back", () => {
    fc.assert(
      fc.property(faults, fc.nat(), (chosen, seed) => {
        const spoil = createFaultyFeed({ faults: chosen, seed, onsetSeconds: 1.5 });
        const actions = actionsOn(
          [...quiet(40, -4), ...TRIP.slice(0, 60)].flatMap((sample) => spoil(sample) ?? []),
        );
        expect(actions.filter(({ status, bridged }) => status === "ok" && bridged)).toEqual([]);
        const totals = actions.map(({ totalMw }) => totalMw);
        expect(totals).toEqual(totals.toSorted((a, b) => a - b));
        expect(totals.at(-1)).toBeGreaterThan(CLEAN.totalMw / 2);
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});

it("no fault of an evaluation costs 5 points of safety or doubles the MW, and the report shows each", async () => {
  const options = { events: 60, methods: ["drefc"], feedFaults: true };
  const trial = await withSession({ plant: swingPlant() }, (session) =>
    evaluate(session, shedKind, controller, options),
  );
  const { clean, ...faulty } = trial.evaluation.feedFaults.methods;
  expect(clean).toMatchObject(trial.evaluation.methods.drefc);
  expect(Object.keys(faulty)).toEqual(Object.keys(FEED_FAULTS));
  expect(
    Object.values(faulty).filter(
      ({ safeShare, meanMw }) => safeShare < clean.safeShare - 0.05 || meanMw > 2 * clean.meanMw,
    ),
  ).toEqual([]);
  expect([faulty.jitter.fellBack, faulty.longGap.fellBack > 50]).toEqual([0, true]);

  const { feedSection } = await import("@drefc/report");
  const { verdict, blocks } = feedSection(trial.evaluation.feedFaults);
  expect([verdict.tone, blocks[0].rows.map(({ cells }) => cells[0])]).toEqual([
    "good",
    ["clean", ...Object.keys(faulty)],
  ]);
  const worse = { clean, gap: { ...faulty.gap, safeShare: clean.safeShare - 0.1, meanMw: 3 * clean.meanMw } };
  expect(feedSection({ ...trial.evaluation.feedFaults, methods: worse }).verdict).toMatchObject({
    tone: "bad",
    details: ["gap costs 10.0 points of safety.", "gap more than doubles the MW."],
  });
});
