import { readFileSync } from "node:fs";
import { BUILT_IN_GRID, createGridPlant } from "@drefc/grid";
import { listScenarios } from "@drefc/plant";
import { parseRegulator } from "../src/index.js";

/** A regulator of the first format, fitted to the built-in grid. Every later release must open this very file. */
export const document = JSON.parse(
  readFileSync(new URL("fixtures/regulator-v1.json", import.meta.url), "utf8"),
);
export const regulator = parseRegulator(document);
export const plant = createGridPlant(BUILT_IN_GRID);
export const scenarios = listScenarios("evaluation", 77, 24);

/** The scenario of these whose frequency falls furthest without support. */
export const hardest = scenarios
  .map((scenario) => {
    plant.start(scenario);
    const samples = plant.advance({ shedMw: Array(6).fill(0), linkMw: [0, 0, 0] }, 100);
    return { scenario, nadirHz: Math.min(...samples.map((sample) => sample.trueLowestHz)) };
  })
  .sort((a, b) => a.nadirHz - b.nadirHz)[0].scenario;

export const total = (row) => row.reduce((sum, mw) => sum + mw, 0);

export function withLinks(change) {
  return { ...regulator, links: regulator.links.map((link, index) => ({ ...link, ...change(link, index) })) };
}
