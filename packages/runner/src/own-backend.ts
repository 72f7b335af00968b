import { setImmediate } from "node:timers/promises";
import type { Plant } from "@drefc/plant";
import type { Backend } from "./backend.js";
import { identify } from "./plant-source.js";
import { toJson } from "./task.js";

/** Runs scenarios on the calling thread, on a plant that belongs to the caller and so stays open. */
export function openOwnBackend(plant: Plant): Backend {
  let stopped = false;
  return {
    plant: identify(plant),
    width: 1,
    async run({ task, payloadJson }, scenarios, deliver) {
      const run = task.prepare(JSON.parse(payloadJson));
      // The pause lets timers and signals through, which a plant that answers at once never would.
      for (let index = 0; index < scenarios.length && !stopped; index++, await setImmediate()) {
        const result = await run(plant, scenarios[index]);
        if (!stopped) deliver(index, { json: toJson(result, `The result of ${task.name}`) });
      }
    },
    close: async () => void (stopped = true),
  };
}
