import { createClosedLoop, METHODS, parseRegulator, type RegulatedRun } from "@drefc/dc-regulation";
import { validate } from "@drefc/files";
import { z } from "zod";
import type { ScenarioTask } from "../run/task.js";

const payloadSchema = z.strictObject({ regulator: z.unknown(), methods: z.array(z.enum(METHODS)) });

/** A task that runs a scenario under each method in its payload, and keeps a part of each run by method. */
export function prepareMethodRuns<Kept>(
  payload: unknown,
  keep: (run: RegulatedRun) => Kept,
): ScenarioTask<Record<string, Kept>> {
  const { regulator, methods } = validate(payloadSchema, payload, "The payload of a DC task");
  const parsed = parseRegulator(regulator);
  const loops = methods.map((method) => ({ method, run: createClosedLoop(parsed, method) }));
  return async (plant, scenario) => {
    const kept: Record<string, Kept> = {};
    for (const { method, run } of loops) kept[method] = keep(await run(plant, scenario));
    return kept;
  };
}
