import { normalQuantile } from "@drefc/icdf";
import type { Outlook } from "./outlook.js";

/** A step at which waiting costs less than this share of a shot's effect is left to later plans altogether. */
const NEGLIGIBLE_LOSS = 0.005;

/** What a shot must achieve. Amounts are in MW of the usual load. */
export interface Need {
  /** How far each step falls under its limit without a further shot, and with all that the links can do. */
  readonly deficitHz: readonly number[];
  readonly outlook: Outlook;
  readonly roomMw: number;
  /** At least 1, and `Infinity` without a cap. */
  readonly shotsLeft: number;
  /** With a ceiling: how far each step lies under it without a further shot, and the margin to keep there. */
  readonly ceiling?: { readonly roomHz: readonly number[]; readonly marginHz: readonly number[] };
}

/** How much to shed now, and the margin that the plan keeps at each step. */
export interface Shot {
  readonly mw: number;
  readonly marginsHz: readonly number[];
}

/** The lengths that a shot's size depends on, in steps. */
export interface ShotTiming {
  readonly tickSteps: number;
  readonly patienceSteps: number;
  /** The earliest step that a shot can steer. */
  readonly firstLead: number;
}

/**
 * Prepares the rule for a shot that is never undone, by a plan that will look again.
 *
 * The first lead cannot be repaired later, so it gets its whole worst-case margin. A later step will need that same
 * margin when it comes near, but the rest of its error can be answered once it shows. Waiting loses a share p of a
 * shot's effect on that step, so a MW is worth shedding now only if it is needed with a probability above 1 − p. The
 * plan therefore covers that step's error only up to its quantile p, which lies under the mean for a distant step.
 *
 * @param riseHz The rise at each step from 1 MW that is shed now, its breaker's delay included.
 */
export function prepareShot(
  riseHz: readonly number[],
  { tickSteps, patienceSteps, firstLead }: ShotTiming,
): (need: Need) => Shot {
  const first = firstLead - 1;
  const bestAfter = (waitSteps: number): number[] =>
    riseHz.map((_, step) => Math.max(0, ...riseHz.slice(0, Math.max(0, step + 1 - waitSteps))));
  const nextRiseHz = bestAfter(tickSteps);
  const losses = bestAfter(patienceSteps).map((laterHz, step) =>
    riseHz[step] > 0 ? 1 - laterHz / riseHz[step] : 0,
  );
  const scores = losses.map((loss) =>
    loss >= 1 ? Infinity : normalQuantile(Math.max(NEGLIGIBLE_LOSS, loss)),
  );
  const steered = [...riseHz.keys()].filter((step) => step >= first && riseHz[step] > 0);
  const pressing = steered.filter((step) => losses[step] > NEGLIGIBLE_LOSS);
  const largest = (steps: readonly number[], mwAt: (step: number) => number): number =>
    steps.reduce((most, step) => Math.max(most, mwAt(step)), 0);

  function forFloor({ deficitHz, outlook, roomMw, shotsLeft }: Need): Shot {
    const { marginHz, finalHz, meanHz, spreadHz } = outlook;
    const marginsHz = marginHz.map((wholeHz, step) =>
      step <= first
        ? wholeHz
        : Math.min(wholeHz, finalHz[step] + meanHz[step] + scores[step] * spreadHz[step]),
    );
    const wholeGapHz = (step: number): number => deficitHz[step] + marginHz[step];
    // What is put off must still be possible: the rest, shed at the next tick, has to reach the whole margin.
    const unpostponableMw = largest(pressing, (step) =>
      step >= first + tickSteps && riseHz[step] > nextRiseHz[step]
        ? (wholeGapHz(step) - roomMw * nextRiseHz[step]) / (riseHz[step] - nextRiseHz[step])
        : 0,
    );
    const plannedMw = largest(pressing, (step) => (deficitHz[step] + marginsHz[step]) / riseHz[step]);
    const mw = Math.max(plannedMw, unpostponableMw);
    if (mw === 0 || shotsLeft === Infinity) return { mw, marginsHz };

    // Under a cap, a small shot is not worth one of those left, and the last must bring the whole margin.
    const wholeMw = Math.max(
      mw,
      largest(steered, (step) => wholeGapHz(step) / riseHz[step]),
    );
    if (shotsLeft > 1 && mw >= wholeMw / shotsLeft) return { mw, marginsHz };
    const laterMw = largest(steered, (step) => {
      const gapHz = deficitHz[step] + marginHz[Math.max(first, step - tickSteps)];
      return gapHz > 0 ? gapHz / nextRiseHz[step] : 0;
    });
    if (laterMw < wholeMw && unpostponableMw === 0) return { mw: 0, marginsHz };
    return { mw: mw + (wholeMw - mw) / shotsLeft, marginsHz: shotsLeft === 1 ? marginHz : marginsHz };
  }

  return (need) => {
    const shot = forFloor(need);
    const { ceiling, deficitHz } = need;
    if (!ceiling || shot.mw === 0) return shot;
    const mostMw = (share: number): number =>
      Math.min(
        ...steered.map((step) => (ceiling.roomHz[step] - share * ceiling.marginHz[step]) / riseHz[step]),
      );
    if (shot.mw <= mostMw(1)) return shot;
    // Both sides give up the same share of their margins, but the floor keeps half of those that no later shot could repair.
    const marginsAt = (share: number): number[] =>
      shot.marginsHz.map((hz, step) =>
        hz < 0 ? hz : hz * (step < first + tickSteps ? (1 + share) / 2 : share),
      );
    const leastMw = (marginsHz: readonly number[]): number =>
      largest(
        need.shotsLeft === 1 ? steered : pressing,
        (step) => (deficitHz[step] + marginsHz[step]) / riseHz[step],
      );
    let [low, high] = [0, 1];
    while (high - low > 0.01) {
      const share = (low + high) / 2;
      if (leastMw(marginsAt(share)) <= mostMw(share)) low = share;
      else high = share;
    }
    return {
      mw: Math.max(leastMw(marginsAt(low)), Math.min(shot.mw, mostMw(low))),
      marginsHz: marginsAt(low),
    };
  };
}
