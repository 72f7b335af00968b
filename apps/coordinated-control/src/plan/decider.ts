import { type Advice, shareOut } from "@drefc/stream";
import { type Band, prepareBand } from "@drefc/training";
import type { StagedController } from "../controller.js";
import type { EventForecaster } from "../model/forecast.js";
import { createLinkPlanner, type LinkState } from "./links.js";
import { capacityMw, type Shedding, shedMore, usualMw } from "./loads.js";
import { type Outlook, prepareOutlooks } from "./outlook.js";
import { prepareShot } from "./shot.js";

/** The least shot that a study leaves open, as a share of all that may be shed. */
const LEAST_SHOT_SHARE = 0.001;
/** Nothing is started until the frequency has fallen this share of the way to the limit. */
const IDLE_SHARE = 0.15;
/** A forecast that clears this many times the links' usual margins needs no plan. */
const CLEAR_MARGINS = 1.3;
/** The links aim this many spreads above the mean error of a later step, so that a surprise seldom costs load. */
const LINK_SPREADS = 2;
/** The alarm needs the best possible forecast this many spreads under the limit. */
const ALARM_SPREADS = 2;
/** Without a model, the links count for what they can give within this time. */
const BLIND_SECONDS = 1;

/** What is known at a tick. */
interface Situation extends LinkState {
  readonly frequencyHz: number;
  /** The forecast, were every input at 0 MW. */
  readonly freeHz: readonly number[];
  readonly pastErrorsHz: readonly number[];
  /** The steps since the first decision. */
  readonly ageSteps: number;
  readonly shedding: Shedding;
  /** The window was bridged, or is unlike those of training. */
  readonly unreliable: boolean;
  readonly mayWithdraw: boolean;
  /** The steps since the onset from which criteria count. Default: `stepsSinceOnset`. */
  readonly bandSteps?: number;
}

/**
 * `ok`: the margins hold, or later shots can make them hold. `tight`: the margin is used up, but the limit should hold.
 * `insufficient`: the limit will probably be crossed, even with all that is left. Where the plan would be `ok`,
 * `degraded` says that it read across a missing sample, and `fallback` that a rule without the model decided.
 */
export type Status = "ok" | "tight" | "insufficient" | "degraded" | "fallback";

/** The outcome of a tick. Its series start one step later. */
export interface Decision {
  readonly status: Status;
  readonly shedding: Shedding;
  /** By step, then by link. */
  readonly linkMw: readonly (readonly number[])[];
  /** The forecast with this decision and no further shot, and the margin that the loads keep at each step. */
  readonly predictedHz: readonly number[];
  readonly marginsHz: readonly number[];
  /** A past error is larger than any of training. */
  readonly surprised: boolean;
}

/** Decides one tick. The loads take only what the links at their most cannot. */
export interface Decider {
  readonly band: Band;
  decide(situation: Situation): Decision;
  /** Follows the stream's rule for a window that the model cannot read, for one step. */
  fallBack(situation: LinkState & Pick<Situation, "frequencyHz" | "shedding">, advice: Advice): Decision;
}

