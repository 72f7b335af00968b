import { InputError } from "@drefc/files";
import { type Plant, type Scenario, type TracedRun, traceScenario } from "@drefc/plant";
import { createDetector } from "@drefc/stream";
import { XSadd } from "ml-xsadd";
import { createExcitation } from "./excitation.js";

/** Keeps the excitation's random numbers apart from those that a plant draws from the same seed. */
const SEED_SALT = 0x5dc0ffee;

/** Runs one scenario with random link set points from the moment that its event is detected. */
export async function recordTraining(plant: Plant, scenario: Scenario): Promise<TracedRun> {
  const { name, nominalHz, stepSeconds, links } = plant.description;
  if (links.length === 0) {
    throw new InputError(`The plant "${name}" has no HVDC link. Add one, or simulate with --control shed.`);
  }
  const detector = createDetector({ nominalHz, stepSeconds });
  const excite = createExcitation(links, stepSeconds, new XSadd((scenario.seed ^ SEED_SALT) >>> 0).random);
  let started = false;
  return traceScenario(plant, scenario, (history) => {
    started ||= detector.push(history[history.length - 1].frequencyHz) !== undefined;
    return started ? { linkMw: excite() } : {};
  });
}
