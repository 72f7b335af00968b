import { cautionScale } from "@drefc/closed-loop";
import type { Outcome } from "@drefc/evaluation";
import type { Controller } from "./controller.js";
import { capacityMw } from "./plan/loads.js";
import { prepareOutlooks } from "./plan/outlook.js";

/** Each margin's own confidence, at most. A mixture's far tail is guesswork, so the radius does the rest. */
export const STEP_CONFIDENCE = 0.95;
export const HIGHEST_LEVEL = 12;
/** The lowest nadirs that show how their tail falls off: this share of the runs, and no fewer than this. */
const [TAIL_SHARE, FEWEST_IN_TAIL] = [0.012, 10];
/** No single run counts for more than this many times the tail's median depth. */
const DEEPEST = 8;

/** How one event went under a controller, on a plant or in a replay. */
export type Rehearsed = Pick<Outcome, "nadirHz" | "totalMw" | "collapse">;

/** The controller at a level of the engine's scale of caution. */
export function withLevel(controller: Controller, level: number): Controller {
  const { confidence, margins, errors } = controller;
  const fixedGamma = margins.gammaSource === "calibrated" ? undefined : margins.gamma;
  const scale = cautionScale(Math.min(confidence, STEP_CONFIDENCE), errors.rmseHz, fixedGamma);
  return { ...controller, margins: { ...margins, ...scale(level) }, calibration: undefined };
}

/** The margin that decides how near the limit is ridden: that at the first lead, when the first nadirs come. */
export function finalMarginHz(controller: Controller): number {
  const { ages } = controller.errors;
  return prepareOutlooks(controller).usual(ages[Math.floor(ages.length / 4)]).marginHz[
    controller.errors.leadSteps[0] - 1
  ];
}

/**
 * How far under the limit the nadir falls with probability `risk`; negative if it stays above. The lowest nadirs are
 * taken to thin out exponentially, which reaches risks that so few runs cannot show. A run that shed everything, or
 * collapsed, is left out: no margin would have saved it, and it must not make every other event pay.
 */
export function shortfallAtRisk(
  { limitHz, resources }: Controller,
  runs: readonly Rehearsed[],
  risk: number,
): number {
  const allMw = resources.reduce((sum, resource) => sum + capacityMw(resource), 0);
  const shortfallsHz = runs
    .filter(({ totalMw, collapse }) => collapse === undefined && totalMw < 0.99 * allMw)
    .map(({ nadirHz }) => limitHz - nadirHz)
    .sort((a, b) => b - a);
  const { length } = shortfallsHz;
  if (length < 2) return 0;
  const count = Math.min(length >> 1, Math.max(FEWEST_IN_TAIL, Math.round(TAIL_SHARE * length)));
  const seenHz = shortfallsHz[Math.floor(risk * length)];
  if (risk * length >= count) return seenHz;
  const depthsHz = shortfallsHz.slice(0, count).map((hz) => hz - shortfallsHz[count]);
  const decayHz = depthsHz.reduce((sum, hz) => sum + Math.min(hz, DEEPEST * depthsHz[count >> 1]), 0) / count;
  return Math.max(seenHz, shortfallsHz[count] + decayHz * Math.log(count / (risk * length)));
}

/** The level at which a margin, which rises with the level, is nearest to `wantedHz`. */
function levelFor(marginHzAt: (level: number) => number, wantedHz: number): number {
  let [low, high] = [0, HIGHEST_LEVEL];
  while (high - low > 1e-3) {
    const middle = (low + high) / 2;
    if (marginHzAt(middle) < wantedHz) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * Moves a controller's margins so that, to judge by these runs of it, an event is unsafe with probability `risk`.
 * The lowest nadirs rise about as much as the final margin.
 */
export function placeAtRisk(controller: Controller, runs: readonly Rehearsed[], risk: number): Controller {
  const wantedHz = finalMarginHz(controller) + shortfallAtRisk(controller, runs, risk);
  return withLevel(
    controller,
    levelFor((level) => finalMarginHz(withLevel(controller, level)), wantedHz),
  );
}
