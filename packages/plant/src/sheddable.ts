import type { PlantLoad } from "./plant.js";

/** Rounds an amount to what a resource can shed: up to whole blocks, and no more than it has. */
export function sheddableMw(
  { maxMw, stepMw }: Pick<PlantLoad, "maxMw" | "stepMw">,
  wantedMw: number,
): number {
  if (stepMw === undefined) return Math.min(wantedMw, maxMw);
  const blocks = Math.min(Math.ceil(wantedMw / stepMw - 1e-9), Math.floor(maxMw / stepMw + 1e-9));
  return Math.min(Math.max(blocks, 0) * stepMw, maxMw);
}
