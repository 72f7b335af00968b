import type { PlantNeeds } from "@drefc/plant";
import type { Controller } from "./controller.js";

/** What a plant must measure and offer for this controller to run on it. */
export function plantNeedsOf({ reading, resources }: Controller): PlantNeeds {
  const { nominalHz, stepSeconds, columns } = reading;
  return {
    nominalHz,
    stepSeconds,
    voltages: columns.voltages.map(String),
    loads: resources.map(({ name }) => name),
  };
}
