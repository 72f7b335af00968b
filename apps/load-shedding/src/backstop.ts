import { createPredictor } from "@drefc/koopman";
import { createFallback, shareOut, type Tick } from "@drefc/stream";
import { priceOf } from "@drefc/workflow";
import type { Controller } from "./controller.js";
import type { Decision } from "./decider.js";
import { liftsFrequency } from "./resources.js";

/** A decision of the model stands until the frequency would cross the limit this soon. */
const LAST_CALL_SECONDS = 0.6;
/** A fall is a threat if it would use this share of the way from nominal to the limit within the model's horizon. */
const THREAT_SHARE = 0.5;

type Reason = "untrusted-window" | "late" | "still-falling";

/** What to shed, and on what grounds. */
export type Choice = Decision & { readonly fallback?: Reason };

/** The fallback rule over one event. It does nothing until it is told to stand by or to take over. */
export interface Backstop {
  /** Takes over if the frequency leaves the margin of this decision of 0 MW and is about to cross the limit. */
  standBy(decidedAt: Tick, decision: Decision, forecastHz: readonly number[]): void;
  takeOver(reason: Reason): void;
  /** Whether the frequency and its rate alone show a fall that might need shedding. */
  isThreatened(tick: Tick): boolean;
  /** Takes each push's last tick, and gives a choice when there is more to shed, a new alarm, or `always`. */
  watch(tick: Tick, always?: boolean): Choice | undefined;
}

/** Prepares backstops for any number of events. */
export function prepareBackstop({
  model,
  horizonSteps,
  resources,
  limitHz,
  margin,
  reading,
}: Controller): () => Backstop {
  const { nominalHz, stepSeconds } = reading;
  const { heldResponse } = createPredictor(model, horizonSteps);
  const helps = liftsFrequency(heldResponse);
  const weights = resources.map(({ cost }, index) => (helps[index] ? 1 / cost : 0));
  const weight = weights.reduce((sum, each) => sum + each, 0) || 1;
  const riseHzPerMw = heldResponse.map(
    (row) => row.reduce((sum, hz, index) => sum + hz * weights[index], 0) / weight,
  );
  const aheadHz = ({ trend }: Tick, seconds: number): number =>
    trend ? trend.frequencyHz + seconds * trend.rateHzPerSecond : Infinity;

  return () => {
    const fallback = createFallback({
      nominalHz,
      limitHz,
      stepSeconds,
      riseHzPerMw,
      marginHz: margin.marginHz,
    });
    let shedMw = resources.map(() => 0);
    let isFailing: ((tick: Tick) => boolean) | undefined;
    let reason: Reason | undefined;
    let alarmed = false;

    return {
      standBy(decidedAt, decision, forecastHz) {
        alarmed = decision.status === "insufficient";
        isFailing = (tick) => {
          const steps = Math.round((tick.elapsedSeconds - decidedAt.elapsedSeconds) / stepSeconds);
          const promisedHz = (forecastHz[steps - 1] ?? Infinity) - decision.marginHz;
          return aheadHz(tick, LAST_CALL_SECONDS) < limitHz && aheadHz(tick, 0) < promisedHz;
        };
      },
      takeOver(why) {
        reason ??= why;
      },
      isThreatened: (tick) =>
        aheadHz(tick, horizonSteps * stepSeconds) < nominalHz - THREAT_SHARE * (nominalHz - limitHz),
      watch(tick, always = false) {
        const beforeMw = priceOf(resources, shedMw).totalMw;
        const { moreMw, projectedHz, marginHz } = fallback(tick, beforeMw);
        if (projectedHz < limitHz && isFailing?.(tick)) reason ??= "still-falling";
        if (!reason) return undefined;
        const givers = resources.map(({ maxMw, cost, stepMw }, index) => ({
          mw: shedMw[index],
          mostMw: helps[index] ? maxMw : 0,
          cost,
          stepMw,
        }));
        if (moreMw > 0) shedMw = shareOut(moreMw, givers);
        const { totalMw, cost } = priceOf(resources, shedMw);
        const nowHz = tick.trend?.frequencyHz ?? projectedHz;
        const unmet = moreMw > 0 ? Math.max(0, 1 - (totalMw - beforeMw) / moreMw) : 0;
        const unmetHz = unmet * (limitHz + marginHz - projectedHz);
        const shortfallHz = Math.max(unmetHz > 1e-9 ? unmetHz : 0, limitHz - aheadHz(tick, 0), 0);
        if (!always && totalMw === beforeMw && (alarmed || shortfallHz === 0)) return undefined;
        alarmed ||= shortfallHz > 0;
        const predictedNadirHz = Math.min(nowHz, moreMw > 0 ? limitHz + marginHz - unmetHz : projectedHz);
        return {
          status: shortfallHz > 0 ? "insufficient" : "fallback",
          fallback: reason,
          totalMw,
          shedMw: Object.fromEntries(resources.map(({ name }, index) => [name, shedMw[index]])),
          marginHz,
          predictedNadirHz,
          predictedFallHz: nowHz - predictedNadirHz,
          shortfallHz,
          cost,
          optimal: false,
          unfamiliar: true,
        };
      },
    };
  };
}
