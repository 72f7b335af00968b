import { listScenarios } from "@drefc/plant";
import { describe, expect, it } from "vitest";
import {
  baselineMargins,
  calibrateController,
  costByConfidence,
  createClosedLoop,
  createComparison,
  marginWarnings,
  radiusMargins,
} from "../src/index.js";
import { controller } from "./saved-controller.js";
import { leastMw, play, swingPlant } from "./swing-plant.js";

const compare = createComparison(controller);
const closedLoop = createClosedLoop(controller);

async function runAll(run, scenarios, plant = swingPlant()) {
  const results = [];
  for (const scenario of scenarios) results.push(await run(plant, scenario));
  return results;
}

describe("a comparison", async () => {
  const scenarios = listScenarios("evaluation", 2, 25);
  const results = await runAll(compare, scenarios);

  it("gives for drefc what the plant does under the controller's decision", async () => {
    for (const [index, { outcomes, decision }] of results.entries()) {
      const { north, south } = decision.shedMw;
      expect(outcomes.drefc.nadirHz).toBe(play(scenarios[index], [north, south]).nadirHz);
      expect(outcomes.drefc.cost).toBeCloseTo(north ** 2 + 2 * south ** 2, 6);
      expect(outcomes.none.nadirHz).toBe(play(scenarios[index], [0, 0]).nadirHz);
      expect((await closedLoop(swingPlant(), scenarios[index])).nadirHz).toBe(outcomes.drefc.nadirHz);
    }
  });

  it("finds the least shedding in hindsight to within 1 MW", () => {
    for (const [index, { outcomes }] of results.entries()) {
      expect(outcomes.hindsight.nadirHz).toBeGreaterThanOrEqual(49.3);
      expect(Math.abs(outcomes.hindsight.totalMw - leastMw(scenarios[index]))).toBeLessThan(1);
    }
  });

  it("sheds everything in hindsight when nothing is enough", async () => {
    const { outcomes } = await compare(swingPlant({ lossMw: 900 }), { seed: 1 });
    expect(outcomes.hindsight.totalMw).toBeCloseTo(400, 9);
    expect(outcomes.hindsight.nadirHz).toBeLessThan(49.3);
  });

  it("trips one relay stage for each threshold that the frequency stays under", () => {
    for (const { outcomes } of results) {
      const passed = (slackHz) =>
        [49.72, 49.65, 49.58, 49.51, 49.44, 49.37].filter((hz) => outcomes.relays.nadirHz + slackHz < hz)
          .length;
      const stages = Math.round(outcomes.relays.totalMw / (400 / 6));
      expect(stages).toBeGreaterThanOrEqual(passed(0.003));
      expect(stages).toBeLessThanOrEqual(passed(-0.003));
    }
  });

  it("sheds nothing when there is no event", async () => {
    const { outcomes, decision } = await compare(swingPlant({ lossMw: 0 }), { seed: 1 });
    expect(decision).toBeUndefined();
    expect(new Set(Object.values(outcomes).map(({ totalMw }) => totalMw))).toEqual(new Set([0]));
  });
});

describe("calibration on the plant", async () => {
  // Governors weaker than in training make the recorded errors too kind.
  const weak = swingPlant({ gain: 320 });
  const runs = await runAll(closedLoop, listScenarios("calibration", 1, 300), weak);
  const calibrated = calibrateController(controller, runs, { seed: 1 });

  it("restores the confidence where the recordings were misleading", async () => {
    const safeShare = async (subject) => {
      const fresh = await runAll(createClosedLoop(subject), listScenarios("evaluation", 1, 200), weak);
      return fresh.filter(({ nadirHz }) => nadirHz >= 49.3).length / 200;
    };
    expect(await safeShare(controller)).toBeLessThan(0.8);
    expect(await safeShare(calibrated)).toBeGreaterThanOrEqual(0.95);
  });

  it("counts collapsed and failed scenarios against the coverage", () => {
    const collapsed = runs.slice(0, 20).map((run) => ({ ...run, collapse: "diverged" }));
    const doubtful = calibrateController(controller, [...runs, ...collapsed], { seed: 1 }, 10);
    expect(doubtful.margin.lostEvents).toBe(calibrated.margin.lostEvents + 30);
    expect(marginWarnings(doubtful).join()).toContain("No margin would have saved");
  });

  it("refuses too few scenarios", () => {
    expect(() => calibrateController(controller, runs.slice(0, 5), { seed: 1 })).toThrow(
      "Run more scenarios",
    );
  });
});

describe("other margins", () => {
  const rising = (values) => values.every((value, index) => index === 0 || value >= values[index - 1]);

  it("rise with the radius, and robust is at least its nadir-only rival", () => {
    expect(rising(Object.values(radiusMargins(controller)).map(({ marginHz }) => marginHz))).toBe(true);
    const { robust, robustNadir } = baselineMargins(controller);
    expect(robust.marginHz).toBeGreaterThanOrEqual(robustNadir.marginHz);
  });

  it("cost more as the confidence rises, and say where the errors stop supporting it", () => {
    const windows = listScenarios("evaluation", 1, 20).map((scenario) => play(scenario, [0, 0]).window);
    const points = costByConfidence(controller, windows, [0.8, 0.95, 0.99, 0.999]);
    expect(rising(points.map(({ meanCost }) => meanCost))).toBe(true);
    expect(points.map(({ supported }) => supported)).toEqual([true, true, false, false]);
    expect(points[3].marginHz).toBeGreaterThan(1.1 * points[2].marginHz);
    expect(points[1].marginHz).toBeCloseTo(controller.margin.marginHz, 9);
  });
});
