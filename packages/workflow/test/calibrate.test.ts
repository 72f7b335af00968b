import { clopperPearsonLowerBound } from "@drefc/evaluation";
import { listScenarios } from "@drefc/plant";
import { withSession } from "@drefc/runner";
import { describe, expect, it } from "vitest";
import { calibrate, chooseCandidate, defineKind, warningsOf } from "../src/index.js";
import { draw, STEADY_KIND, TOY_CONTROLLER, toyPlant } from "./toy-plant.js";

function kindOf(amountsMw, before = () => undefined) {
  async function offer(controller, calibrating) {
    await before(controller, calibrating);
    const candidates = amountsMw.map((mw) => ({ ...controller, mw }));
    return { candidates, fallback: candidates[0] };
  }
  return defineKind({ ...STEADY_KIND, family: { rounds: amountsMw.length, offer } });
}

function calibrateOn(plant, kind, seeds, events) {
  return withSession({ plant }, async (session) => {
    const controllers = [];
    for (const seed of seeds)
      controllers.push(await calibrate(session, kind, TOY_CONTROLLER, { seed }, { events }));
    return controllers;
  });
}

/** Shedding x MW holds the limit in x % of the scenarios. Which ones is drawn anew for each amount. */
const holds = (seed, mw) => draw(seed, 1000 * mw) < mw / 100;
const luckyPlant = () => toyPlant((seed, mw) => (holds(seed, mw) ? 49.5 : 48));

describe("calibration on a plant whose failure rate is known", () => {
  it("passes a controller that misses 80 % in at most 1 % of the seeds, where trying them all would pass far more", async () => {
    const amountsMw = Array.from({ length: 12 }, (_, index) => 79.9 - index / 100);
    const seeds = Array.from({ length: 600 }, (_, seed) => seed);
    const controllers = await calibrateOn(luckyPlant(), kindOf(amountsMw), seeds, 31);
    const wrong = controllers.filter(({ calibration }) => calibration.passed).length;
    expect(wrong / seeds.length).toBeLessThanOrEqual(0.01);

    const anyPasses = seeds.filter((seed) => {
      const scenarios = listScenarios("calibration", seed, 62).slice(31);
      const counts = amountsMw.map((mw) => scenarios.filter((scenario) => holds(scenario.seed, mw)).length);
      return clopperPearsonLowerBound(Math.max(...counts), 31, 0.99) >= 0.8;
    });
    expect(anyPasses.length / seeds.length).toBeGreaterThan(0.05);
  });

  it("gives the least cautious candidate before the first that fails, and tries no later one", async () => {
    const plant = luckyPlant();
    const [controller] = await calibrateOn(plant, kindOf([100, 98, 60, 99]), [1], 200);
    expect(controller).toMatchObject({ mw: 98, calibration: { events: 200, passed: true } });
    expect(plant.runs).toBe(3 * 200);
  });

  it("never tests on the scenarios that a kind has rehearsed or chosen on", async () => {
    const seen = [];
    const plant = toyPlant((seed) => (seen.push(seed), 50));
    const kind = kindOf([100], async (controller, { rehearse, choose }) => {
      await rehearse({ ...controller, mw: 1 });
      await choose({ candidates: [{ ...controller, mw: 2 }], fallback: controller });
    });
    await calibrateOn(plant, kind, [1], 30);
    expect([seen.length, new Set(seen).size]).toEqual([90, 90]);
  });

  it.each([
    [100, 20, /20 of 20 scenarios were safe. That takes at least 21/],
    [50, 40, /Calibration did not show 80 %: \d+ of 40 .* add loads or links/],
  ])("warns when %d MW on %d scenarios shows nothing", async (mw, events, warning) => {
    const kind = kindOf([mw]);
    const [controller] = await calibrateOn(luckyPlant(), kind, [1], events);
    expect(warningsOf(kind, controller)).toEqual([expect.stringMatching(warning)]);
  });
});

describe("when the first candidate fails", () => {
  const choose = (safe) =>
    chooseCandidate(
      { candidates: ["first"], fallback: "fallback" },
      async (name) => ({ events: 100, safe: safe[name] }),
      0.9,
    );

  it("the safer of it and the fallback is kept, and even a perfect fallback does not pass", async () => {
    expect(await choose({ first: 90, fallback: 80 })).toMatchObject({
      controller: "first",
      calibration: { safe: 90 },
    });
    expect(await choose({ first: 90, fallback: 100 })).toMatchObject({
      controller: "fallback",
      calibration: { passed: false },
    });
  });
});
