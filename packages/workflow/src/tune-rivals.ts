import type { Outcome } from "@drefc/evaluation";
import { listScenarios } from "@drefc/plant";
import type { Session } from "@drefc/runner";
import { createComparer } from "./compare.js";
import type { ControllerKind, KindTypes } from "./kind.js";
import { type Contenders, methodsOf } from "./methods.js";

/** The settings of each of these methods that has a tuning, found on calibration scenarios. */
export async function tuneRivals<T extends KindTypes>(
  session: Session,
  kind: ControllerKind<T>,
  controller: T["controller"],
  { methods, seed, events }: { methods: readonly string[]; seed: number; events: number },
): Promise<Record<string, unknown>> {
  const comparer = createComparer(session, kind, controller);
  const known = methodsOf(kind);
  const tuned: Record<string, unknown> = {};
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

  for (const method of methods) {
    const { tuning } = known[method];
    if (!tuning) continue;
    const prepare = tuning.prepareProbe;
    tuned[method] = await session.plan(tuning.runs(controller.confidence, events), () =>
      tuning.tune(controller, {
        events,
        tryOut: (settings, indices) => run({ method, settings }, indices),
        async probe(request, indices) {
          const key = JSON.stringify([request, indices]);
          let found = probed.find((entry) => entry.prepare === prepare && entry.key === key);
          if (!found)
            probed.push((found = { prepare, key, results: await run({ method, probe: request }, indices) }));
          return found.results;
        },
      }),
    );
  }
  return tuned;
}
