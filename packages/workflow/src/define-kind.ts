import { validate } from "@drefc/files";
import type { ScenarioTask, Task } from "@drefc/runner";
import { z } from "zod";
import { FAULT_NAMES } from "./feed-faults.js";
import type { ControllerKind, KindDefinition, KindTypes } from "./kind.js";
import { prepareComparison } from "./methods.js";
import { recordRows } from "./recording.js";

const recordSchema = z.strictObject({
  scale: z.unknown().optional(),
  durationSeconds: z.number().positive().max(3600).optional(),
});
const compareSchema = z.strictObject({
  controller: z.unknown(),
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
    const { controller, contenders } = validate(compareSchema, payload, "The payload of a comparison");
    return prepareComparison(kind, kind.parse(controller), contenders, traced);
  };
  return {
    ...kind,
    tasks: {
      survey: task("survey", () => async (plant, scenario) => kind.survey?.run(plant, scenario)),
      record: task("record", (payload) => {
        const { scale, durationSeconds } = validate(recordSchema, payload, "The payload of a recording");
        return async (plant, scenario) => {
          const description = { ...plant.description, ...(durationSeconds && { durationSeconds }) };
          const lengthened = durationSeconds ? { ...plant, description } : plant;
          return recordRows(kind, await kind.record(lengthened, scenario, scale));
        };
      }),
      compare: task("compare", comparing(false)),
      trace: task("trace", comparing(true)),
    },
  };
}
