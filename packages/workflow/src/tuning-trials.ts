import type { Outcome } from "@drefc/evaluation";
import { listScenarios } from "@drefc/plant";
import type { Comparer } from "./compare.js";
import type { KindTypes } from "./kind.js";
import type { Contenders } from "./methods.js";
import type { TuningTrials } from "./rival.js";

/**
 * Gives each method its trials on the calibration scenarios of a seed. Methods with the same `prepareProbe` share
 * the runs of equal probes.
 */
export function createTrials<T extends KindTypes>(
  comparer: Comparer<T>,
  seed: number,
  events: number,
): (method: string, prepareProbe?: unknown) => TuningTrials {
  const probed: { prepare: unknown; key: string; results: ReadonlyMap<number, unknown> }[] = [];

  async function run(tried: Contenders[string], indices: readonly number[]): Promise<Map<number, Outcome>> {
    if (indices.length === 0) return new Map();
    const all = listScenarios(
      "calibration",
      seed,
      1 + indices.reduce((most, index) => Math.max(most, index)),
    );
    const indexOfSeed = new Map(all.map((scenario, index) => [scenario.seed, index]));
    const chosen = indices.map((index) => all[index]);
    const { values, scenarios } = await comparer.outcomes({ tried }, chosen, `Tuning ${tried.method}`);
    return new Map(values.map((value, at) => [indexOfSeed.get(scenarios[at].seed) as number, value.tried]));
  }

  return (method, prepare) => ({
    events,
    tryOut: (settings, indices) => run({ method, settings }, indices),
    async probe(request, indices) {
      const key = JSON.stringify([request, indices]);
      let found = probed.find((entry) => entry.prepare === prepare && entry.key === key);
      if (!found)
        probed.push((found = { prepare, key, results: await run({ method, probe: request }, indices) }));
      return found.results;
    },
  });
}
