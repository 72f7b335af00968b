import type { resourceSchema } from "@drefc/study";
import type { z } from "zod";

/** A load that may be shed. */
export type Resource = z.output<typeof resourceSchema>;

/** Rounds an amount to what a resource can shed: up to whole blocks, and no more than it has. */
export function sheddableMw({ maxMw, stepMw }: Pick<Resource, "maxMw" | "stepMw">, wantedMw: number): number {
  if (stepMw === undefined) return Math.min(wantedMw, maxMw);
  const blocks = Math.min(Math.ceil(wantedMw / stepMw - 1e-9), Math.floor(maxMw / stepMw + 1e-9));
  return Math.min(Math.max(blocks, 0) * stepMw, maxMw);
}

/** For each resource, whether the model has it lift the frequency over the horizon as a whole. */
export function liftsFrequency(heldResponse: readonly (readonly number[])[]): boolean[] {
  return heldResponse[0].map((_, index) => heldResponse.reduce((sum, row) => sum + row[index], 0) > 0);
}
