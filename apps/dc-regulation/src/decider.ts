import {
  createMarginRule,
  createPlanner,
  createRiskRule,
  FOLLOWED_REACH,
  marginsByStep,
  type MarginSource,
  mirrored,
  type Risk,
  type Schedule,
} from "@drefc/closed-loop";
import { prepareBand } from "@drefc/training";
import { byPhase, type Evidence } from "./phase.js";
import { prepareReach } from "./reach.js";
import type { Regulator } from "./regulator.js";

/** A plan moves in blocks, so it can follow only about this share of what the fastest ramp gives. */
const FOLLOWED_SHARE = 0.97;
/** The alarm needs the limit to be crossed even with an error this many deviations in our favour: one case in 100. */
const ALARM_DEVIATIONS = 2.33;

/** What a regulator knows at a tick. */
export interface Situation extends Evidence {
  /** Criteria count from there. */
  readonly stepsSinceOnset: number;
  readonly measuredHz: number;
  readonly freeHz: readonly number[];
  /** The past errors may mislead, so they may raise the static margins but not lower them. */
  readonly unreliable: boolean;
  readonly setPointsMw: readonly number[];
  readonly mayWithdraw: boolean;
}

/** A schedule, with the margin that it was meant to keep at each step. */
export interface Decision extends Schedule {
  readonly marginsHz: readonly number[];
  readonly status: "ok" | "tight" | "insufficient";
}

/** The parts of a regulator that its decisions depend on. */
export type DeciderSettings = Pick<
  Regulator,
  | "reading"
  | "limitHz"
  | "criteria"
  | "links"
  | "tickSteps"
  | "smoothingSeconds"
  | "holdSeconds"
  | "errors"
  | "margins"
>;

/**
 * Prepares the margins and the plan of one tick, for live use and for replays alike.
 *
 * @param forced The effect of each set point on each step.
 */
export function createDecider(
  settings: DeciderSettings,
  source: MarginSource,
  forced: readonly (readonly number[])[],
): (situation: Situation) => Decision {
  const { reading, links, errors, margins } = settings;
  const { leadSteps } = errors;
  const planner = createPlanner(settings, forced);
  const reach = prepareReach(links, reading.stepSeconds, forced);
  const assess = prepareAssessment(settings, source);
  const band = prepareBand(settings, reading.stepSeconds, forced.length);
  const upperRisks = createRiskRule(mirrored(errors), margins.method)([], margins.static);
  const upperHz = marginsByStep(
    leadSteps,
    upperRisks.map(({ marginHz }) => marginHz),
  );

  return (situation) => {
    const { measuredHz, freeHz, setPointsMw, mayWithdraw } = situation;
    const { floorHz, ceilingHz, recovering } = band.ahead(situation.stepsSinceOnset);
    const highestHz = ceilingHz?.map((hz, row) => hz - upperHz[row]);
    // The phases know the errors near the nadir, and would extrapolate to a raised floor.
    const { leadMarginsHz, risks } = assess(recovering ? { ...situation, age: -1 } : situation);
    const marginsHz = marginsByStep(leadSteps, leadMarginsHz);
    if (!margins.withinReach) {
      const schedule = planner(freeHz, marginsHz, setPointsMw, mayWithdraw, floorHz, highestHz);
      return { ...schedule, marginsHz, status: schedule.shortfallHz > 0 ? "insufficient" : "ok" };
    }
    const reachHz = reach(setPointsMw);
    // Asked for a distant margin that it cannot reach, a plan would hold power back now in order to peak later.
    const keptHz = marginsHz.map((hz, row) =>
      Math.min(hz, Math.max(0, freeHz[row] + FOLLOWED_SHARE * reachHz[row] - floorHz[row])),
    );
    const schedule = planner(freeHz, keptHz, setPointsMw, mayWithdraw, floorHz, highestHz);
    const shortfallHz = marginsHz.reduce(
      (most, hz, row) =>
        keptHz[row] < hz ? Math.max(most, floorHz[row] + hz - schedule.predictedHz[row]) : most,
      schedule.shortfallHz,
    );
    const lost =
      measuredHz + ALARM_DEVIATIONS * risks[0].spreadHz < floorHz[0] ||
      risks.some(({ meanHz, spreadHz }, lead) => {
        const row = leadSteps[lead] - 1;
        return freeHz[row] + reachHz[row] - meanHz + ALARM_DEVIATIONS * spreadHz < floorHz[row];
      });
    return {
      ...schedule,
      shortfallHz,
      marginsHz,
      status: lost ? "insufficient" : shortfallHz > 0 ? "tight" : "ok",
    };
  };
}

/** Gives the margin at each lead, and what the error there may be. */
function prepareAssessment(
  settings: DeciderSettings,
  source: MarginSource,
): (situation: Situation) => { leadMarginsHz: readonly number[]; risks: readonly Risk[] } {
  const { errors, margins } = settings;
  const method = source === "paper" ? "paper" : margins.method;
  const pooled = createMarginRule(settings, source);
  const staticRisks = createRiskRule(errors, method)([], margins.static);
  const updated = margins.variant === "online" && (source === "drefc" || source === "paper");
  const phased = byPhase({ ...errors, phases: updated ? errors.phases : [] }, (mixture, pastCount) => {
    const rule = createRiskRule({ mixture, pastCount, pastReachHz: Infinity }, method);
    return (known) => rule(known, margins.online);
  });
  const mostHz = FOLLOWED_REACH * errors.pastReachHz;
  return ({ age, courseHz, pastErrorsHz, unreliable }) => {
    const risks = phased({
      age,
      pastErrorsHz: pastErrorsHz.map((hz) => Math.max(-mostHz, Math.min(mostHz, hz))),
      courseHz,
    });
    if (!risks) return { leadMarginsHz: pooled(pastErrorsHz, unreliable), risks: staticRisks };
    const leadMarginsHz = risks.map(({ marginHz }, lead) =>
      unreliable ? Math.max(marginHz, staticRisks[lead].marginHz) : marginHz,
    );
    return { leadMarginsHz, risks };
  };
}
