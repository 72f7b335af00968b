import type { LiveController } from "@drefc/workflow";
import type { Controller } from "./controller.js";
import { sheddableMw } from "./resources.js";

/** Each stage's threshold, as a share of the way from the nominal frequency down to the limit. */
const STAGE_DEPTHS = [0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
const PICKUP_SECONDS = 0.1;

/**
 * Conventional under-frequency relays. Each stage sheds an equal part of every resource
 * once the frequency has stayed under its threshold for the pickup time. The thresholds lie above the limit:
 * relays set below it, as a last line of defence is, could not hold it and would be no rival.
 */
export function createRelays({ reading, limitHz, resources }: Controller): LiveController {
  const thresholdsHz = STAGE_DEPTHS.map((depth) => reading.nominalHz - depth * (reading.nominalHz - limitHz));
  const pickupSamples = Math.round(PICKUP_SECONDS / reading.stepSeconds) + 1;
  const recentHz: number[] = [];
  let stages = 0;
  return {
    push({ frequencyHz }) {
      if (recentHz.push(frequencyHz) > pickupSamples) recentHz.shift();
      const highestHz = Math.max(...recentHz);
      if (!(highestHz < thresholdsHz[stages])) return { actions: [] };
      stages = thresholdsHz.filter((hz) => highestHz < hz).length;
      const amounts = resources.map((load) => [
        load.name,
        sheddableMw(load, (load.maxMw * stages) / thresholdsHz.length),
      ]);
      return { actions: [{ shedMw: Object.fromEntries(amounts) }] };
    },
  };
}
