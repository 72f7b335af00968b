import type { Outcome } from "@drefc/evaluation";
import { type Plant, runScenario, type Scenario } from "@drefc/plant";
import type { Controller } from "./controller.js";
import { priceOf, sheddableMw } from "./resources.js";

/** Each stage's threshold, as a share of the way from the nominal frequency down to the limit. */
const STAGE_DEPTHS = [0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
const PICKUP_SECONDS = 0.1;

/**
 * Runs a scenario under conventional under-frequency relays. Each stage sheds an equal part of every resource
 * once the frequency has stayed under its threshold for the pickup time. The thresholds lie above the limit:
 * relays set below it, as a last line of defence is, could not hold it and would be no rival.
 */
export async function runRelays(
  { reading, limitHz, resources }: Controller,
  plant: Plant,
  scenario: Scenario,
): Promise<Outcome> {
  const thresholdsHz = STAGE_DEPTHS.map((depth) => reading.nominalHz - depth * (reading.nominalHz - limitHz));
  const pickupSamples = Math.round(PICKUP_SECONDS / reading.stepSeconds) + 1;
  let stages = 0;
  let shedMw = resources.map(() => 0);
  const run = await runScenario(plant, scenario, (history) => {
    const highestHz = Math.max(...history.slice(-pickupSamples).map(({ frequencyHz }) => frequencyHz));
    if (!(highestHz < thresholdsHz[stages])) return {};
    stages = thresholdsHz.filter((hz) => highestHz < hz).length;
    shedMw = resources.map((resource) =>
      sheddableMw(resource, (resource.maxMw * stages) / thresholdsHz.length),
    );
    return { shedMw, holdSamples: stages === thresholdsHz.length ? Infinity : 1 };
  });
  return { ...run, ...priceOf(resources, shedMw) };
}
