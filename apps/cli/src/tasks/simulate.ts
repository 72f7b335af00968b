import { validate } from "@drefc/files";
import type { Plant, Scenario, TracedRun } from "@drefc/plant";
import { z } from "zod";
import type { ScenarioTask } from "../run/task.js";

const payloadSchema = z.strictObject({
  control: z.enum(["shed", "dc"]),
  scale: z.strictObject({ level: z.number().positive().max(1), seconds: z.number().positive() }).optional(),
});

/** One training event, as rows of time, frequency, voltages and inputs; or why its run collapsed. */
export type Recording = { readonly rows: readonly (readonly number[])[] } | { readonly collapse: string };

/** Records a scenario under the chosen controller's exciting inputs. */
export function prepare(payload: unknown): ScenarioTask<Recording> {
  const training = validate(payloadSchema, payload, "The payload of simulate");
  return async (plant, scenario) => {
    const { collapse, trace } = await record(training, plant, scenario);
    if (collapse !== undefined) return { collapse };
    const inputsMw = training.control === "shed" ? trace.shedMw : trace.linkMw;
    const rows = trace.timeSeconds.map((time, index) => [
      round(time, 1e9),
      ...[trace.frequencyHz[index], ...trace.voltagesPu[index], ...inputsMw[index]].map((value) =>
        round(value, 1e6),
      ),
    ]);
    return { rows };
  };
}

async function record(
  { control, scale }: z.output<typeof payloadSchema>,
  plant: Plant,
  scenario: Scenario,
): Promise<TracedRun> {
  if (control === "shed") return (await import("@drefc/load-shedding")).recordTraining(plant, scenario);
  return (await import("@drefc/dc-regulation")).recordTraining(plant, scenario, scale);
}

/** Digits far below any meter's noise would only double the size of the file. */
function round(value: number, scale: number): number {
  return Math.round(value * scale) / scale;
}
