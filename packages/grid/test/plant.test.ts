import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BUILT_IN_GRID, createGridPlant, describeScenario, parseGrid } from "../src/index.js";
import { inputsAt, largestGap, LINK, LOAD, MACHINE, runSmall, runStages, smallGrid } from "./small-grid.js";

const plant = createGridPlant(BUILT_IN_GRID);
const silent = (grid) => ({
  ...grid,
  measurements: { ...grid.measurements, frequencyNoiseHz: 0, voltageNoisePu: 0 },
});
const seed = fc.integer({ min: 0, max: 2 ** 32 - 1 });
const share = fc.double({ min: 0, max: 1, noNaN: true });
const stages = fc.array(fc.tuple(fc.integer({ min: 0, max: 25 }), share, share), {
  minLength: 1,
  maxLength: 4,
});

describe("a grid's plant", () => {
  it("gives the same samples however advance is chunked, and whatever ran before", () => {
    const other = createGridPlant(JSON.parse(JSON.stringify(BUILT_IN_GRID)));
    fc.assert(
      fc.property(seed, stages, stages, (seed, wanted, earlier) => {
        const single = wanted.flatMap(([steps, ...inputs]) =>
          Array.from({ length: steps }, () => [1, ...inputs]),
        );
        runStages(other, { seed }, ...earlier);
        expect(runStages(other, { seed }, ...single)).toEqual(runStages(plant, { seed }, ...wanted));
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  it("adds noise of the stated size, the same whatever the inputs", () => {
    const truth = createGridPlant(silent(BUILT_IN_GRID));
    const noiseUnder = (shed) => {
      const [noisy, clean] = [plant, truth].map((each) => runStages(each, { seed: 3 }, [25], [575, shed]));
      expect(noisy.map((sample) => sample.trueLowestHz)).toEqual(clean.map((sample) => sample.trueLowestHz));
      return {
        hz: noisy.map(({ frequencyHz }, index) => frequencyHz - clean[index].frequencyHz),
        pu: noisy.map(({ voltagesPu }, index) => voltagesPu[2] - clean[index].voltagesPu[2]),
      };
    };
    const [idle, shedding] = [noiseUnder(0), noiseUnder(0.3)];
    expect(largestGap([...idle.hz, ...idle.pu], [...shedding.hz, ...shedding.pu])).toBeLessThan(1e-12);
    expect(Math.hypot(...idle.hz) / Math.sqrt(601) / 0.001).toBeCloseTo(1, 0.7);
    expect(Math.hypot(...idle.pu) / Math.sqrt(601) / 0.0005).toBeCloseTo(1, 0.7);
  });

  it("starts every scenario in a true steady state", () => {
    const late = { ...BUILT_IN_GRID, scenarios: { ...BUILT_IN_GRID.scenarios, eventSeconds: 29 } };
    const waiting = createGridPlant(silent(late));
    fc.assert(
      fc.property(seed, (seed) => {
        // An input, however small, makes the plant integrate the stretch that it would skip.
        const samples = runStages(waiting, { seed }, [100, 1e-12]);
        expect(samples[100].frequencyHz).toBeCloseTo(50, 6);
        expect(largestGap(samples[100].voltagesPu, samples[0].voltagesPu)).toBeLessThan(1e-7);
      }),
      { seed: 2, numRuns: 10 },
    );
  });

  it("clamps inputs to their bounds and never restores a load", () => {
    const changes = { links: [LINK] };
    expect(runSmall(changes, [15, 0, -1], [5, 7, 7], [5, 0, 1])).toEqual(runSmall(changes, [15], [10, 1, 1]));
  });

  it("takes a copy of its inputs", () => {
    const inputs = inputsAt(plant.description, 0.2, 0.2);
    plant.start({ seed: 1 });
    plant.advance(inputs, 1);
    inputs.shedMw.fill(0);
    inputs.linkMw.fill(0);
    const samples = plant.advance(inputsAt(plant.description, 0.2, 0.2), 5);
    expect(samples).toEqual(runStages(plant, { seed: 1 }, [6, 0.2, 0.2]).slice(2));
  });

  it("describes only the loads that may be shed, and names voltages after their buses", () => {
    const { network } = smallGrid();
    const grid = smallGrid({
      network: { ...network, buses: [{ id: 1 }, { id: 2, name: "town" }] },
      loads: [
        { name: "Hospital", bus: 2, mw: 5 },
        { ...LOAD, shed: { maxMw: 200, cost: 2, stepMw: 20 } },
      ],
    });
    const { loads, voltages } = createGridPlant(parseGrid(grid)).description;
    expect(loads).toEqual([{ name: "Load", maxMw: 200, cost: 2, stepMw: 20 }]);
    expect(voltages).toEqual(["v_bus1_pu", "v_town_pu"]);
  });

  it("refuses faulty calls by name", () => {
    const idle = inputsAt(plant.description);
    expect(() => plant.start({ seed: 1.5 })).toThrow(/seed.*1\.5/);
    expect(() => plant.advance(idle, 1)).toThrow(/Call start/);
    expect(() => plant.start({ seed: 1, shift: { inertia: 0, governorTime: 1 } })).toThrow(/shift\.inertia/);
    plant.start({ seed: 1 });
    expect(() => plant.advance(idle, -1)).toThrow(/steps is -1/);
    expect(() => plant.advance({ ...idle, shedMw: [0] }, 1)).toThrow(/shedMw has 1 values.*takes 6/);
    expect(() => plant.advance({ ...idle, linkMw: [0, NaN, 0] }, 1)).toThrow(/linkMw\[1\].*Link 2.*NaN/);
  });
});

describe("describeScenario", () => {
  const grid = parseGrid(
    smallGrid({
      machines: [MACHINE, { ...MACHINE, name: "Other", slack: false, mw: 100 }],
      links: [LINK],
      scenarios: {
        eventSeconds: 1,
        events: [
          { kind: "trip", unit: "Machine", share: [0.1, 0.3], weight: 2 },
          { kind: "loadStep", load: "Load", mw: [20, 80] },
          { kind: "linkBlock", link: "Link" },
        ],
        vary: { load: [0.9, 1.1], dispatch: [0.8, 1.2], linkSchedule: [0.5, 1.5], inertia: [0.7, 1.3] },
      },
    }),
  );

  it("gives the loss and the inertia that set the simulated rate of fall", () => {
    const small = createGridPlant(grid);
    fc.assert(
      fc.property(seed, (seed) => {
        const { lostMw, inertiaMwSeconds } = describeScenario(grid, { seed });
        const { frequencyHz } = runStages(small, { seed }, [20])[20];
        expect(frequencyHz).toBeCloseTo(50 - (25 * lostMw) / inertiaMwSeconds, 4);
      }),
      { seed: 3, numRuns: 30 },
    );
  });

  it("shows consecutive seeds drawing events by weight", () => {
    const kinds = Array.from({ length: 400 }, (_, seed) => describeScenario(grid, { seed }).kind);
    const shares = ["trip", "loadStep", "linkBlock"].map(
      (kind) => kinds.filter((k) => k === kind).length / 400,
    );
    expect(largestGap(shares, [0.5, 0.25, 0.25])).toBeLessThan(0.075);
  });

  it("shows the same event under a shift", () => {
    const plain = describeScenario(grid, { seed: 5 });
    const shifted = describeScenario(grid, { seed: 5, shift: { inertia: 0.8, governorTime: 2 } });
    expect(shifted).toEqual({ ...plain, inertiaMwSeconds: expect.closeTo(0.8 * plain.inertiaMwSeconds, 6) });
  });
});
