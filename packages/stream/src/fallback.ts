import { validate } from "@drefc/files";
import { z } from "zod";
import type { Tick } from "./monitor.js";
import { TREND_SECONDS } from "./trend.js";

/** The least and the most margin, as shares of the room between nominal and the limit. */
const LEAST_MARGIN = 0.08;
const MOST_MARGIN = 0.4;
/** The rule waits until this share of the room is missing from its margin, so that it acts in a few large steps. */
const SLACK = 0.04;
/** It never acts before this share of the room is used. */
const IDLE = 0.3;
/** A slow drift does not bend. So a fall is taken to go straight on for at least this long. */
const STRAIGHT_SECONDS = 0.3;
/** The time allowed for breakers and meters, before an action starts to show. */
const DELAY_SECONDS = 0.2;

/** What the rule needs to know of the system. */
export interface FallbackOptions {
  readonly nominalHz: number;
  readonly limitHz: number;
  readonly stepSeconds: number;
  /** How far the frequency has risen at each step after 1 MW is shed and held, up to its peak if possible. */
  readonly riseHzPerMw: readonly number[];
  /** The model's margin, which shows how uncertain the system is. The rule keeps as much, within bounds. */
  readonly marginHz?: number;
}

/** What the rule makes of a tick. */
export interface Advice {
  /** What to add to the MW in force. It is 0 when nothing is needed, or the rate is not known yet. */
  readonly moreMw: number;
  /** The nadir that the rule expects without that. */
  readonly projectedHz: number;
  /** How far above the limit it aims. */
  readonly marginHz: number;
}

/**
 * Takes a push's last tick, and the MW of shedding and support in force. Call it at every push of an event,
 * needed or not, since it counts the MW that have not had time to show. `limitHz` replaces the usual limit.
 */
export type Fallback = (
  tick: Pick<Tick, "elapsedSeconds" | "trend" | "frequencyHz">,
  inForceMw: number,
  limitHz?: number,
) => Advice;

const optionsSchema = z
  .object({
    nominalHz: z.number().positive(),
    limitHz: z.number().positive(),
    stepSeconds: z.number().positive(),
    riseHzPerMw: z.array(z.number()).min(1),
    marginHz: z.number().default(0),
  })
  .refine(({ nominalHz, limitHz }) => limitHz < nominalHz, "limitHz must be under nominalHz.");

/**
 * The rule for when a model cannot be used. Governors bend a fall like a quarter of a sine wave, so a
 * frequency d under nominal that falls at r reaches a depth of D = √(d² + (r·T)²). To end at the depth A,
 * add (√(D² − d²) − √(A² − d²)) / G megawatts.
 *
 * G is the peak of `riseHzPerMw`, and T is how long it would take to reach that at its steepest.
 *
 * @example
 * const fallback = createFallback({ nominalHz: 50, limitHz: 49, stepSeconds: 1, riseHzPerMw: [0.001, 0.002] });
 * if (!tick.trusted) shedMw += fallback(tick, shedMw).moreMw;
 */
export function createFallback(options: FallbackOptions): Fallback {
  const checked = validate(optionsSchema, options, "fallback options");
  const { nominalHz, stepSeconds, riseHzPerMw } = checked;
  // A model that has no lift at all makes every need unbounded, so that all there is gets used.
  const largest = (values: readonly number[]): number =>
    values.reduce((most, value) => Math.max(most, value), 1e-12);
  const peakHzPerMw = largest(riseHzPerMw);
  const span = Math.min(riseHzPerMw.length, Math.ceil(TREND_SECONDS / stepSeconds - 1e-6));
  const swingSeconds =
    (span * stepSeconds * peakHzPerMw) /
    largest(riseHzPerMw.map((hz, step) => hz - (riseHzPerMw[step - span] ?? 0)));
  const moves: { readonly atSeconds: number; readonly mw: number }[] = [];
  let before = { atSeconds: -Infinity, mw: 0 };

  /** How much of the recent moves the rate does not show yet. */
  function hiddenMw(nowSeconds: number, inForceMw: number): number {
    if (inForceMw !== before.mw) moves.push({ atSeconds: before.atSeconds, mw: inForceMw - before.mw });
    before = { atSeconds: nowSeconds, mw: inForceMw };
    const share = (atSeconds: number): number =>
      Math.min(1, 1 - (nowSeconds - atSeconds - DELAY_SECONDS) / TREND_SECONDS);
    while (moves.length > 0 && share(moves[0].atSeconds) <= 0) moves.shift();
    return moves.reduce((sum, { atSeconds, mw }) => sum + mw * share(atSeconds), 0);
  }

  return ({ elapsedSeconds, trend, frequencyHz }, inForceMw, limitHz = checked.limitHz) => {
    const comingHz = peakHzPerMw * Math.max(0, hiddenMw(elapsedSeconds, inForceMw));
    const roomHz = nominalHz - limitHz;
    const marginHz = Math.min(Math.max(checked.marginHz, LEAST_MARGIN * roomHz), MOST_MARGIN * roomHz);
    if (!trend) return { moreMw: 0, projectedHz: frequencyHz[frequencyHz.length - 1], marginHz };

    const dropHz = Math.max(0, nominalHz - trend.frequencyHz);
    const fall = Math.max(0, -trend.rateHzPerSecond);
    // The rate is a mean, so it goes with the drop in the middle of its span.
    const bentHz = Math.hypot(Math.max(0, dropHz - fall * trend.ageSeconds), fall * swingSeconds);
    const pushTo = (depthHz: number): number =>
      depthHz > dropHz ? Math.sqrt(depthHz ** 2 - dropHz ** 2) : depthHz - dropHz;
    const pushHz = pushTo(Math.max(bentHz, dropHz + fall * STRAIGHT_SECONDS)) - comingHz;
    const aimHz = roomHz - marginHz;
    const acts =
      trend.rateHzPerSecond <= 0 && dropHz > IDLE * roomHz && pushHz > pushTo(aimHz + SLACK * roomHz);
    const projectedHz = Math.min(trend.frequencyHz, nominalHz - Math.hypot(dropHz, Math.max(0, pushHz)));
    return { moreMw: acts ? (pushHz - pushTo(aimHz)) / peakHzPerMw : 0, projectedHz, marginHz };
  };
}
