import { InputError } from "@drefc/files";
import type { Episode } from "@drefc/koopman";
import type { RecordedEvent, Study } from "@drefc/study";
import { quantile } from "./quantile.js";
import { shortWindowFault, toModelSignals } from "./window.js";

const FEWEST_EVENTS = 20;
const FEWEST_STEPS = 5;

/** Events cut to what the model reads and predicts, each with one forecast: from the moment of decision. */
export interface TrainingSet {
  readonly events: readonly RecordedEvent[];
  readonly episodes: readonly Episode[];
  /** Each event's lowest frequency after the decision, over its whole recording and not only the horizon. */
  readonly nadirsHz: readonly number[];
  readonly windowSamples: number;
  readonly horizonSteps: number;
}

/** Checks that the events can train a one-shot controller, and chooses the window and the horizon. */
export function toTrainingSet(study: Study, events: readonly RecordedEvent[]): TrainingSet {
  if (events.length < FEWEST_EVENTS) {
    throw new InputError(
      `The recordings hold ${events.length} usable event${events.length === 1 ? "" : "s"}, but a controller needs ` +
        `at least ${FEWEST_EVENTS}, and a few hundred to be good. Record more events.`,
    );
  }
  const stepsIn = (seconds: number): number => Math.max(1, Math.round(seconds / events[0].stepSeconds));
  const windowSamples = stepsIn(study.windowSeconds ?? study.actAfterSeconds) + 1;
  for (const event of events) checkEvent(event, windowSamples);

  const futures = events.map(({ frequencyHz, decisionIndex }) => frequencyHz.slice(decisionIndex + 1));
  const nadirsHz = futures.map((future) => future.reduce((lowest, hz) => Math.min(lowest, hz)));
  const recordedSteps = quantile(
    futures.map(({ length }) => length),
    0.75,
  );
  const wantedSteps = study.horizonSeconds
    ? stepsIn(study.horizonSeconds)
    : stepsPastNadir(study, futures, nadirsHz);
  if (study.horizonSeconds && wantedSteps > recordedSteps) {
    const seconds = Number((recordedSteps * events[0].stepSeconds).toPrecision(6));
    throw new InputError(
      `horizonSeconds is ${study.horizonSeconds}, but most recordings end within ${seconds} s of the decision. ` +
        "Lower it, or record longer.",
    );
  }
  const horizonSteps = Math.max(FEWEST_STEPS, Math.min(wantedSteps, recordedSteps));

  const episodes = events.map((event): Episode => {
    const cut = <Row>(rows: readonly Row[]): Row[] =>
      rows.slice(event.decisionIndex + 1 - windowSamples, event.decisionIndex + 1 + horizonSteps);
    const measured = { frequencyHz: cut(event.frequencyHz), voltagesPu: cut(event.voltagesPu) };
    const signals = toModelSignals(measured, study.nominalHz);
    return { name: event.place, ...signals, inputs: cut(event.inputsMw), origins: [windowSamples - 1] };
  });
  return { events, episodes, nadirsHz, windowSamples, horizonSteps };
}

function checkEvent(event: RecordedEvent, windowSamples: number): void {
  const fault = shortWindowFault(event, windowSamples);
  if (fault) throw new InputError(fault);
  const after = event.frequencyHz.length - 1 - event.decisionIndex;
  if (after < FEWEST_STEPS) {
    throw new InputError(
      `${event.place}: ${Math.max(after, 0)} samples after the decision, but training needs the fall up to and past ` +
        "its nadir. Record longer, or remove the event.",
    );
  }
}

/** 1.5 times the time in which nearly every event near the limit reaches its nadir. */
function stepsPastNadir(
  { nominalHz, limitHz }: Study,
  futures: readonly number[][],
  nadirsHz: readonly number[],
): number {
  const depthHz = nominalHz - limitHz;
  // Within 1 % of the depth counts as the nadir, so that noise on a flat bottom does not stretch the horizon.
  const steps = futures.map(
    (future, index) => future.findIndex((hz) => hz <= nadirsHz[index] + 0.01 * depthHz) + 1,
  );
  const near = steps.filter((_, index) => Math.abs(nadirsHz[index] - limitHz) < depthHz / 2);
  return Math.ceil(1.5 * quantile(near.length >= FEWEST_EVENTS ? near : steps, 0.98));
}
