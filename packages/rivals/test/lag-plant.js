import { defineKind } from "@drefc/workflow";
import { COMBINED_RIVALS, HINDSIGHT, LINK_RIVALS, SHEDDING_RIVALS } from "../src/index.js";

export const LOADS = [
  { name: "North", maxMw: 300, cost: 1 },
  { name: "South", maxMw: 300, cost: 2 },
];
export const LINKS = [{ name: "Link", minMw: 0, maxMw: 400, rampMwPerSecond: 1000, cost: 1 }];
export const SYSTEM = {
  limitHz: 49,
  confidence: 0.95,
  reading: { nominalHz: 50, stepSeconds: 0.1, actAfterSeconds: 1, columns: { voltages: [] } },
};

/** From 100 to 300 MW, evenly. */
export const lostMw = (seed) => 100 + (200 * seed) / 2 ** 32;

/** A first-order system: each MW that is missing takes the frequency 5 mHz down, with a time constant of 2 s. */
export function lagPlant() {
  let [seed, step, hz] = [];
  const sample = () => ({ timeSeconds: step / 10, frequencyHz: hz, trueLowestHz: hz, voltagesPu: [] });
  const plant = {
    runs: 0,
    description: {
      ...{ name: "Lag", nominalHz: 50, limitHz: 49, stepSeconds: 0.1, durationSeconds: 12 },
      ...{ voltages: [], loads: LOADS, links: LINKS },
    },
    start(scenario) {
      plant.runs++;
      [seed, step, hz] = [scenario.seed, 0, 50];
      return sample();
    },
    advance({ shedMw, linkMw }, steps) {
      const givenMw = [...shedMw, ...linkMw].reduce((sum, mw) => sum + mw, 0);
      return Array.from({ length: steps }, () => {
        const settlesHz = 50 - 0.005 * ((step++ >= 10 ? lostMw(seed) : 0) - givenMw);
        hz = settlesHz + (hz - settlesHz) * Math.exp(-0.05);
        return sample();
      });
    },
    close() {},
  };
  return plant;
}

export const kind = defineKind({
  name: "idle",
  title: "Idle",
  module: import.meta.url,
  parse: (document) => document,
  prepareLive: () => () => ({ push: () => ({ actions: [] }) }),
  rivals: { ...SHEDDING_RIVALS, ...LINK_RIVALS, ...COMBINED_RIVALS },
  yardsticks: { hindsight: HINDSIGHT },
});
