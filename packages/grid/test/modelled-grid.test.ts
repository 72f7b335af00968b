import { describe, expect, it } from "vitest";
import { createGridPlant, parseGrid, readGrid, traceTrip, writeGrid } from "../src/index.js";
import { EXAMPLE_DYR, EXAMPLE_RAW, importText, inFolder } from "./psse-case.js";
import {
  inputsAt,
  largestGap,
  LINK,
  LOAD,
  MACHINE,
  nadirOf,
  REHEAT,
  runSmall,
  runStages,
  smallGrid,
} from "./small-grid.js";

const { grid } = await importText(EXAMPLE_RAW, EXAMPLE_DYR);
const TGOV1 = { model: "TGOV1", parameters: { R: 0.05, T1: 0.3, VMAX: 0.9, VMIN: 0, T2: 1.8, T3: 6, Dt: 0 } };

describe("a grid with models", () => {
  it("stays within a microhertz for 20 s with no event", () => {
    const { frequencyHz } = traceTrip(grid);
    expect(largestGap(frequencyHz, Array(211).fill(60))).toBeLessThan(1e-6);
  });

  it("is within 0.3 % of the fall of a step twenty times finer", () => {
    const [coarse, fine] = [0.1, 0.005].map((integrationSeconds) =>
      traceTrip({ ...grid, integrationSeconds }, { unit: "103:1", seconds: 10 }),
    );
    expect(largestGap(coarse.frequencyHz, fine.frequencyHz)).toBeLessThan(0.003 * (60 - fine.nadirHz));
  });

  it("follows lags of a millisecond in its usual steps", () => {
    const quick = JSON.parse(JSON.stringify(grid).replace(/"(TR|TA|Tg|Tpord|Tact)":[\d.]+/g, '"$1":0.001'));
    const [coarse, fine] = [0.1, 0.004].map((integrationSeconds) =>
      traceTrip({ ...quick, integrationSeconds }, { unit: "103:1", seconds: 6 }),
    );
    expect(largestGap(coarse.frequencyHz, fine.frequencyHz)).toBeLessThan(0.01 * (60 - fine.nadirHz));
  });

  it("settles where the droop and the turbine's power balance a step of load and a link", () => {
    const changes = { machines: [{ ...MACHINE, models: [TGOV1] }], links: [LINK], integrationSeconds: 0.1 };
    // The load takes a torque of 430 MW, at a speed of 1 + ω, and the turbine gives 400 MW and 20,000 MW for each −ω.
    expect(runSmall(changes, [900, 0, 0.1]).at(-1).frequencyHz).toBeCloseTo(50 * (1 - 30 / 20_430), 5);
  });

  it("sheds a group as it would its loads, each by its share", () => {
    const loads = [300, 200].map((mw, index) => ({
      ...LOAD,
      name: index ? "Other" : "Load",
      bus: 2 - index,
      mw,
    }));
    const single = { loads: loads.map((load) => ({ ...load, shed: { maxMw: load.mw / 5 } })) };
    const grouped = {
      loads: loads.map((load) => ({ ...load, shed: undefined, group: "All" })),
      shedGroups: [{ name: "All", maxMw: 100 }],
    };
    const [one, other] = [single, grouped].map((changes) =>
      runSmall(changes, [20, 0, 0], [20, 0.7, 0]).flatMap((sample) => [
        sample.frequencyHz,
        ...sample.voltagesPu,
      ]),
    );
    expect(largestGap(one, other)).toBeLessThan(1e-9);
  });

  it("gives the same samples however a run is divided, and whatever ran before", () => {
    const plant = createGridPlant(grid);
    const whole = runStages(plant, { seed: 3 }, [30, 0, 0], [40, 0.2, 0]);
    runStages(plant, { seed: 3 }, [60, 0.9, 0]);
    expect(runStages(plant, { seed: 3 }, [7, 0, 0], [23, 0, 0], [1, 0.2, 0], [39, 0.2, 0])).toEqual(whole);
    expect(inputsAt(plant.description).shedMw).toHaveLength(3);
  });

  it.each([{ droop: [2, 2] }, { governorTime: [2, 2] }, { headroom: [0.1, 0.1] }])(
    "falls further when its governors are varied by %j",
    (vary) => {
      const nadir = (changes) => {
        const scenarios = { events: [{ kind: "trip", unit: "102:1" }], vary: changes };
        return nadirOf(runStages(createGridPlant({ ...grid, scenarios }), { seed: 0 }, [70, 0, 0]));
      };
      expect(nadir(vary)).toBeLessThan(nadir({}) - 0.05);
    },
  );

  it("is read back as it was written", async () => {
    const read = await inFolder((path) =>
      writeGrid(path("grid.json"), grid).then(() => readGrid(path("grid.json"))),
    );
    expect(read).toEqual(JSON.parse(JSON.stringify(grid)));
  });

  it.each([
    [{ models: [{ ...TGOV1, model: "TGOV9" }] }, /models\[0\]\.model: there is no model "TGOV9".*GGOV1/],
    [{ models: [{ ...TGOV1, parameters: { R: 0.05 } }] }, /parameters\.T1 is missing/],
    [{ models: [{ ...TGOV1, parameters: { ...TGOV1.parameters, Tx: 1 } }] }, /unknown field "Tx"/],
    [{ models: [{ ...TGOV1, parameters: { ...TGOV1.parameters, R: 0 } }] }, /R is 0/],
    [{ models: [TGOV1, TGOV1] }, /has a governor already/],
    [{ models: [], governor: REHEAT }, /do not go with the models/],
  ])("names a fault of a machine's models (%#)", (fields, message) => {
    expect(() => parseGrid(smallGrid({ machines: [{ ...MACHINE, ...fields }] }))).toThrow(message);
  });

  it("names a group that is missing", () => {
    expect(() => parseGrid(smallGrid({ loads: [{ ...LOAD, group: "North" }] }))).toThrow(
      /no "North" in shedGroups/,
    );
  });
});

describe("a trace", () => {
  it("starts to fall at 1 s, at the rate that the loss and the inertia left give", () => {
    const machines = [MACHINE, { ...MACHINE, name: "Other", mw: 50, slack: false, inertiaSeconds: 9 }];
    const { frequencyHz, lostMw } = traceTrip(smallGrid({ machines }), { unit: " other", seconds: 2 });
    expect([frequencyHz.length, lostMw]).toEqual([21, 50]);
    expect([frequencyHz[10], frequencyHz[20]]).toEqual([expect.closeTo(50, 8), expect.closeTo(49.75, 4)]);
  });

  it("lists the units of the bus when it does not know one", () => {
    expect(() => traceTrip(grid, { unit: "101:7" })).toThrow(
      /no unit "101:7" in service\. That bus has 101:1, 101:2\./,
    );
  });
});
