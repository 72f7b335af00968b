import { InputError } from "@drefc/files";
import { listScenarios, type Measurement, type TracedRun, traceScenario } from "@drefc/plant";
import type { Session, Task } from "@drefc/runner";

/** @public Exported so that a thread can find it. */
export const uncontrolled: Task<TracedRun> = {
  name: "uncontrolled",
  module: import.meta.url,
  prepare: () => (plant, scenario) => traceScenario(plant, scenario, () => ({ holdSamples: Infinity })),
};

/** What a meter shows of a scenario without control: the first that an evaluation with this seed would run. */
export async function playScenario(
  session: Session,
  seed: number = 1,
): Promise<{ samples: Measurement[]; nadirHz: number }> {
  const { values, failed } = await session.run(uncontrolled, null, listScenarios("evaluation", seed, 1), {
    label: "Simulating",
  });
  if (failed.length > 0) throw new InputError(`The plant gave no result: ${failed[0].message}`);
  const [{ trace, nadirHz }] = values;
  const samples = trace.timeSeconds.map((timeSeconds, row) => ({
    timeSeconds,
    frequencyHz: trace.frequencyHz[row],
    voltagesPu: trace.voltagesPu[row],
  }));
  return { samples, nadirHz };
}
