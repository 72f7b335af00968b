import { InputError } from "@drefc/files";
import { detectEvents } from "@drefc/stream";
import type { RecordedEvent, Study } from "@drefc/study";

/** An anomaly gives a warning once this share of the events has it. */
const NOTICEABLE = 0.05;

/**
 * Looks for recordings that would train a controller for another job than the one it will do. Shedding before
 * the moment of decision is an error, since the window would then hold the effect of what is yet to be decided.
 */
export function checkRecordings(study: Study, events: readonly RecordedEvent[]): string[] {
  const firstAction = ({ inputsMw }: RecordedEvent): number =>
    inputsMw.findIndex((row) => row.some((mw) => mw !== 0));
  const controlled = events.filter((event) => firstAction(event) >= 0);
  const secondsAfterEvent = (event: RecordedEvent): number =>
    Number(((firstAction(event) - event.eventIndex) * event.stepSeconds).toPrecision(6));

  const early = controlled.filter((event) => firstAction(event) < event.decisionIndex);
  if (early.length > NOTICEABLE * events.length) {
    throw new InputError(
      `${early[0].place}: load is shed ${secondsAfterEvent(early[0])} s after the event, before the decision at ` +
        `actAfterSeconds, ${study.actAfterSeconds} s (${early.length} events do so). Lower actAfterSeconds, or check ` +
        "eventAtSeconds and that the columns hold the load shed, which starts at 0 MW.",
    );
  }

  const warnings: string[] = [];
  if (study.staging ?? study.resources?.some(({ feeders }) => feeders)) {
    warnings.push(
      "One shot follows neither `feeders` nor `staging`. Fit with --control staged, or set stepMw.",
    );
  }
  const warn = (
    found: readonly RecordedEvent[],
    fewest: number,
    text: (first: RecordedEvent) => string,
  ): void => {
    if (found.length <= fewest) return;
    warnings.push(
      `In ${found.length} of ${events.length} events, such as ${found[0].place}, ${text(found[0])}`,
    );
  };
  warn(early, 0, () => "load is shed before the moment of decision. Check their timing, or remove them.");
  warn(
    controlled.filter((event) => firstAction(event) > event.decisionIndex),
    controlled.length / 2,
    (first) =>
      `load is shed ${secondsAfterEvent(first)} s after the event, but decisions assume ${study.actAfterSeconds} s. ` +
      "If shedding cannot act that soon, decisions will be too small: raise actAfterSeconds.",
  );
  warn(
    events.filter((event) => isStillFalling(event, study)),
    NOTICEABLE * events.length,
    () =>
      "the frequency is still falling when the recording ends. A later nadir is not covered: record longer.",
  );
  if (study.eventAtSeconds !== undefined) {
    warn(
      events.filter((event) => !detectorAgrees(event, study)),
      NOTICEABLE * events.length,
      () =>
        "the detector does not find the event at eventAtSeconds, so live decisions would see other windows than " +
        "training did. For live use, remove eventAtSeconds or adjust `detection`.",
    );
  }
  return warnings;
}

function isStillFalling({ frequencyHz, stepSeconds }: RecordedEvent, { nominalHz, limitHz }: Study): boolean {
  const secondAgo = Math.max(1, frequencyHz.length - 1 - Math.ceil(1 / stepSeconds));
  const lowestBefore = frequencyHz.slice(0, secondAgo + 1).reduce((lowest, hz) => Math.min(lowest, hz));
  return frequencyHz[frequencyHz.length - 1] < lowestBefore - 0.01 * (nominalHz - limitHz);
}

function detectorAgrees(event: RecordedEvent, { nominalHz, detection }: Study): boolean {
  const found = detectEvents(event.frequencyHz, { nominalHz, stepSeconds: event.stepSeconds, detection });
  return found.at(0)?.onsetIndex === event.eventIndex;
}
