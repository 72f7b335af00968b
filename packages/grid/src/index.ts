export { BUILT_IN_GRID, THREE_AREA_GRID } from "./built-in-grid.js";
export { describeScenario, type ScenarioDescription } from "./describe-scenario.js";
export type { Grid } from "./format/grid-schema.js";
export { parseGrid } from "./format/parse-grid.js";
export { createGridPlant, type GridPlant } from "./grid-plant.js";
export { type PowerFlow, solvePowerFlow } from "./power-flow.js";
export { readCseeFsGrid, readGrid } from "./read-grid.js";
