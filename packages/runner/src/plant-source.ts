import type { Grid } from "@drefc/grid";
import { type Plant, type PlantDescription, startProcessPlant } from "@drefc/plant";
import { digest } from "./digest.js";
import { type PlantOptions, warnerOf } from "./options.js";

/** All that a thread needs to start a plant: a command, a grid, or neither for the built-in grid. */
export interface PlantSource {
  readonly command?: string;
  readonly grid?: Grid;
  readonly timeLimitSeconds: number;
  readonly retries: number;
}

/** What tells one plant from another, on any machine. */
export interface PlantIdentity {
  readonly description: PlantDescription;
  /** Covers the whole of a grid, and the description of a process. */
  readonly digest: string;
  readonly imported?: Grid["imported"];
}

/** Reads the options' grid file, if they name one. */
export async function readPlantSource(options: PlantOptions): Promise<PlantSource> {
  const { plant, durationSeconds, timeLimitSeconds = 60, retries = 2 } = options;
  const onWarning = warnerOf(options, "warnings");
  const { grid: named = durationSeconds ? "built-in" : undefined } = options;
  const grid =
    typeof named === "string" ? await (await import("@drefc/grid")).readGrid(named, { onWarning }) : named;
  return {
    command: typeof plant === "string" ? plant : undefined,
    grid: grid && durationSeconds ? { ...grid, durationSeconds } : grid,
    timeLimitSeconds,
    retries,
  };
}

/** Starts a plant. */
export async function openPlant(source: PlantSource): Promise<{ plant: Plant; identity: PlantIdentity }> {
  if (source.command !== undefined) {
    const plant = await startProcessPlant(source.command, source);
    return { plant, identity: identify(plant) };
  }
  const { BUILT_IN_GRID, createGridPlant } = await import("@drefc/grid");
  const grid = source.grid ?? BUILT_IN_GRID;
  const plant = createGridPlant(grid);
  return { plant, identity: { ...identify(plant, grid), imported: grid.imported } };
}

/** The identity of a plant, from all that is known of it. */
export function identify({ description }: Plant, known: object = description): PlantIdentity {
  return { description, digest: digest(JSON.stringify(known)) };
}
