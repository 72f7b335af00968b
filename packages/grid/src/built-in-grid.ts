import type { Grid } from "./format/grid-schema.js";
import { parseGrid } from "./format/parse-grid.js";
import document from "./grids/built-in.json" with { type: "json" };
import threeArea from "./grids/three-area.json" with { type: "json" };

/**
 * A fictional 50 Hz system with a high share of wind and solar: five thermal and two hydro units, six
 * sheddable loads and three HVDC links. Its scenarios trip a unit, step a load or block a link.
 */
export const BUILT_IN_GRID: Grid = /* @__PURE__ */ parseGrid(document, "the built-in grid");

/**
 * A harder fictional system at 60 Hz: three areas on weak ties, with a meter at a bus, second trips, scarce
 * headroom, slow breakers and small links.
 */
export const THREE_AREA_GRID: Grid = /* @__PURE__ */ parseGrid(threeArea, "the three-area grid");

/** The grids that a name selects in place of a file. */
export const NAMED_GRIDS: ReadonlyMap<string, Grid> = new Map([
  ["built-in", BUILT_IN_GRID],
  ["three-area", THREE_AREA_GRID],
]);