/** Prepares a controller's decisions. */
export function prepareDecider(
  controller: StagedController,
  { forced, risesHz: [riseHz] }: EventForecaster,
): Decider {
  const { resources, staging, limitHz, reading } = controller;
  const firstLead = controller.errors.leadSteps[0];
  const outlooks = prepareOutlooks(controller);
  const links = createLinkPlanner(controller, forced);
  const sizeShot = prepareShot(riseHz, { ...controller, firstLead });
  const mostMw = resources.map(capacityMw);
  const allMw = usualMw(resources, mostMw);
  const { maxShots = Infinity, minShotMw = LEAST_SHOT_SHARE * mostMw.reduce((sum, mw) => sum + mw) } =
    staging;
  const leastMw = minShotMw * Math.max(...resources.map(({ effect }) => effect));
  const band = prepareBand(controller, reading.stepSeconds, riseHz.length);
  const idleHz = reading.nominalHz - IDLE_SHARE * (reading.nominalHz - band.topHz);
  /** The margin that the links keep at a step. It has the loads' final margin twice, so that they seldom need theirs. */
  const readyHz = ({ marginHz, finalHz, meanHz, spreadHz }: Outlook, step: number): number =>
    (controller.links.length > 0 ? finalHz[step] : 0) +
    Math.min(marginHz[step], finalHz[step] + meanHz[step] + LINK_SPREADS * spreadHz[step]);
  const roomOf = ({ shedMw, shots }: Shedding): number =>
    shots < maxShots ? allMw - usualMw(resources, shedMw) : 0;

  function decide(situation: Situation): Decision {
    const { freeHz, pastErrorsHz, ageSteps, setPointsMw, bandSteps = situation.stepsSinceOnset } = situation;
    const { floorHz: limitsHz, ceilingHz, recovering } = band.ahead(bandSteps);
    const forecastWith = ({ shedMw }: Shedding): number[] => {
      const mw = usualMw(resources, shedMw);
      return freeHz.map((hz, step) => hz + mw * riseHz[step]);
    };
    let { shedding } = situation;
    let heldHz = forecastWith(shedding);
    const surprised = outlooks.surprises(ageSteps, pastErrorsHz);
    const usual = outlooks.recovering(outlooks.usual(ageSteps), ageSteps, recovering);
    /** Whether these margins would take the forecast over the ceiling. */
    const overshoots = (marginsHz: readonly number[], liftHz = links.resting.liftHz): boolean =>
      ceilingHz?.some((hz, step) => heldHz[step] + liftHz[step] + marginsHz[step] > hz + 1e-6) ?? false;
    // An overshoot that no order of this event caused is ignored.
    const guardsCeiling =
      ceilingHz !== undefined && (shedding.shots > 0 || setPointsMw.some((mw) => mw !== 0));
    const roomMw = roomOf(shedding);
    const idle = situation.frequencyHz > idleHz;
    const clear =
      !surprised &&
      heldHz.every((hz, step) => {
        const unrepairableHz = usual.marginHz[step] - (roomMw * riseHz[step]) / 2;
        return hz >= limitsHz[step] + CLEAR_MARGINS * Math.max(0, readyHz(usual, step), unrepairableHz);
      });
    const high = guardsCeiling && overshoots(outlooks.upperHz(usual, ageSteps));
    if ((idle || clear) && !high && setPointsMw.every((mw) => mw === 0))
      return {
        status: "ok",
        shedding,
        linkMw: links.resting.linkMw,
        predictedHz: heldHz,
        marginsHz: usual.marginHz,
        surprised,
      };

    const given = outlooks.given(ageSteps, pastErrorsHz, situation.unreliable || surprised);
    const outlook = outlooks.recovering(given, ageSteps, recovering);
    const upperHz = ceilingHz ? outlooks.upperHz(outlook, ageSteps) : [];
    const ceiling = ceilingHz && {
      roomHz: ceilingHz.map((hz, step) => hz - heldHz[step]),
      marginHz: upperHz,
    };
    const most = links.most(situation);
    const deficitOf = (hz: number, step: number): number => limitsHz[step] - hz - most.liftHz[step];
    const shotsLeft = Math.max(1, maxShots - shedding.shots);
    const { mw, marginsHz } = sizeShot({
      deficitHz: heldHz.map(deficitOf),
      outlook,
      roomMw,
      shotsLeft,
      ceiling,
    });
    const sheds = mw > 0 && roomMw > 1e-6 && !idle;
    if (sheds) {
      shedding = shedMore(resources, shedding, Math.max(mw, leastMw));
      heldHz = forecastWith(shedding);
    }
    const wantedHz = marginsHz.map((hz, step) => limitsHz[step] + Math.max(hz, readyHz(outlook, step)));
    const highestHz = guardsCeiling ? ceilingHz.map((hz, step) => hz - upperHz[step]) : undefined;
    const { linkMw, liftHz } = sheds
      ? most
      : links.plan(situation, most, heldHz, wantedHz, situation.mayWithdraw, highestHz);

    const leftMw = roomOf(shedding);
    const bestDeficitHz = heldHz.map((hz, step) => deficitOf(hz + leftMw * Math.max(0, riseHz[step]), step));
    // In recovery the frequency stays within the meter's noise of the floor, and the steps before the first lead have
    // that noise too.
    const spreadAt = (step: number): number =>
      outlook.spreadHz[recovering?.[step] ? Math.max(step, firstLead - 1) : step];
    const crosses = bestDeficitHz.some(
      (hz, step) => hz + outlook.meanHz[step] > ALARM_SPREADS * spreadAt(step),
    );
    const usedUp = bestDeficitHz.some((hz, step) => hz + outlook.marginHz[step] > 1e-9);
    // Links can be taken back, so only what they take away counts against the ceiling.
    const reliefHz = liftHz.map((hz) => Math.min(0, hz));
    const likelyHz = outlook.meanHz.map((hz, step) => -hz - ALARM_SPREADS * outlook.spreadHz[step]);
    const [over, nearly] = [likelyHz, upperHz].map((hz) => shedding.shots > 0 && overshoots(hz, reliefHz));
    const status = crosses || over ? "insufficient" : usedUp || nearly ? "tight" : "ok";
    return {
      status,
      shedding,
      linkMw,
      predictedHz: heldHz.map((hz, step) => hz + liftHz[step]),
      marginsHz,
      surprised,
    };
  }

  return {
    band,
    decide,
    fallBack(situation, { moreMw, projectedHz, marginHz }) {
      const { linkMw: mostMw } = links.most(situation);
      // Within the rule's margin of the limit, there is no time left to wait for a ramp.
      const soonSteps =
        situation.frequencyHz < limitHz + marginHz ? 1 : Math.ceil(BLIND_SECONDS / reading.stepSeconds);
      const soonMw = mostMw[Math.min(mostMw.length, soonSteps) - 1];
      const givers = controller.links.map(({ cost }, link) => ({
        cost,
        mostMw: mostMw[0][link],
        mw: Math.min(situation.setPointsMw[link], mostMw[0][link]),
      }));
      const loadMw = givers.reduce((left, { mw }, link) => left - Math.max(0, soonMw[link] - mw), moreMw);
      const roomMw = roomOf(situation.shedding);
      return {
        status: loadMw > roomMw || situation.frequencyHz < limitHz ? "insufficient" : "fallback",
        shedding:
          loadMw > 0 && roomMw > 1e-6
            ? shedMore(resources, situation.shedding, Math.max(loadMw, leastMw))
            : situation.shedding,
        linkMw: [shareOut(moreMw, givers)],
        predictedHz: [projectedHz],
        marginsHz: [marginHz],
        surprised: true,
      };
    },
  };
}
