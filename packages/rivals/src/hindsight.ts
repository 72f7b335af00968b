import { floorClearanceHz, type Outcome } from "@drefc/evaluation";
import { type PlantLoad, traceScenario } from "@drefc/plant";
import { createDetector } from "@drefc/stream";
import { judgeRun, priceOf, type Yardstick } from "@drefc/workflow";
import type { System } from "./rule.js";
import { capacityMw, split } from "./split.js";

const TOLERANCE_HZ = 0.001;
const MOST_RUNS = 14;
/** The share of the sheddable load that the search tries first. */
const FIRST_SHARE = 0.08;

/** The least single shot that holds the limit, at the first decision: `actAfterSeconds` after the event's onset. */
export const HINDSIGHT: Yardstick<System & { readonly reading: { readonly actAfterSeconds: number } }> = {
  description: "least shedding, known afterwards",
  runs: MOST_RUNS + 1,
  prepare(system) {
    const { reading, limitHz, resources = [] } = system;
    const { nominalHz, stepSeconds, detection, actAfterSeconds } = reading;
    const waitSteps = Math.round(actAfterSeconds / stepSeconds);
    return async (plant, scenario) => {
      async function shed(shedMw: number[]): Promise<Outcome> {
        const detector = createDetector({ nominalHz, stepSeconds, detection });
        const { trace, ...run } = await traceScenario(plant, scenario, (history) => {
          const event = detector.push(history[history.length - 1].frequencyHz);
          return event && event.stepsSinceOnset >= waitSteps ? { shedMw, holdSamples: Infinity } : {};
        });
        return { ...run, ...judgeRun(plant.description, system, trace), ...priceOf(resources, shedMw) };
      }
      const none = await shed(resources.map(() => 0));
      if (holdsFloor(none, limitHz)) return none;
      return leastInHindsight({ resources, limitHz }, shed, none, FIRST_SHARE * capacityMw(resources));
    };
  },
};

/** More shedding cannot mend a breach of a ceiling, so the search reads the floor alone. */
function holdsFloor(outcome: Outcome, limitHz: number): boolean {
  return outcome.collapse === undefined && floorClearanceHz(outcome, limitHz) >= 0;
}

/**
 * The least shedding that holds the limit at the controller's own moment of decision, found by trying amounts on
 * the plant. It is split in inverse proportion to the resources' costs, and ignores blocks. When nothing holds
 * the limit, it is everything.
 *
 * @param shed Runs the scenario with these amounts.
 * @param none The run without control.
 * @param guessMw Where to start.
 */
export async function leastInHindsight(
  { resources, limitHz }: { readonly resources: readonly PlantLoad[]; readonly limitHz: number },
  shed: (shedMw: number[]) => Promise<Outcome>,
  none: Outcome,
  guessMw: number,
): Promise<Outcome> {
  const allMw = capacityMw(resources);
  const heightHz = (outcome: Outcome): number => floorClearanceHz(outcome, limitHz);
  let [short, previous] = [none, none];
  let enough: Outcome | undefined;
  let totalMw = Math.min(Math.max(guessMw, 0.02 * allMw), allMw);
  for (let run = 1; ; run++) {
    const latest = await shed(split(resources, totalMw));
    if (holdsFloor(latest, limitHz)) enough = latest;
    else if (totalMw >= allMw) return latest;
    else short = latest;
    if (enough) {
      const close = heightHz(enough) <= TOLERANCE_HZ || enough.totalMw - short.totalMw <= 0.001 * allMw;
      if (close || run >= MOST_RUNS) return enough;
    }
    const slope = (heightHz(latest) - heightHz(previous)) / (latest.totalMw - previous.totalMw);
    const secantMw = latest.totalMw + (TOLERANCE_HZ / 2 - heightHz(latest)) / slope;
    const inside = secantMw > short.totalMw && secantMw < (enough?.totalMw ?? allMw) && run < MOST_RUNS / 2;
    totalMw = inside ? secantMw : enough ? (short.totalMw + enough.totalMw) / 2 : allMw;
    previous = latest;
  }
}
