import type { PlantNeeds } from "@drefc/plant";
import type { Regulator } from "../regulator.js";

/** What a plant must measure and offer for this regulator to run on it. */
export function plantNeedsOf({ reading: { nominalHz, stepSeconds, columns }, links }: Regulator): PlantNeeds {
  return {
    nominalHz,
    stepSeconds,
    links: links.map(({ name }) => name),
    voltages: columns.voltages.map(String),
  };
}
