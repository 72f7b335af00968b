import { parseRegulator } from "@drefc/dc-regulation";
import { validate } from "@drefc/files";
import { createRegulatorTrials, type RegulatorTrial } from "@drefc/reproduce";
import { z } from "zod";
import type { ScenarioTask } from "../run/task.js";

const payloadSchema = z.record(
  z.string(),
  z.unknown().transform((regulator) => parseRegulator(regulator)),
);

/** Runs a scenario under each of the payload's regulators, by name. */
export function prepare(payload: unknown): ScenarioTask<Record<string, RegulatorTrial>> {
  return createRegulatorTrials(validate(payloadSchema, payload, "The payload of reproduce-dc"));
}
