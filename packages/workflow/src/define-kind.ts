import { criteriaSchema } from "@drefc/evaluation";
import { validate } from "@drefc/files";
import { type Plant, relayTableSchema, type Scenario } from "@drefc/plant";
import type { ScenarioTask, Task } from "@drefc/runner";
import { z } from "zod";
import { FAULT_NAMES } from "./feed-faults.js";
import type { ControllerKind, KindDefinition, KindTypes } from "./kind.js";
import { prepareComparison } from "./methods.js";
import { recordRows } from "./recording.js";

const recordSchema = z.strictObject({
  limitHz: z.number().positive().optional(),
  scale: z.unknown().optional(),
  durationSeconds: z.number().positive().max(3600).optional(),
});
const compareSchema = z.strictObject({
  controller: z.unknown(),
  terms: z
    .strictObject({
      limitHz: z.number(),
      criteria: criteriaSchema.optional(),
      relays: relayTableSchema.optional(),
    })
    .optional(),
  contenders: z.record(
    z.string(),
    z.strictObject({
      method: z.string(),
      settings: z.unknown().optional(),
      probe: z.unknown().optional(),
      feedFault: z.enum(FAULT_NAMES).optional(),
    }),
  ),
});

/** Makes a kind of controller ready for the workflow. Export the result from the module that it names. */
export function defineKind<T extends KindTypes = KindTypes>(kind: KindDefinition<T>): ControllerKind<T> {
  const task = (name: string, prepare: (payload: unknown) => ScenarioTask<unknown>): Task => ({
    name: `${kind.name}-${name}`,
    module: kind.module,
    prepare,
  });
  const comparing = (traced: boolean) => (payload: unknown) => {
    const { controller, ...asked } = validate(compareSchema, payload, "The payload of a comparison");
    return prepareComparison(kind, { ...asked, controller: kind.parse(controller) }, traced);
  };
  /** Training sees the plant with the limit and the length that were asked for. */
  const training =
    (run: (plant: Plant, scenario: Scenario, scale: unknown) => Promise<unknown>) =>
    (payload: unknown): ScenarioTask<unknown> => {
      const { scale, ...changes } = validate(recordSchema, payload, "The payload of a recording");
      return (plant, scenario) =>
        run({ ...plant, description: { ...plant.description, ...changes } }, scenario, scale);
    };
  return {
    ...kind,
    tasks: {
      survey: task(
        "survey",
        training(async (plant, scenario) => kind.survey?.run(plant, scenario)),
      ),
      record: task(
        "record",
        training(async (...event) => kind.record && recordRows(kind, await kind.record(...event))),
      ),
      compare: task("compare", comparing(false)),
      trace: task("trace", comparing(true)),
    },
  };
}
