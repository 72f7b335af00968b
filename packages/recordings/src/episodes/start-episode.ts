import { InputError } from "@drefc/files";
import { ON_GRID_STEPS } from "@drefc/stream";
import { median } from "../median.js";
import { type Remarks, tidy } from "../remarks.js";
import { createPlausibilityCheck } from "../signals/plausibility.js";
import { type Meter, startUpOf } from "../signals/meter.js";
import {
  firstTimeOf,
  intervalsOf,
  rowsFrom,
  rowsUntil,
  type Segment,
  TIME,
  valuesAt,
} from "../signals/segment.js";
import type { StartUp } from "../signals/start-up.js";
import type { EpisodeOptions } from "./episode.js";
import type { Plan } from "./plan.js";
import { Track } from "./track.js";

const FINEST_DEFAULT_STEP_SECONDS = 0.1;
/** A simulated meter that starts from rest has settled by half of this. */
const SETTLING_SECONDS = 5;
const MOST_STEPS = 1e6;
/** An `eventAtSeconds` above this is a time since 1970. */
const EPOCH_FROM_SECONDS = 2e8;

/** The step for recordings like this one: theirs or coarser, and a whole part of `actAfterSeconds`. */
export function chooseStep(segment: Segment, actAfterSeconds: number): number {
  const finest = Math.min(FINEST_DEFAULT_STEP_SECONDS, actAfterSeconds / 5);
  const wanted = Math.max(finest, median(intervalsOf(segment)) || finest);
  return tidy(actAfterSeconds / Math.max(1, Math.floor(1.04 * (actAfterSeconds / wanted))), 12);
}

/** How many steps lie before the event, up to the decision and after the event. */
export function spanOf(options: EpisodeOptions, stepSeconds: number): Track["span"] {
  const { actAfterSeconds, beforeSeconds = 30, afterSeconds = 120 } = options;
  const toDecision = Math.round(actAfterSeconds / stepSeconds);
  if (!(toDecision >= 1 && Math.abs(actAfterSeconds / stepSeconds - toDecision) < 1e-3 * toDecision)) {
    throw new InputError(
      `actAfterSeconds, ${actAfterSeconds}, is not a whole number of steps of ${stepSeconds} s. Change it or stepSeconds.`,
    );
  }
  const [before, after] = [beforeSeconds, afterSeconds].map((seconds) =>
    Math.max(10, Math.round(seconds / stepSeconds)),
  );
  if (!(before + toDecision + after <= MOST_STEPS)) {
    throw new InputError(
      `At ${stepSeconds} s a step, an event could have over a million samples. Raise stepSeconds.`,
    );
  }
  return { before, toDecision, after: options.untilDecision ? undefined : after };
}

/** What reads the rows of one event. */
export interface EpisodeStart {
  readonly meter: Meter;
  readonly checkRow: ReturnType<typeof createPlausibilityCheck>;
  readonly track: Track;
  /** The time in the file from which the event's own times count. */
  readonly zeroSeconds: number;
  /** Looked for only where the event is to be detected. */
  readonly startUp: StartUp | undefined;
}

/** Sets up the reading of an event. Its units come from rows before any moment of decision, if those settle them. */
export function startEpisode(
  plan: Plan,
  segment: Segment,
  options: EpisodeOptions,
  stepSeconds: number,
  remarks: Remarks,
): EpisodeStart {
  const { actAfterSeconds, nominalHz, detection } = options;
  const firstSeconds = firstTimeOf(segment);
  const zeroSeconds = plan.clock.absolute ? firstSeconds : 0;
  let { eventAtSeconds } = options;
  if (eventAtSeconds !== undefined && eventAtSeconds > EPOCH_FROM_SECONDS) {
    eventAtSeconds -= (plan.clock.epochSeconds() ?? 0) + zeroSeconds;
  }
  const head = rowsUntil(
    segment,
    (eventAtSeconds === undefined ? firstSeconds : zeroSeconds + eventAtSeconds) + actAfterSeconds,
  );
  const frequency = plan.scaleFrequency(head, rowsUntil(segment, firstSeconds + SETTLING_SECONDS));
  const startUp = eventAtSeconds === undefined ? startUpOf({ frequency, nominalHz }, segment) : undefined;
  const atRest =
    startUp && rowsUntil(rowsFrom(segment, startUp.endSeconds), startUp.endSeconds + actAfterSeconds);
  // A simulator's event is at a round time, so where some rows lie on the grid through zero, that is the grid.
  const onGrid = (time: number): boolean =>
    Math.abs((time - zeroSeconds) / stepSeconds - Math.round((time - zeroSeconds) / stepSeconds)) <
    ON_GRID_STEPS;
  const originSeconds = eventAtSeconds ?? (valuesAt(head, TIME).some(onGrid) ? 0 : firstSeconds);
  const detecting = eventAtSeconds === undefined ? { nominalHz, stepSeconds, detection } : undefined;
  return {
    meter: plan.createMeter(frequency, atRest ?? head),
    checkRow: createPlausibilityCheck(plan, frequency, nominalHz, remarks),
    startUp,
    track: new Track({ originSeconds, stepSeconds }, spanOf(options, stepSeconds), detecting),
    zeroSeconds,
  };
}
