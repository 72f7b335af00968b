import { InputError } from "@drefc/files";
import { adaptPlant } from "@drefc/plant";
import type { ScenarioTask } from "@drefc/runner";
import type { FeedFault } from "@drefc/stream";
import { runThroughFault } from "./feed-faults.js";
import type { KindDefinition, KindTypes } from "./kind.js";
import { runLive } from "./live.js";
import { rememberRuns } from "./remember-runs.js";
import type { Rival, Yardstick } from "./rival.js";
import { plantNeedsOf } from "./saved.js";

/** Methods to run, each under a label. One may run several times, with other settings, or run its tuning's `probe`. */
export type Contenders = Readonly<
  Record<
    string,
    {
      readonly method: string;
      readonly settings?: unknown;
      readonly probe?: unknown;
      readonly feedFault?: FeedFault;
    }
  >
>;

type Method<Controller> = Partial<Rival<Controller> & Yardstick<Controller>> & {
  readonly description: string;
};

/** The methods of a kind's evaluation, in the order of its table. */
export function methodsOf<T extends KindTypes>(
  kind: KindDefinition<T>,
): Record<string, Method<T["controller"]>> {
  const drefc = { description: "this controller", prepareLive: kind.prepareLive };
  return { drefc, ...kind.rivals, none: { description: "no control" }, ...kind.yardsticks };
}

/** Finds a method among these, or says which there are. */
export function findMethod<Found>(methods: Readonly<Record<string, Found>>, name: string): Found {
  if (Object.hasOwn(methods, name)) return methods[name];
  throw new InputError(`There is no method "${name}". Choose from ${Object.keys(methods).join(", ")}.`);
}

/** Prepares a function that runs each contender on one scenario, and gives its outcome or, if `traced`, its whole run. */
export function prepareComparison<T extends KindTypes>(
  kind: KindDefinition<T>,
  controller: T["controller"],
  contenders: Contenders,
  traced: boolean,
): ScenarioTask<Record<string, unknown>> {
  const methods: ReturnType<typeof methodsOf<T>> = { ...methodsOf(kind), ...kind.shiftedRivals };
  const runs = Object.entries(contenders).map(
    ([label, { method, settings, probe, feedFault }]): ScenarioTask<unknown> => {
      const found = findMethod(methods, method);
      if (probe !== undefined && found.tuning?.prepareProbe)
        return found.tuning.prepareProbe(controller, probe);
      if (found.prepare) return found.prepare(controller);
      const start = found.prepareLive?.(controller, settings);
      return async (plant, scenario) => {
        if (feedFault && start) return runThroughFault(plant, scenario, controller, start(), feedFault);
        const run = await runLive(plant, scenario, controller, start?.());
        return traced ? run : { ...run.outcome, ...(label === "drefc" && kind.detail?.(run)) };
      };
    },
  );
  return async (anyPlant, scenario) => {
    const plant = rememberRuns(adaptPlant(anyPlant, plantNeedsOf(controller)), scenario);
    const results: [string, unknown][] = [];
    for (const [index, label] of Object.keys(contenders).entries())
      results.push([label, await runs[index](plant, scenario)]);
    return Object.fromEntries(results);
  };
}
