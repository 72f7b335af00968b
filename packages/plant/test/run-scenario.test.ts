import { describe, expect, it } from "vitest";
import { runScenario, traceScenario } from "../src/index.js";
import { createRampPlant } from "./ramp-plant.js";

const scenario = { seed: 1 };
const idle = () => ({ holdSamples: Infinity });

describe("runScenario", () => {
  it("asks the policy at every sample but the last, with all samples so far", async () => {
    const seen = [];
    const run = await runScenario(createRampPlant(), scenario, (history) => (seen.push(history.length), {}));
    expect(seen).toEqual(Array.from({ length: 30 }, (_, index) => index + 1));
    expect(run).toEqual({ nadirHz: expect.closeTo(47, 9) });
  });

  it("makes one call for a hold, with the same result as a call for each sample", async () => {
    const [held, stepped] = [createRampPlant(), createRampPlant()];
    const run = await traceScenario(held, scenario, ({ length }) =>
      length === 1 ? { holdSamples: 5 } : { shedMw: [60, 60], holdSamples: Infinity },
    );
    expect(held.calls.map(({ steps }) => steps)).toEqual([5, 25]);
    expect(run.nadirHz).toBeCloseTo(49.5, 9);
    expect(
      await traceScenario(stepped, scenario, ({ length }) => (length === 6 ? { shedMw: [60, 60] } : {})),
    ).toEqual(run);
  });

  it("takes the nadir from the true frequency, not the measured one", async () => {
    const plant = createRampPlant({ 3: { trueLowestHz: 46 }, 4: { frequencyHz: 45 } });
    expect((await runScenario(plant, scenario, idle)).nadirHz).toBe(46);
  });

  it.each([0, 7])("ends at a collapse in sample %d", async (step) => {
    const run = await traceScenario(createRampPlant({ [step]: { collapse: "diverged" } }), scenario, idle);
    expect(run.collapse).toBe("diverged");
    expect([run.trace.timeSeconds.length, run.trace.shedMw.length]).toEqual([step + 1, step + 1]);
  });

  it("stops early on request, even within a hold", async () => {
    const end = async (options) =>
      (await traceScenario(createRampPlant(), scenario, idle, options)).trace.timeSeconds.at(-1);
    expect(await end({ untilSeconds: 0.3 })).toBe(0.3);
    expect(await end({ stopBelowHz: 48.5 })).toBe(2);
    expect(await end({ stopBelowHz: 40, untilSeconds: 99 })).toBe(3);
  });

  it("never takes a run that was cut short without a collapse for a whole one", async () => {
    const plant = { ...createRampPlant(), advance: () => [] };
    await expect(runScenario(plant, scenario, idle)).rejects.toThrow(/0 samples for 30 steps/);
  });

  it.each([
    [{ shedMw: [1] }, /shedMw is \[1\]. Give 2/],
    [{ linkMw: [NaN] }, /linkMw is \[NaN\]/],
    [{ holdSamples: 0 }, /holdSamples is 0/],
    [{ holdSamples: 1.5 }, /holdSamples is 1.5/],
  ])("refuses the action %j", async (action, message) => {
    await expect(runScenario(createRampPlant(), scenario, () => action)).rejects.toThrow(message);
  });
});

describe("traceScenario", () => {
  it("puts an input at the sample from which it acts, even if the policy reuses its array", async () => {
    const linkMw = [0];
    const { trace } = await traceScenario(createRampPlant(), scenario, ({ length }) => {
      linkMw[0] = length;
      return { linkMw };
    });
    expect(trace.linkMw.slice(0, 3)).toEqual([[1], [2], [3]]);
    expect(trace.frequencyHz[3] - trace.frequencyHz[2]).toBeCloseTo((3 - 100) / 1000, 9);
  });
});
