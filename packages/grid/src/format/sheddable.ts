import type { PlantLoad } from "@drefc/plant";
import type { Grid } from "./grid-schema.js";

/** One input of shedding: a load, or a group of them. */
export interface Sheddable {
  readonly resource: PlantLoad;
  /** Its field in the grid file. */
  readonly place: string;
  /** The indices of its loads. */
  readonly members: readonly number[];
}

/** What may be shed, in the order of a plant's inputs: the single loads, then the groups. */
export function listSheddable({ loads, shedGroups = [] }: Grid): Sheddable[] {
  return [
    ...loads.flatMap(({ name, shed }, index) =>
      shed ? [{ resource: { name, ...shed }, place: `loads[${index}].shed`, members: [index] }] : [],
    ),
    ...shedGroups.map((resource, index) => ({
      resource,
      place: `shedGroups[${index}]`,
      members: [...loads.keys()].filter((load) => loads[load].group === resource.name),
    })),
  ];
}
