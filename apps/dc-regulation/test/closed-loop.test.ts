import { createForecaster, replayErrors, toWindow } from "@drefc/closed-loop";
import { createPredictor } from "@drefc/koopman";
import { beforeAll, describe, expect, it } from "vitest";
import { createClosedLoop, METHODS, summariseRegulation, timeTicks } from "../src/index.js";
import { hardest, plant, regulator, scenarios, total, withLinks } from "./saved-regulator.js";

function expectWithinLimits({ linkMw }, links) {
  links.forEach(({ minMw, maxMw, rampMwPerSecond }, link) => {
    const series = linkMw.map((row) => row[link]);
    expect(Math.min(...series)).toBeGreaterThanOrEqual(minMw);
    expect(Math.max(...series)).toBeLessThanOrEqual(maxMw);
    const moves = series.slice(1).map((mw, step) => Math.abs(mw - series[step]));
    expect(Math.max(...moves)).toBeLessThanOrEqual(rampMwPerSecond * 0.1 + 1e-9);
  });
}

describe("on the nonlinear grid", () => {
  const runs = {};
  let methods;
  beforeAll(async () => {
    for (const method of METHODS) {
      const run = createClosedLoop(regulator, method);
      runs[method] = [];
      for (const scenario of scenarios) runs[method].push(await run(plant, scenario));
    }
    const outcomes = scenarios.map((_, i) =>
      Object.fromEntries(METHODS.map((name) => [name, runs[name][i].outcome])),
    );
    ({ methods } = summariseRegulation(regulator, outcomes));
  });

  it("saves events that fall without support, for less than the static, robust and droop methods", () => {
    expect(methods.none.safeShare).toBeLessThan(0.6);
    expect(methods.drefc.safeShare).toBe(1);
    expect(methods.drefc.meanCost).toBeLessThan(methods.static.meanCost);
    expect(methods.static.meanCost).toBeLessThan(methods.robust.meanCost);
    expect(methods.robust.meanCost).toBeLessThan(methods.droop.meanCost);
  });

  it("keeps every method within the power and ramp limits", () => {
    for (const { trace } of Object.values(runs).flat()) expectWithinLimits(trace, regulator.links);
  });

  it("rises once and withdraws once, all the way and without a jolt", () => {
    expect(methods.drefc.meanTravelMw / (2 * methods.drefc.meanMw)).toBeLessThan(1.15);
    for (const { trace, outcome } of runs.drefc) {
      const totals = trace.linkMw.map(total);
      expect(totals.at(-1)).toBe(0);
      const falls = totals.slice(1).map((mw, step) => totals[step] - mw);
      expect(Math.max(...falls)).toBeLessThan(2 + 0.12 * outcome.totalMw);
    }
  });

  it("plans to stay above the limit by the margin at every step that it can steer", () => {
    const first = regulator.errors.leadSteps[0] - 1;
    const slacks = runs.drefc.flatMap(({ plans }) =>
      plans.map((plan) =>
        Math.min(...plan.predictedHz.map((hz, step) => hz - 49.25 - plan.marginsHz[step]).slice(first)),
      ),
    );
    expect(Math.min(...slacks)).toBeCloseTo(0, 6);
  });

  it("measures cost and energy as integrals over the trace", () => {
    const { trace, outcome } = runs.drefc[scenarios.indexOf(hardest)];
    expect(outcome.cost).toBeCloseTo(0.1 * total(trace.linkMw.flat().map((mw) => mw * mw)), 6);
    expect(outcome.energyMwh).toBeCloseTo(total(trace.linkMw.flat()) / 36_000, 9);
    expect(outcome.totalMw).toBeCloseTo(Math.max(...trace.linkMw.map(total)), 9);
  });

  it("conditions on exactly the errors that training would find in a recording of the run", () => {
    const { trace, plans } = runs.drefc[scenarios.indexOf(hardest)];
    const event = { ...trace, inputsMw: trace.linkMw, decisionIndex: 18 };
    const { pastCount, leadSteps } = regulator.errors;
    const forecaster = createForecaster(regulator.model, 50, leadSteps.at(-1));
    const ticks = replayErrors(event, forecaster, { tickSteps: 2, pastCount }, leadSteps, 50).slice(0, 100);
    expect(ticks.slice(0, 6).map(({ pastHz }) => pastHz.length)).toEqual([0, 1, 2, 3, 4, 4]);
    expect(plans.slice(0, 100).map((plan) => plan.pastErrorsHz)).toEqual(ticks.map(({ pastHz }) => pastHz));

    const predicted = createPredictor(regulator.model, 6).predict(
      toWindow(event, 50),
      trace.linkMw.slice(38, 44),
      38,
    );
    expect(ticks[11].pastHz[3]).toBeCloseTo(50 + predicted[1] - trace.frequencyHz[40], 10);
    expect(ticks[10].futureHz[0]).toBeCloseTo(50 + predicted[5] - trace.frequencyHz[44], 10);
  });

  it("times the very ticks of a run", () => {
    const [{ trace, plans }] = runs.drefc;
    expect(timeTicks(regulator, "drefc", [trace]).ticks - plans.length).toBeOneOf([0, 1]);
    expect(timeTicks(regulator, "none", [trace])).toBeUndefined();
  });
});

describe("in a hard event", () => {
  it("starts in time for links that ramp ten times more slowly", async () => {
    const slow = withLinks((link) => ({ rampMwPerSecond: link.rampMwPerSecond / 10 }));
    const { outcome, trace } = await createClosedLoop(slow)(plant, hardest);
    expectWithinLimits(trace, slow.links);
    expect(outcome.nadirHz).toBeGreaterThan(49.25);
  });

  it("gives all that small links have, and reports the shortfall", async () => {
    const small = withLinks(() => ({ maxMw: 15 }));
    const { outcome, trace, plans } = await createClosedLoop(small)(plant, hardest);
    expectWithinLimits(trace, small.links);
    expect(outcome.insufficient).toBe(true);
    expect(total(trace.linkMw[30])).toBeCloseTo(45, 3);
    const plan = plans.find(({ timeSeconds }) => timeSeconds >= 4);
    expect(49.25 - outcome.nadirHz).toBeGreaterThan(0.2);
    expect(Math.abs(plan.shortfallHz - (49.25 - outcome.nadirHz))).toBeLessThan(0.05);
  });

  it("shares the support in inverse proportion to cost", async () => {
    const priced = withLinks((_, link) => ({ cost: link === 0 ? 4 : 1 }));
    const [dear, cheap] = (await createClosedLoop(priced)(plant, hardest)).trace.linkMw[35];
    expect(cheap / dear).toBeGreaterThan(3);
    expect(cheap / dear).toBeLessThan(5.3);
  });
});

it("counts nadirs above a third of the way to the limit as over-control, and failed scenarios as unsafe", () => {
  const at = (nadirHz) => ({
    drefc: { nadirHz, totalMw: 0, cost: 0, energyMwh: 1, travelMw: 0, insufficient: false, unfamiliar: true },
  });
  const options = { methods: ["drefc"], failed: [{ seed: 1, message: "crashed" }] };
  const { methods, overControlHz } = summariseRegulation(
    regulator,
    [49.8, 49.7, 49.3, 49.2].map(at),
    options,
  );
  expect(overControlHz).toBe(49.75);
  expect(methods.drefc).toMatchObject({
    events: 5,
    safeShare: 0.6,
    overControlShare: 0.25,
    meanEnergyMwh: 1,
    unfamiliar: 4,
  });
});
