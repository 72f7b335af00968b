import { isInputError } from "@drefc/files";
import { describe, expect, it } from "vitest";
import { BUILT_IN_GRID, createGridPlant, parseGrid } from "../src/index.js";
import { LINK, LOAD, loadStep, MACHINE, REHEAT, smallGrid } from "./small-grid.js";

const { network } = smallGrid();
const other = { ...MACHINE, name: "Other", slack: false };
const machine = (changes) => ({ machines: [{ ...MACHINE, ...changes }] });
const load = (changes) => ({ loads: [{ ...LOAD, ...changes }] });
const branch = (changes) => ({ network: { ...network, branches: [{ ...network.branches[0], ...changes }] } });
const event = (entry) => ({ scenarios: { events: [entry] } });
const spareBus = { ...network, buses: [...network.buses, { id: 3 }] };
const lowFlux = {
  directReactancePu: 0.1,
  quadratureReactancePu: 1,
  directSeconds: 5,
  quadratureSeconds: 1,
  exciter: { gain: 1, lagSeconds: 1 },
};

describe("parseGrid", () => {
  it("accepts its own result after a trip through JSON, unchanged", () => {
    for (const grid of [BUILT_IN_GRID, parseGrid(smallGrid())]) {
      expect(parseGrid(JSON.parse(JSON.stringify(grid)))).toStrictEqual(grid);
    }
  });

  it.each([
    [
      "a misspelt key",
      machine({ dampingPU: 1 }),
      /machines\[0\]: unknown field "dampingPU". Did you mean "dampingPu"/,
    ],
    ["a later format", { formatVersion: 2 }, /formatVersion is 2.*Upgrade/],
    ["a case that is not inlined", { network: { matpower: "case9.m" } }, /readGrid/],
    ["a limit in per unit", { limitHz: 0.985 }, /limitHz: 0.985/],
    [
      "a droop in per cent",
      machine({ governor: { ...REHEAT, droop: 5 } }),
      /governor\.droop.*0\.05.*found 5/,
    ],
    [
      "an unknown governor",
      machine({ governor: { ...REHEAT, model: "gas" } }),
      /governor\.model.*reheat.*hydro/,
    ],
    ["a voltage in kilovolts", machine({ voltagePu: 20 }), /voltagePu.*found 20/],
    ["x_d below x′", machine({ fluxDecay: lowFlux }), /directReactancePu: 0.1 is below/],
    [
      "a dispatch above the governor's limit",
      { machines: [MACHINE, { ...other, mw: 950, governor: REHEAT }] },
      /machines\[1\]\.mw: 950/,
    ],
    ["ZIP shares that do not add up", load({ activeZip: [0.5, 0.4, 0.3] }), /activeZip.*add up to 1/],
    [
      "more shedding than load",
      { scenarios: { ...loadStep(1), vary: { load: [0.3, 1] } } },
      /maxMw: 200 is more than the 150/,
    ],
    ["a block above the most that may be shed", load({ shed: { maxMw: 10, stepMw: 20 } }), /stepMw: 20/],
    [
      "a renewable plant above its rating",
      { renewables: [{ name: "Wind", bus: 1, mw: 9, ratedMw: 8 }] },
      /renewables\[0\]\.mw: 9/,
    ],
    [
      "a line-commutated link that reverses",
      { links: [{ ...LINK, mw: -100, converter: "lineCommutated" }] },
      /links\[0\].*reverses/,
    ],
    ["a name used twice", { links: [{ ...LINK, name: "Load" }] }, /links\[0\]\.name: "Load" is used twice/],
    ["a bus measured twice", { measurements: { voltageBuses: [1, 1] } }, /voltageBuses\[1\].*twice/],
    [
      "a bus listed twice",
      { network: { ...network, buses: [...network.buses, { id: 2 }] } },
      /buses\[2\]\.id: bus 2/,
    ],
    ["an unknown bus", branch({ to: 7 }), /branches\[0\]\.to: there is no bus 7/],
    ["a branch without impedance", branch({ reactancePu: 0 }), /branches\[0\].*impedance is zero/],
    ["no slack", machine({ slack: false }), /island of bus 1 has no slack/],
    ["two slacks", { machines: [MACHINE, { ...other, bus: 2, slack: true }] }, /2 slacks, at buses 1, 2/],
    ["a bus that nothing reaches", { network: spareBus }, /island of bus 3 has no slack/],
    [
      "machines in two islands",
      { network: spareBus, machines: [MACHINE, { ...other, bus: 3 }] },
      /machines\[1\]\.bus: no branches/,
    ],
    [
      "two set points at a bus",
      { machines: [MACHINE, { ...other, voltagePu: 1.02 }] },
      /bus 1 is held at both 1 and 1.02/,
    ],
    ["an event on an unknown unit", event({ kind: "trip", unit: "G9" }), /unit.*"G9".*Choose from Machine/],
    ["a trip of the only machine", event({ kind: "trip", unit: "Machine" }), /leaves no machine/],
    ["a reversed range", event({ kind: "loadStep", load: "Load", mw: [9, 1] }), /events\[0\]\.mw.*reversed/],
    [
      "a frequency measured at no machine",
      { measurements: { frequencyAt: "Load" } },
      /frequencyAt.*no machine "Load"/,
    ],
    [
      "a frequency measured at a machine that trips",
      {
        machines: [MACHINE, other],
        measurements: { frequencyAt: "Other" },
        ...event({ kind: "trip", unit: "Other" }),
      },
      /frequencyAt: "Other" trips/,
    ],
    ["an event after the end", { durationSeconds: 1 }, /eventSeconds: no sample follows/],
  ])("names %s", (_, changes, message) => {
    const parse = () => parseGrid(smallGrid(changes), "my.json");
    expect(parse).toThrow(message);
    expect(parse).toThrow(
      expect.toSatisfy((error) => isInputError(error) && error.message.startsWith("my.json:")),
    );
  });

  it.each([null, 3, [], "grid"])("refuses the document %j", (document) => {
    expect(() => parseGrid(document)).toThrow(/^grid: expected object/);
  });

  it("guards createGridPlant too", () => {
    expect(() => createGridPlant({ ...BUILT_IN_GRID, nominalHz: NaN })).toThrow(/nominalHz/);
  });
});
