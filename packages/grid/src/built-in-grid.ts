import type { Grid } from "./format/grid-schema.js";
import { parseGrid } from "./format/parse-grid.js";
import document from "./grids/built-in.json" with { type: "json" };

/**
 * A fictional 50 Hz system with a high share of wind and solar: five thermal and two hydro units, six
 * sheddable loads and three HVDC links. Its scenarios trip a unit, step a load or block a link.
 */
export const BUILT_IN_GRID: Grid = /* @__PURE__ */ parseGrid(document, "the built-in grid");
