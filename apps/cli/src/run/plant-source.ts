import type { Grid } from "@drefc/grid";
import type { Plant, PlantDescription } from "@drefc/plant";
import { digest } from "./digest.js";
import { DEFAULT_RETRIES, DEFAULT_TIME_LIMIT_SECONDS, type PlantOptions } from "./run-options.js";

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
}

/** Reads the options' grid file, if they name one. */
export async function readPlantSource(options: PlantOptions): Promise<PlantSource> {
  return {
    command: options.plant,
    grid: options.grid === undefined ? undefined : await (await import("@drefc/grid")).readGrid(options.grid),
    timeLimitSeconds: options.timeLimit ?? DEFAULT_TIME_LIMIT_SECONDS,
    retries: options.retries ?? DEFAULT_RETRIES,
  };
}

/** Starts a plant. */
export async function openPlant(source: PlantSource): Promise<{ plant: Plant; identity: PlantIdentity }> {
  if (source.command !== undefined) {
    const plant = await (await import("@drefc/plant")).startProcessPlant(source.command, source);
    const { description } = plant;
    return { plant, identity: { description, digest: digest(JSON.stringify(description)) } };
  }
  const { BUILT_IN_GRID, createGridPlant } = await import("@drefc/grid");
  const grid = source.grid ?? BUILT_IN_GRID;
  const plant = createGridPlant(grid);
  return { plant, identity: { description: plant.description, digest: digest(JSON.stringify(grid)) } };
}
