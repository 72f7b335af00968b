import { InputError } from "@drefc/files";
import { adaptPlant } from "@drefc/plant";
import type { ScenarioTask } from "@drefc/runner";
import type { FeedFault } from "@drefc/stream";
import { runWithRelays } from "./backstop.js";
import { runThroughFault } from "./feed-faults.js";
import type { KindDefinition, KindTypes } from "./kind.js";
import { runLive } from "./live.js";
import { rememberRuns } from "./remember-runs.js";
import type { Rival, Yardstick } from "./rival.js";
import { plantNeedsOf, type Terms } from "./saved.js";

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
  /** Whether the user's relays are in service. */
  readonly armed?: boolean;
};

/** The methods of a kind's evaluation, in the order of its table. The user's `relays` add two. */
export function methodsOf<T extends KindTypes>(
  kind: KindDefinition<T>,
  { relays }: Pick<Terms, "relays"> = {},
): Record<string, Method<T["controller"]>> {
  const { prepareLive, draft, inputs } = kind;
  const drefc = { description: draft ? "these settings" : "this controller", prepareLive };
  const own = relays && {
    // New relay settings replace the old, and a kind with links alone is not compared with shedding.
    ...(!draft && {
      withRelays: { description: "this controller, with your relays beneath", prepareLive, armed: true },
    }),
    ...(inputs !== "links" && {
      relays: { description: "your own relays", conventional: true, armed: true },
    }),
  };
  return { drefc, ...own, ...kind.rivals, ...own, none: { description: "no control" }, ...kind.yardsticks };
}

/** Finds a method among these, or says which there are. */
export function findMethod<Found>(methods: Readonly<Record<string, Found>>, name: string): Found {
  if (Object.hasOwn(methods, name)) return methods[name];
  throw new InputError(`There is no method "${name}". Choose from ${Object.keys(methods).join(", ")}.`);
}

/**
 * Prepares a function that runs each contender on one scenario, and gives its outcome or, if `traced`, its whole run.
 * All are judged by the `terms`, but the controller and its variants plan for what they were made for.
 */
export function prepareComparison<T extends KindTypes>(
  kind: KindDefinition<T>,
  { controller, terms, contenders }: { controller: T["controller"]; terms?: Terms; contenders: Contenders },
  traced: boolean,
): ScenarioTask<Record<string, unknown>> {
  const system = { ...controller, ...terms };
  const { relays } = system;
  const methods: ReturnType<typeof methodsOf<T>> = { ...methodsOf(kind, system), ...kind.shiftedRivals };
  const runs = Object.entries(contenders).map(
    ([label, { method, settings, probe, feedFault }]): ScenarioTask<unknown> => {
      const found = findMethod(methods, method);
      const prepareProbe = probe !== undefined && (found.tuning ?? kind.family).prepareProbe;
      if (prepareProbe) return prepareProbe(system, probe);
      if (found.prepare) {
        const run = found.prepare(system);
        return (plant, scenario) => run(adaptPlant(plant, plantNeedsOf(system)), scenario);
      }
      const start = found.prepareLive?.(found.conventional ? system : controller, settings);
      return async (plant, scenario) => {
        if (feedFault && start) return runThroughFault(plant, scenario, system, start(), feedFault);
        const run = await (found.armed && relays
          ? runWithRelays(plant, scenario, { ...system, relays }, start?.())
          : runLive(plant, scenario, system, start?.()));
        return traced ? run : { ...run.outcome, ...(label === "drefc" && kind.detail?.(run)) };
      };
    },
  );
  return async (anyPlant, scenario) => {
    const plant = rememberRuns(anyPlant, scenario);
    const results: [string, unknown][] = [];
    for (const [index, label] of Object.keys(contenders).entries())
      results.push([label, await runs[index](plant, scenario)]);
    return Object.fromEntries(results);
  };
}
