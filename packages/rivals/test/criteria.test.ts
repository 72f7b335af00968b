import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { listScenarios, readRelayTable } from "@drefc/plant";
import { withSession } from "@drefc/runner";
import { design, evaluate, simulate } from "@drefc/workflow";
import { describe, expect, it } from "vitest";
import { scratchWriter } from "../../recordings/test/scratch.js";
import { relaysKind } from "../src/index.js";
import { kind, lagPlant, LOADS, lostMw, SYSTEM } from "./lag-plant.js";

const EVENTS = 60;
const points = (...pairs) => pairs.map(([afterSeconds, hz]) => ({ afterSeconds, hz }));
const criteria = { floor: points([0, 48.4], [8, 48.4], [8, 49.3]), ceiling: points([0, 50.3]) };
const lossesMw = listScenarios("evaluation", 1, EVENTS).map(({ seed }) => lostMw(seed));
const countOf = (holds) => lossesMw.filter(holds).length;
/** The plant's frequency has all but settled at its end, 11 s after the event. */
const fallHz = (mw) => 0.005 * mw * (1 - Math.exp(-5.5));
const run = (options, plant = lagPlant()) =>
  withSession({ plant }, (session) =>
    evaluate(session, kind, { ...SYSTEM, resources: LOADS }, { events: EVENTS, ...options }),
  );

describe("on a plant that settles where its loss puts it", () => {
  it("judges by the criteria in place of the limit, and names each failure", async () => {
    const { evaluation, bundle, pictures } = await run({
      criteria,
      methods: ["drefc", "none"],
      pictures: true,
    });
    const failures = countOf((mw) => fallHz(mw) > 0.7);
    expect(evaluation).toMatchObject({ limitHz: 48.4, criteria });
    expect(evaluation.methods.drefc.safeShare).toBe((EVENTS - failures) / EVENTS);
    expect(evaluation.methods.none.breaches).toMatchObject([
      { criterion: "floor", events: failures, limitHz: [49.3, 49.3] },
    ]);
    expect(evaluation.breaches).toHaveLength(failures);
    expect(Math.min(...evaluation.breaches.map(({ afterSeconds }) => afterSeconds))).toBeCloseTo(8.1, 6);
    expect([bundle.length, bundle[0].safe, pictures[0].band.onsetSeconds]).toEqual([40, false, 1]);
  });

  it("tunes slow stages for the recovery, near the least that a single shot needs", async () => {
    const { methods, tuned } = (await run({ criteria, methods: ["tunedRelays", "hindsight"] })).evaluation;
    const needMw = lossesMw.reduce((sum, mw) => sum + Math.max(0, mw - 140), 0) / EVENTS;
    expect(Math.abs(methods.hindsight.meanMw - needMw)).toBeLessThan(1.5);
    expect(methods.tunedRelays.safeShare).toBeGreaterThanOrEqual(0.95);
    expect(methods.tunedRelays.meanMw).toBeLessThan(1.35 * needMw);
    expect(tuned.tunedRelays.stages[6].delaySeconds).toBeGreaterThan(1);
  });

  it("runs the user's relays as a rival and as a backstop, counts their trips, and sees them break the ceiling", async () => {
    const relays = { stages: [{ belowHz: 49, delaySeconds: 0, shedMw: 330 }] };
    const options = {
      criteria: { ceiling: criteria.ceiling },
      relays,
      methods: ["drefc", "withRelays", "relays"],
    };
    const { methods } = (await run(options)).evaluation;
    const trips = countOf((mw) => 0.005 * mw * (1 - Math.exp(-5.45)) > 1);
    expect(methods.relays).toMatchObject({
      relayTrips: trips,
      meanMw: expect.closeTo((330 * trips) / EVENTS),
    });
    expect(methods.withRelays).toEqual(methods.relays);
    expect(methods.drefc.relayTrips).toBeUndefined();
    // With no delay to spare, each trip comes just under the limit.
    expect(methods.relays.breaches).toMatchObject([{ criterion: "floor", events: trips }]);
    const early = { stages: [{ ...relays.stages[0], belowHz: 49.9 }] };
    const over = (await run({ ...options, relays: early, methods: ["relays"] })).evaluation.methods.relays;
    expect(over.breaches).toMatchObject([
      { criterion: "ceiling", events: countOf((mw) => fallHz(330 - mw) > 0.302) },
    ]);
  });

  it("refuses criteria that outlast the plant, with the length needed", async () => {
    const until = (seconds) => ({ criteria: { floor: points([0, 49], [seconds, 49.5]) }, methods: ["none"] });
    await expect(run(until(30))).rejects.toThrow(
      /runs for 12 s.*at least 31 more than the time of its event/,
    );
    // Only a run can tell when the event of this plant comes.
    await expect(run(until(11.5))).rejects.toThrow(/at least 13;/);
    const plant = lagPlant();
    plant.description.eventSeconds = 1;
    await expect(run(until(11), plant)).rejects.toThrow(/at least 13;/);
    expect(plant.runs).toBe(0);
  });
});

it("designs a relay table that shows its confidence, and writes the very table that it evaluated", async () => {
  const out = dirname(scratchWriter()("placeholder", ""));
  const options = { out, criteria, confidence: 0.9, calibrationEvents: 80, events: EVENTS };
  const { controller, evaluation, files, report } = await withSession({ plant: lagPlant() }, (session) =>
    design(session, relaysKind, options),
  );
  expect(controller.calibration).toMatchObject({ events: 80, passed: true });
  expect(files).toEqual([join(out, "relays.csv")]);
  const again = await run({ criteria, relays: await readRelayTable(files[0]), methods: ["relays"] });
  expect(again.evaluation.methods.relays).toMatchObject(evaluation.methods.drefc);
  expect(relaysKind.parse(JSON.parse(readFileSync(join(out, "controller.json"), "utf8")))).toEqual(
    controller,
  );
  expect(report.verdict.text).toMatch(/^The relay table held the frequency inside the criteria/);
  expect(readFileSync(report.path, "utf8")).toMatch(/Trajectories in the band.*Stage 12/s);
  await expect(
    withSession({ plant: lagPlant() }, (session) => simulate(session, relaysKind, { out })),
  ).rejects.toThrow(/learns nothing from recordings/);
});
