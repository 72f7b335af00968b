import { cautionScale, createRiskRule } from "@drefc/closed-loop";
import type { Judgement, Outcome } from "@drefc/evaluation";
import { prepareBand } from "@drefc/training";
import type { StagedController } from "./controller.js";
import { capacityMw } from "./plan/loads.js";
import { scalesAt } from "./plan/outlook.js";

/** Each margin's own confidence, at most. A mixture's far tail is guesswork, so the radius does the rest. */
export const STEP_CONFIDENCE = 0.95;
export const HIGHEST_LEVEL = 12;
/** Placing starts from this narrow radius, at which the lowest runs are those that a wider one lifts. */
export const FIRST_LEVEL = 0.2;
/** The lowest nadirs that show how their tail falls off: this share of the runs, and no fewer than this. */
const [TAIL_SHARE, FEWEST_IN_TAIL] = [0.012, 10];
/** Where there are two parts of the floor. The nadir's margin costs more for each tenfold cut in its risk. */
const RISK_SHARES = { nadir: 0.75, recovery: 0.25 };
/**
 * The frequency stays near the recovery floor for many ticks, and noise at any of them causes a shot. So recovery may
 * need less than the usual margin.
 */
const LOWEST_LEVELS = { nadir: 0, recovery: -0.8 };
/** No single run counts for more than this many times the tail's median depth. */
const DEEPEST = 8;

/** How one event went under a controller, on a plant or in a replay. */
export type Rehearsed = Pick<Outcome, "nadirHz" | "totalMw" | "collapse" | keyof Judgement>;

/** The part of the floor that a margin guards. */
export type Side = "nadir" | "recovery";

/** The controller at a level of the engine's scale of caution. From 0 down to −1, each step's confidence falls to a half. */
export function withLevel(
  controller: StagedController,
  level: number,
  side: Side = "nadir",
): StagedController {
  const { confidence, margins, errors } = controller;
  const fixedGamma = margins.gammaSource === "calibrated" ? undefined : margins.gamma;
  const scale = cautionScale(Math.min(confidence, STEP_CONFIDENCE), errors.rmseHz, fixedGamma);
  const { stepConfidence, gamma } = scale(Math.max(0, level));
  const settings = { gamma, stepConfidence: stepConfidence + Math.min(0, level) * (stepConfidence - 0.5) };
  const changed = side === "nadir" ? settings : { recovery: settings };
  return { ...controller, margins: { ...margins, ...changed }, calibration: undefined };
}

function recoveryStepsOf(controller: StagedController): number | undefined {
  return prepareBand(controller, controller.reading.stepSeconds, 1).recoverySteps;
}

/** The parts of a controller's floor. */
export function sidesOf(controller: StagedController): Side[] {
  return recoveryStepsOf(controller) === undefined ? ["nadir"] : ["nadir", "recovery"];
}

/**
 * The margin that decides how near the frequency comes to the floor: that at the first lead, when the first nadirs
 * come or recovery is due.
 */
export function finalMarginHz(controller: StagedController, side: Side = "nadir"): number {
  const { errors, margins } = controller;
  const ageSteps =
    side === "nadir" ? errors.ages[Math.floor(errors.ages.length / 4)] : (recoveryStepsOf(controller) ?? 0);
  const [risk] = createRiskRule(errors, margins.method)(
    [],
    (side === "recovery" && margins.recovery) || margins,
  );
  return risk.marginHz * scalesAt(errors.ages, errors.scales, ageSteps)[0];
}

/** How far each run fell under a part of the floor, the deepest first. */
function shortfallsOf(
  { limitHz, resources }: StagedController,
  runs: readonly Rehearsed[],
  side: Side,
): number[] {
  const allMw = resources.reduce((sum, resource) => sum + capacityMw(resource), 0);
  return runs
    .filter(({ totalMw, collapse }) => collapse === undefined && totalMw < 0.99 * allMw)
    .flatMap((run) =>
      side === "nadir" ? (run.nadirClearanceHz ?? run.nadirHz - limitHz) : (run.recoveryClearanceHz ?? []),
    )
    .map((hz) => -hz)
    .sort((a, b) => b - a);
}

/**
 * How far under a part of the floor the frequency falls with probability `risk`; negative if it stays above. The lowest nadirs are
 * taken to thin out exponentially, which reaches risks that so few runs cannot show. A run that shed everything, or
 * collapsed, is left out: no margin would have saved it, and it must not raise the margin of every other event.
 */
export function shortfallAtRisk(
  controller: StagedController,
  runs: readonly Rehearsed[],
  risk: number,
  side: Side = "nadir",
): number {
  const shortfallsHz = shortfallsOf(controller, runs, side);
  const { length } = shortfallsHz;
  if (length < 2) return 0;
  const count = Math.min(length >> 1, Math.max(FEWEST_IN_TAIL, Math.round(TAIL_SHARE * length)));
  const seenHz = shortfallsHz[Math.floor(risk * length)];
  if (risk * length >= count) return seenHz;
  const depthsHz = shortfallsHz.slice(0, count).map((hz) => hz - shortfallsHz[count]);
  const decayHz = depthsHz.reduce((sum, hz) => sum + Math.min(hz, DEEPEST * depthsHz[count >> 1]), 0) / count;
  // A mean of so few is uncertain, so it is raised by its standard error.
  const cautiousHz = decayHz * (1 + 1 / Math.sqrt(count));
  const beyondHz = shortfallsHz[count] + cautiousHz * Math.log(count / (risk * length));
  // A tail that ends sooner than an exponential one shows that in its lowest run.
  const mostHz = shortfallsHz[0] + cautiousHz * Math.max(0, 1 - Math.log(risk * length));
  return Math.max(seenHz, Math.min(beyondHz, mostHz));
}

/** The level at which a margin, which rises with the level, is nearest to `wantedHz`. */
function levelFor(marginHzAt: (level: number) => number, wantedHz: number, lowest: number): number {
  let [low, high] = [lowest, HIGHEST_LEVEL];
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
export function placeAtRisk(
  controller: StagedController,
  runs: readonly Rehearsed[],
  risk: number,
): StagedController {
  const sides = sidesOf(controller);
  return sides.reduce((placed, side) => {
    const wantedHz =
      finalMarginHz(controller, side) +
      shortfallAtRisk(controller, runs, risk * (sides.length === 1 ? 1 : RISK_SHARES[side]), side);
    return withLevel(
      placed,
      levelFor(
        (level) => finalMarginHz(withLevel(controller, level, side), side),
        wantedHz,
        LOWEST_LEVELS[side],
      ),
      side,
    );
  }, controller);
}

/**
 * A second placement, from runs of a controller that was already placed. Under a wide margin, the lowest runs are those
 * that no margin moves, and their tail would call for ever more. So only an unsafe run can raise a margin over that of `first`.
 */
export function placeAgain(
  controller: StagedController,
  runs: readonly Rehearsed[],
  risk: number,
  first: StagedController,
): StagedController {
  return sidesOf(controller).reduce(
    (placed, side) => {
      const [fromHz, toHz] = [first, placed].map((each) => finalMarginHz(each, side));
      if (toHz <= fromHz || shortfallsOf(controller, runs, side)[0] > 0) return placed;
      const { stepConfidence, gamma, recovery } = first.margins;
      return {
        ...placed,
        margins: { ...placed.margins, ...(side === "nadir" ? { stepConfidence, gamma } : { recovery }) },
      };
    },
    placeAtRisk(controller, runs, risk),
  );
}
