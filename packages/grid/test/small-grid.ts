import { createGridPlant, parseGrid } from "../src/index.js";

export const MACHINE = {
  name: "Machine",
  bus: 1,
  mw: 500,
  slack: true,
  ratedMva: 1000,
  inertiaSeconds: 5,
  transientReactancePu: 0.2,
};
export const LOAD = { name: "Load", bus: 2, mw: 500, activeZip: [0, 0, 1], shed: { maxMw: 200 } };
export const LINK = { name: "Link", bus: 2, mw: 100, maxMw: 200, rampMwPerSecond: 1e6, lagSeconds: 0.2 };
export const REHEAT = {
  model: "reheat",
  droop: 0.05,
  servoSeconds: 0.3,
  highPressureShare: 0.3,
  reheatSeconds: 6,
  maxMw: 900,
};

export const loadStep = (mw) => ({
  eventSeconds: 1,
  events: [{ kind: "loadStep", load: "Load", mw: [mw, mw] }],
});

/** One machine, a lossless line and a constant-power load that steps by 50 MW at 1 s: 0.25 Hz/s. */
export function smallGrid(changes = {}) {
  return {
    formatVersion: 1,
    name: "Small",
    nominalHz: 50,
    limitHz: 49,
    controlDelaySeconds: 0,
    network: { buses: [{ id: 1 }, { id: 2 }], branches: [{ from: 1, to: 2, reactancePu: 0.01 }] },
    machines: [MACHINE],
    loads: [LOAD],
    measurements: { voltageBuses: [1, 2], frequencyNoiseHz: 0, voltageNoisePu: 0 },
    scenarios: loadStep(50),
    ...changes,
  };
}

/** Inputs at a share of every bound. */
export function inputsAt({ loads, links }, shed = 0, link = 0) {
  return { shedMw: loads.map(({ maxMw }) => shed * maxMw), linkMw: links.map(({ maxMw }) => link * maxMw) };
}

/** Every sample of a scenario. Each stage is [steps, share of shedding, share of link power]. */
export function runStages(plant, scenario, ...stages) {
  return [
    plant.start(scenario),
    ...stages.flatMap(([steps, shed, link]) => plant.advance(inputsAt(plant.description, shed, link), steps)),
  ];
}

export const runSmall = (changes, ...stages) =>
  runStages(createGridPlant(parseGrid(smallGrid(changes))), { seed: 0 }, ...stages);

export const nadirOf = (samples) => Math.min(...samples.map(({ trueLowestHz }) => trueLowestHz));

export const largestGap = (a, b) => Math.max(...a.map((value, index) => Math.abs(value - b[index])));
