import type { Layout } from "@drefc/closed-loop";
import { InputError } from "@drefc/files";
import type { RecordedEvent, Study } from "@drefc/study";
import { MOST_HORIZON_STEPS } from "../regulator.js";

const TICK_SECONDS = 0.2;
const WINDOW_SECONDS = 1;
const FEWEST_LAGS = 3;
const MOST_PAST_ERRORS = 15;
/** The horizon and the span of the past errors, in times the usual time to the nadir. */
const [HORIZON_SHARE, MEMORY_SHARE] = [1.75, 0.8];
/** How far after the event a nadir is looked for. */
const LATEST_NADIR_SECONDS = 20;

/** Takes each length from the study, or else from how fast the recorded events unfold. */
export function chooseLayout(study: Study, events: readonly RecordedEvent[]): Layout {
  const { stepSeconds } = events[0];
  const stepsIn = (seconds: number): number => Math.max(1, Math.round(seconds / stepSeconds));
  const lengths = events.map(({ frequencyHz, decisionIndex }) => frequencyHz.length - 1 - decisionIndex);
  const usualSteps = lengths.toSorted((a, b) => a - b)[lengths.length >> 1];
  const nadirSteps = findNadirSteps(events, Math.min(usualSteps, stepsIn(LATEST_NADIR_SECONDS)));
  const tickSteps = stepsIn(study.regulation?.tickSeconds ?? TICK_SECONDS);

  const horizonSteps =
    study.horizonSeconds === undefined
      ? Math.min(
          Math.max(Math.round(HORIZON_SHARE * nadirSteps), 10 * tickSteps),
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
    MOST_PAST_ERRORS,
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
  return { windowSamples: lags + 1, tickSteps, horizonSteps, pastCount, nadirSteps };
}

function findNadirSteps(events: readonly RecordedEvent[], mostSteps: number): number {
  const long = events.filter(({ frequencyHz, eventIndex }) => eventIndex + mostSteps < frequencyHz.length);
  const sums = Array.from({ length: mostSteps + 1 }, (_, step) =>
    long.reduce((sum, { frequencyHz, eventIndex }) => sum + frequencyHz[eventIndex + step], 0),
  );
  return sums.indexOf(Math.min(...sums));
}
