import { createExcitation, type ExcitationScale, USUAL_SCALE } from "@drefc/closed-loop";
import { type Plant, type Scenario, type TracedRun, traceScenario } from "@drefc/plant";
import { XSadd } from "ml-xsadd";
import { supportPolicy } from "./support-policy.js";

/** Keeps the excitation's random numbers apart from those that a plant draws from the same seed. */
const SEED_SALT = 0x5dc0ffee;

/**
 * Runs one scenario with random link set points from the moment that its event is detected.
 *
 * @param scale From `scaleExcitation`. Default: up to a quarter of the links' range, over some 2 s.
 */
export async function recordTraining(
  plant: Plant,
  scenario: Scenario,
  scale: ExcitationScale = USUAL_SCALE,
): Promise<TracedRun> {
  const { random } = new XSadd((scenario.seed ^ SEED_SALT) >>> 0);
  const excite = createExcitation(plant.description, scale, random);
  return traceScenario(
    plant,
    scenario,
    supportPolicy(plant.description, () => ({ linkMw: excite() })),
  );
}
