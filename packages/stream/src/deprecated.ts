import type { TimeGrid } from "./grid-sampler.js";

/** @deprecated Use `TimeGrid`. The `Grid` of `@drefc/grid` is a power system. */
export type Grid = TimeGrid;
