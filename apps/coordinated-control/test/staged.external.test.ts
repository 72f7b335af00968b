import { listScenarios } from "@drefc/plant";
import { runLive } from "@drefc/workflow";
import { beforeAll, describe, expect, it } from "vitest";
import {
  createLiveController,
  fitStagedController,
  parseStagedController,
  stagedKind,
} from "../src/index.js";
import { leastShotMw, LIMIT_HZ, play, toyEvents, toyPlant, toyStudy } from "./toy.js";

const scenarios = listScenarios("evaluation", 5, 20);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const playAll = (controller, list = scenarios) =>
  Promise.all(list.map((scenario) => play(controller, toyPlant(), scenario)));
const withStaging = (staging) => ({ ...controller, staging });
let events, controller;

beforeAll(async () => {
  events = await toyEvents("staged", 60);
  controller = parseStagedController(
    JSON.parse(JSON.stringify(fitStagedController("staged", toyStudy(), events).controller)),
  );
});

describe("a controller fitted from recordings alone", () => {
  it("finds that one load has about half the effect of the other, shrunk toward 1", () => {
    const [town, works] = controller.resources;
    expect(works.effect / town.effect).toBeGreaterThan(0.45);
    expect(works.effect / town.effect).toBeLessThan(0.7);
  });

  it("holds the limit with little more than the least shot in hindsight, and raises no alarm", async () => {
    const runs = await playAll(controller);
    expect(Math.min(...runs.map(({ nadirHz }) => nadirHz))).toBeGreaterThanOrEqual(LIMIT_HZ);
    const leastMw = sum(scenarios.map((scenario) => leastShotMw(toyPlant(), scenario)));
    expect(sum(runs.map(({ totalMw }) => totalMw)) / leastMw).toBeLessThan(1.25);
    expect(runs.filter(({ insufficient }) => insufficient)).toEqual([]);
    expect(Math.min(...runs.flatMap(({ shotsMw }) => shotsMw))).toBeGreaterThan(0);
  });

  it("holds it with governors half as slow again", async () => {
    const runs = await playAll(
      controller,
      listScenarios("evaluation", 5, 10, { inertia: 1, governorTime: 1.5 }),
    );
    expect(Math.min(...runs.map(({ nadirHz }) => nadirHz))).toBeGreaterThanOrEqual(LIMIT_HZ);
  });

  it("holds it when the event finds the frequency already low", async () => {
    const { nadirHz, totalMw } = await play(controller, toyPlant({ lossMw: 500, startHz: 49.94 }));
    expect(nadirHz).toBeGreaterThanOrEqual(LIMIT_HZ);
    expect(totalMw).toBeLessThan(1.3 * leastShotMw(toyPlant({ lossMw: 500, startHz: 49.94 }), { seed: 1 }));
  });

  it.each([30, 100, 400])("answers a second trip at step %i, which no recording had", async (step) => {
    const run = await play(
      controller,
      toyPlant({ lossMw: 480, second: { step, mw: step < 50 ? 120 : 380 }, seconds: 50 }),
    );
    const alone = await play(controller, toyPlant({ lossMw: 480 }));
    expect(run.nadirHz).toBeGreaterThanOrEqual(LIMIT_HZ);
    expect(run.totalMw).toBeGreaterThan(alone.totalMw + 50);
    expect(new Set(run.actions.map(({ event }) => event)).size).toBe(1);
    expect(Math.min(...run.shotsMw)).toBeGreaterThan(0);
  });

  it("sheds nothing for a small dip", async () => {
    const { totalMw, acted } = await play(controller, toyPlant({ lossMw: 90, seconds: 60 }));
    expect({ totalMw, acted }).toEqual({ totalMw: 0, acted: true });
  });

  it("counts from 0 again in an event that follows a recovery", async () => {
    const { trace } = await play(controller, toyPlant({ lossMw: 520 }));
    const live = createLiveController(controller);
    const series = [...trace.frequencyHz, ...Array(200).fill(50), ...trace.frequencyHz];
    const actions = series.flatMap(
      (frequencyHz, index) => live.push({ timeSeconds: index / 10, frequencyHz }).actions,
    );
    const [first, second] = [1, 2].map((number) => actions.find(({ event }) => event === number));
    expect(first.totalMw).toBeGreaterThan(50);
    expect(second.shots).toBe(1);
    expect(second.totalMw / first.totalMw).toBeCloseTo(1, 1);
  });

  it("falls back on a rule when samples are lost at the first decision", async () => {
    const lose = (sample) => (sample.timeSeconds > 1.9 && sample.timeSeconds < 2.7 ? null : sample);
    const { nadirHz, statuses } = await play(controller, toyPlant({ lossMw: 520 }), { seed: 1 }, lose);
    expect(statuses).toContain("fallback");
    expect(nadirHz).toBeGreaterThanOrEqual(LIMIT_HZ);
  });
});

