import { floorClearanceHz, isSafe, type Outcome } from "@drefc/evaluation";
import type { PlantDescription, Scenario } from "@drefc/plant";
import type { TaskRun } from "@drefc/runner";
import { onsetOf } from "./judge-run.js";
import type { SavedController } from "./saved.js";
import type { Picture, Trial } from "./trial.js";

/** How many runs are drawn inside the criteria, and how many of those are the worst. */
export const BUNDLED = 40;
const WORST_BUNDLED = 8;

type Outcomes = readonly Readonly<Record<string, Outcome>>[];

/** A scenario to draw, with the rule that chose it. */
interface Choice {
  readonly index: number;
  readonly title: string;
  readonly reason: string;
}

/**
 * The scenarios that a report draws, chosen by a fixed rule: a typical one that needs control,
 * and then the controller's worst, unless that is the same.
 */
export function choosePictured(scenarios: Outcomes, limitHz: number, subject: string = "drefc"): Choice[] {
  if (scenarios.length === 0) return [];
  const all = worstFirst(scenarios, "none", limitHz);
  const needy = all.filter((index) => !isSafe(scenarios[index].none, limitHz));
  const [pool, which] = needy.length > 0 ? [needy, "that break the limit without control"] : [all, "run"];
  const typical: Choice = {
    index: pool[Math.floor((pool.length - 1) / 2)],
    title: "A typical event",
    reason: `The median, by severity, of the scenarios ${which}.`,
  };
  const worst: Choice = {
    index: worstFirst(scenarios, subject, limitHz)[0],
    title: "The worst outcome",
    reason: `The scenario in which ${subject === "drefc" ? "the controller" : subject} did worst.`,
  };
  return worst.index === typical.index ? [typical] : [typical, worst];
}

function worstFirst(scenarios: Outcomes, method: string, limitHz: number): number[] {
  const ranked = scenarios.map(({ [method]: outcome }, index) => ({
    index,
    collapsed: Number(outcome.collapse !== undefined),
    clearanceHz: Math.min(floorClearanceHz(outcome, limitHz), outcome.ceilingClearanceHz ?? Infinity),
  }));
  return ranked
    .sort((a, b) => b.collapsed - a.collapsed || a.clearanceHz - b.clearanceHz)
    .map(({ index }) => index);
}

/**
 * Traces the scenarios that a report draws.
 *
 * @param methods Those of each picture, the subject first.
 */
export async function drawPictures<Plan>(
  description: PlantDescription,
  system: SavedController,
  { values, scenarios }: TaskRun<Outcomes[number]>,
  methods: readonly string[],
  trace: (
    methods: readonly string[],
    scenarios: readonly Scenario[],
  ) => Promise<TaskRun<Picture<Plan>["runs"]>>,
): Promise<Pick<Trial<object, object, Plan>, "pictures" | "bundle">> {
  const { limitHz, criteria, reading } = system;
  const [subject] = methods;
  const pictures: Picture<Plan>[] = [];
  for (const { index, ...choice } of choosePictured(values, limitHz, subject)) {
    for (const runs of (await trace(methods, [scenarios[index]])).values) {
      const onsetSeconds = onsetOf(description, reading, runs[subject].trace);
      pictures.push({ ...choice, runs, ...(criteria && { band: { limitHz, criteria, onsetSeconds } }) });
    }
  }
  if (!criteria) return { pictures };
  const worst = worstFirst(values, subject, limitHz).slice(0, WORST_BUNDLED);
  const chosen = [...new Set([...worst, ...scenarios.keys()])]
    .slice(0, BUNDLED)
    .map((index) => scenarios[index]);
  const bundle = (await trace([subject], chosen)).values.map(({ [subject]: { trace: run, outcome } }) => {
    const onsetSeconds = onsetOf(description, reading, run);
    const { trueLowestHz, trueHighestHz = run.frequencyHz } = run;
    return {
      timeSeconds: run.timeSeconds.map((seconds) => seconds - onsetSeconds),
      frequencyHz: trueLowestHz.map((hz, sample) => (hz > reading.nominalHz ? trueHighestHz[sample] : hz)),
      safe: isSafe(outcome, limitHz),
    };
  });
  return { pictures, bundle };
}
