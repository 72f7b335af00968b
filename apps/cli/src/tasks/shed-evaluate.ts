import { validate } from "@drefc/files";
import { createComparison, parseController, type ScenarioComparison } from "@drefc/load-shedding";
import { z } from "zod";
import type { ScenarioTask } from "../run/task.js";

const payloadSchema = z.strictObject({
  controller: z.unknown(),
  margins: z.record(z.string(), z.object({ marginHz: z.number(), scaled: z.boolean() })),
  yardsticks: z.boolean(),
});

/** Runs a scenario under each method of load shedding. */
export function prepare(payload: unknown): ScenarioTask<ScenarioComparison> {
  const { controller, ...options } = validate(payloadSchema, payload, "The payload of shed-evaluate");
  return createComparison(parseController(controller), options);
}
