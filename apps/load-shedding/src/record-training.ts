import { InputError } from "@drefc/files";
import { type Plant, type Scenario, sheddableMw, type TracedRun, traceScenario } from "@drefc/plant";
import { detectionFor } from "@drefc/stream";
import { XSadd } from "ml-xsadd";
import { oneShotPolicy } from "./one-shot-policy.js";

const UNCONTROLLED_SHARE = 0.12;

/**
 * Runs a scenario with random shedding, as one training event. The amounts do not depend on the event and
 * differ between loads, so that each load's effect can be identified. Small amounts are drawn more often,
 * since they leave the frequency near the limit, where the model must be right.
 *
 * @param actAfterSeconds From the detected onset to the shedding.
 */
export async function recordTraining(
  plant: Plant,
  scenario: Scenario,
  actAfterSeconds: number = 1,
): Promise<TracedRun> {
  const { name, nominalHz, stepSeconds, voltages, loads } = plant.description;
  if (loads.length === 0)
    throw new InputError(`The plant "${name}" has no load to shed. Give it at least one.`);
  // A plant may draw its event from the same generator and seed.
  const { random } = new XSadd((scenario.seed ^ 0x5bd1e995) >>> 0);
  const share = random() < UNCONTROLLED_SHARE ? 0 : 0.6 * random() ** 2;
  const shedMw = loads.map((load) =>
    sheddableMw(load, Math.round(10 * share * 2 * random() * load.maxMw) / 10),
  );
  const settings = {
    nominalHz,
    stepSeconds,
    actAfterSeconds,
    detection: detectionFor(plant.description),
    windowSamples: 2,
    voltageCount: voltages.length,
  };
  return traceScenario(
    plant,
    scenario,
    oneShotPolicy(settings, () => shedMw),
  );
}
