import { describe, expect, it } from "vitest";
import { readReference } from "../../../test/reference.js";
import { createGridPlant, parseGrid, solvePowerFlow } from "../src/index.js";
import { largestGap, runStages } from "./small-grid.js";

const read = (name) => readReference(`wscc9/${name}`);
const source = JSON.parse(read("case.json"));
const grid = parseGrid({
  formatVersion: 1,
  name: "WSCC",
  nominalHz: source.nominalHz,
  limitHz: 59,
  stepSeconds: 0.05,
  controlDelaySeconds: 0,
  network: {
    buses: source.powerFlow.v.map((_, index) => ({ id: index + 1 })),
    branches: source.lines.map(({ from, to, r, x, b }) => ({
      from,
      to,
      resistancePu: r,
      reactancePu: x,
      chargingPu: b,
    })),
  },
  machines: source.machines.map(({ bus, p = 0, v, slack, H, D, xdPrime, R, T1, T2, T3, vMax, vMin }) => ({
    name: `G${bus}`,
    bus,
    mw: 100 * p,
    voltagePu: v,
    slack,
    ratedMva: 100,
    inertiaSeconds: H,
    dampingPu: D,
    transientReactancePu: xdPrime,
    governor: {
      model: "reheat",
      droop: R,
      servoSeconds: T1,
      highPressureShare: T2 / T3,
      reheatSeconds: T3,
      minMw: 100 * vMin,
      maxMw: 100 * vMax,
    },
  })),
  loads: source.loads.map(({ bus, p, q }) => ({
    name: `L${bus}`,
    bus,
    mw: 100 * p,
    mvar: 100 * q,
    activeZip: [1, 0, 0],
    shed: bus === 5 ? { maxMw: 100 * p } : undefined,
  })),
  measurements: { voltageBuses: [5], frequencyNoiseHz: 0, voltageNoisePu: 0 },
  scenarios: { eventSeconds: 1, events: [{ kind: "trip", unit: "G3" }] },
});

it("the nine-bus power flow matches ANDES to 1e-5 pu", () => {
  const { buses, machines } = solvePowerFlow(grid);
  expect(
    largestGap(
      buses.map((bus) => bus.voltagePu),
      source.powerFlow.v,
    ),
  ).toBeLessThan(1e-5);
  expect(
    largestGap(
      buses.map((bus) => bus.angleDegrees),
      source.powerFlow.angleDeg,
    ),
  ).toBeLessThan(1e-4);
  expect(Math.abs(machines[0].mw / 100 - source.powerFlow.slackP)).toBeLessThan(1e-5);
});

describe.each([
  ["trip.csv", 0],
  ["trip-shed.csv", 0.3],
])("the nine-bus trajectory %s", (file, shedShare) => {
  const rows = read(file)
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));
  const column = (index) => rows.map((row) => row[index]);

  const simulate = (frequencyAt) => {
    const plant = createGridPlant({ ...grid, measurements: { ...grid.measurements, frequencyAt } });
    const all = runStages(plant, { seed: 0 }, [40], [380, shedShare]);
    return column(0).map((seconds) => all[Math.round(seconds / 0.05)]);
  };

  it("matches ANDES within 5 mHz at the centre of inertia and 0.002 pu at bus 5", () => {
    const samples = simulate(undefined);
    expect(
      largestGap(
        samples.map((sample) => sample.frequencyHz),
        column(1),
      ),
    ).toBeLessThan(0.005);
    expect(
      largestGap(
        samples.map((sample) => sample.voltagesPu[0]),
        column(3),
      ),
    ).toBeLessThan(0.002);
  });

  it("matches ANDES within 5 mHz at machine 2, through every swing", () => {
    expect(
      largestGap(
        simulate("G2").map((sample) => sample.frequencyHz),
        column(2),
      ),
    ).toBeLessThan(0.005);
  });
});