describe("the study's rules", () => {
  it.each([1, 2, 3])("keep the shots to %i, and the limit still holds", async (maxShots) => {
    const runs = await playAll(withStaging({ maxShots }), scenarios.slice(0, 10));
    expect(Math.max(...runs.map(({ shotsMw }) => shotsMw.length))).toBe(maxShots);
    expect(Math.min(...runs.map(({ nadirHz }) => nadirHz))).toBeGreaterThanOrEqual(LIMIT_HZ);
  });

  it("keep each shot to its least size", async () => {
    const runs = await playAll(withStaging({ minShotMw: 25 }), scenarios.slice(0, 10));
    expect(Math.min(...runs.flatMap(({ shotsMw }) => shotsMw))).toBeGreaterThanOrEqual(25 - 1e-9);
  });

  it("name whole feeders, whose sum is what is shed", async () => {
    const feedersOf = (name) =>
      Array.from({ length: 20 }, (_, at) => ({ name: `${name} ${at}`, mw: 5 + at, priority: at % 3 }));
    const resources = controller.resources.map((resource) => ({
      ...resource,
      feeders: feedersOf(resource.name),
    }));
    const { actions, nadirHz } = await play(
      parseStagedController({ ...controller, resources }),
      toyPlant({ lossMw: 520 }),
    );
    const { feeders, shedMw } = actions.at(-1);
    expect(nadirHz).toBeGreaterThanOrEqual(LIMIT_HZ);
    for (const resource of resources)
      expect(shedMw[resource.name]).toBe(
        sum(resource.feeders.filter(({ name }) => feeders.includes(name)).map(({ mw }) => mw)),
      );
  });
});

it("says `insufficient` before the limit is crossed when the loads are too small, and sheds them all", async () => {
  const resources = controller.resources.map((resource) => ({ ...resource, maxMw: 20 }));
  const { actions, nadirHz } = await play({ ...controller, resources }, toyPlant({ lossMw: 550 }));
  expect(nadirHz).toBeLessThan(LIMIT_HZ);
  expect(actions[0]).toMatchObject({ timeSeconds: 2.5, status: "insufficient", totalMw: 40 });
});

it("says `tight` when the margin is used up and the limit holds", async () => {
  const plant = toyPlant({ lossMw: 520 });
  const mw = leastShotMw(plant, { seed: 1 }) + 8;
  const resources = controller.resources.map((resource, load) => ({
    ...resource,
    maxMw: (mw * (2 - load)) / 3,
  }));
  const { statuses, nadirHz } = await play({ ...controller, resources }, plant);
  expect(nadirHz).toBeGreaterThanOrEqual(LIMIT_HZ);
  expect([statuses.has("tight"), statuses.has("insufficient")]).toEqual([true, false]);
});

it("tunes the one-shot rival to be only just safe", async () => {
  const { prepareLive, tuning } = stagedKind.rivals.oneShot;
  const tryOut = async (settings, indices) => {
    const start = prepareLive(controller, settings);
    const outcomes = new Map();
    for (const index of indices)
      outcomes.set(index, (await runLive(toyPlant(), slow[index], controller, start())).outcome);
    return outcomes;
  };
  const slow = listScenarios("evaluation", 5, 6, { inertia: 1, governorTime: 1.2 });
  const settings = await tuning.tune(controller, { events: slow.length, tryOut });
  const once = [...(await tryOut(settings, slow.keys())).values()];
  const lowestHz = Math.min(...once.map(({ nadirHz }) => nadirHz));
  expect(lowestHz).toBeGreaterThanOrEqual(LIMIT_HZ);
  expect(lowestHz).toBeLessThan(LIMIT_HZ + 0.01);
});

it("warns that 60 events cannot show 99 %", () => {
  expect(stagedKind.warnings(controller).join()).toContain("cannot be checked with 60 events");
});

it.each([
  ["staged", {}, () => events.slice(0, 5), /5 usable events, but a controller needs at least 20/],
  ["coordinated", { links: [] }, () => events, /The study has no links/],
  ["coordinated", {}, () => events, /has 2 inputs, but the controller has 3/],
  [
    "staged",
    {},
    () =>
      events
        .slice(0, 20)
        .map((event) => ({ ...event, inputsMw: event.inputsMw.map((row) => row.map((mw) => -mw)) })),
    /would not lift the frequency/,
  ],
])("refuses to fit %s from unsuitable recordings (%#)", (kind, fields, recorded, message) => {
  expect(() => fitStagedController(kind, toyStudy(fields), recorded())).toThrow(message);
});
