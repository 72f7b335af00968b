import { validate } from "@drefc/files";
import { z } from "zod";
import type { ScenarioTask } from "../run/task.js";
import { prepare as prepareSimulation, type Recording } from "./simulate.js";

const payloadSchema = z.strictObject({
  simulation: z.unknown(),
  durationSeconds: z.number().positive().max(3600),
});

/** Records a scenario as `simulate` does, but for as long as the payload says. */
export function prepare(payload: unknown): ScenarioTask<Recording> {
  const { simulation, durationSeconds } = validate(payloadSchema, payload, "The payload of reproduce-record");
  const record = prepareSimulation(simulation);
  return (plant, scenario) =>
    record({ ...plant, description: { ...plant.description, durationSeconds } }, scenario);
}
