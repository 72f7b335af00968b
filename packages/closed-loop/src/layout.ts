import { settledSeconds } from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import type { RecordedEvent, Study } from "@drefc/study";

/** The longest horizon, in steps. The prediction matrices grow with its square. */
export const MOST_HORIZON_STEPS = 1000;
const TICK_SECONDS = 0.2;
const WINDOW_SECONDS = 1;
const FEWEST_LAGS = 3;
/** The span of the past errors, in times the usual time to the nadir. */
const MEMORY_SHARE = 0.8;
/** How far after the event a nadir is looked for. */
const LATEST_NADIR_SECONDS = 20;

/** The lengths that shape a closed loop, in steps. */
export interface Layout {
  readonly windowSamples: number;
  readonly tickSteps: number;
  readonly horizonSteps: number;
  readonly pastCount: number;
  /** From the event to the lowest point of the mean trajectory. */
  readonly nadirSteps: number;
  /** From the event until any criteria stop changing. */
  readonly settledSteps?: number;
}

/**
 * Takes each length from the study, or else from how fast the recorded events unfold.
 *
 * @param horizonShare The default horizon, in times the usual time to the nadir.
 */
export function chooseLayout(
  study: Study,
  events: readonly RecordedEvent[],
  horizonShare: number = 1.75,
  mostPastErrors: number = 15,
): Layout {
  const { stepSeconds } = events[0];
  const { criteria } = study;
  const stepsIn = (seconds: number): number => Math.max(1, Math.round(seconds / stepSeconds));
  const lengths = events.map(({ frequencyHz, decisionIndex }) => frequencyHz.length - 1 - decisionIndex);
  const usualSteps = lengths.toSorted((a, b) => a - b)[lengths.length >> 1];
  const nadirSteps = findNadirSteps(events, Math.min(usualSteps, stepsIn(LATEST_NADIR_SECONDS)));
  const tickSteps = stepsIn(study.regulation?.tickSeconds ?? TICK_SECONDS);

  const horizonSteps =
    study.horizonSeconds === undefined
      ? Math.min(
          Math.max(Math.round(horizonShare * nadirSteps), 10 * tickSteps),
          Math.floor(0.7 * usualSteps),
        )
      : stepsIn(study.horizonSeconds);
  const seconds = (steps: number): string => `${Number((steps * stepSeconds).toPrecision(6))} s`;
  if (horizonSteps > MOST_HORIZON_STEPS) {
    throw new InputError(
      `A horizon of ${seconds(horizonSteps)} is ${horizonSteps} steps, and at most ${MOST_HORIZON_STEPS} can be planned. Raise stepSeconds or lower horizonSeconds.`,
    );
  }
  if (horizonSteps < 4 * tickSteps) {
    throw new InputError(
      `A horizon of ${seconds(horizonSteps)} holds fewer than four ticks of ${seconds(tickSteps)}. Record for longer after the event, raise horizonSeconds, or lower regulation.tickSeconds.`,
    );
  }
  const roomTicks = Math.floor((usualSteps - horizonSteps) / tickSteps);
  const wanted = Math.min(
    mostPastErrors,
    Math.round((MEMORY_SHARE * nadirSteps) / tickSteps),
    roomTicks >> 1,
  );
  const pastCount = study.regulation?.pastErrors ?? Math.max(1, wanted);
  if (pastCount > roomTicks) {
    throw new InputError(
      `The usual recording goes on for ${seconds(usualSteps)} after the first decision, but ${pastCount} past errors and the horizon need ${seconds(pastCount * tickSteps + horizonSteps)}. Record for longer, or lower horizonSeconds or regulation.pastErrors.`,
    );
  }

  const latest = events.reduce((least, event) => (event.decisionIndex < least.decisionIndex ? event : least));
  const lags =
    study.windowSeconds === undefined
      ? Math.max(FEWEST_LAGS, Math.min(stepsIn(WINDOW_SECONDS), latest.decisionIndex))
      : stepsIn(study.windowSeconds);
  if (latest.decisionIndex < lags) {
    throw new InputError(
      `${latest.place}: ${latest.decisionIndex + 1} samples up to the first decision, but the window needs ${lags + 1}. Record earlier or lower windowSeconds.`,
    );
  }
  return {
    windowSamples: lags + 1,
    tickSteps,
    horizonSteps,
    pastCount,
    nadirSteps,
    ...(criteria && { settledSteps: stepsIn(settledSeconds(criteria.floor, criteria.ceiling)) }),
  };
}

function findNadirSteps(events: readonly RecordedEvent[], mostSteps: number): number {
  const long = events.filter(({ frequencyHz, eventIndex }) => eventIndex + mostSteps < frequencyHz.length);
  const sums = Array.from({ length: mostSteps + 1 }, (_, step) =>
    long.reduce((sum, { frequencyHz, eventIndex }) => sum + frequencyHz[eventIndex + step], 0),
  );
  return sums.indexOf(Math.min(...sums));
}
