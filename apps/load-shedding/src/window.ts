import type { Window } from "@drefc/koopman";
import type { RecordedEvent } from "@drefc/study";

/** Measurements at the controller's step, oldest first. The last sample is the moment of decision. */
export interface MeasuredWindow {
  readonly frequencyHz: readonly number[];
  /** By sample, then by channel. */
  readonly voltagesPu: readonly (readonly number[])[];
}

/** The `samples` measurements that end at an event's moment of decision. */
export function windowOf(event: RecordedEvent, samples: number): MeasuredWindow {
  const range = [event.decisionIndex + 1 - samples, event.decisionIndex + 1] as const;
  return { frequencyHz: event.frequencyHz.slice(...range), voltagesPu: event.voltagesPu.slice(...range) };
}

/** Says so when an event starts too late to fill a window. */
export function shortWindowFault(event: RecordedEvent, samples: number): string | undefined {
  if (event.decisionIndex + 1 >= samples) return undefined;
  return (
    `${event.place}: ${event.decisionIndex + 1} samples up to the decision, but the window needs ${samples}. ` +
    "Record earlier, or fit with a lower windowSeconds."
  );
}

/** Measurements as the model sees them: the state is the deviation from the nominal frequency. */
export function toModelSignals({ frequencyHz, voltagesPu }: MeasuredWindow, nominalHz: number): Window {
  const states = frequencyHz.map((hz) => [hz - nominalHz]);
  return voltagesPu[0]?.length ? { states, algebraics: voltagesPu } : { states };
}

/** A window as one vector, for the envelope of the training data. */
export function flatten({ frequencyHz, voltagesPu }: MeasuredWindow): number[] {
  const values = Array<number>(frequencyHz.length + voltagesPu.length * (voltagesPu[0]?.length ?? 0));
  let at = 0;
  for (let i = 0; i < frequencyHz.length; i++) values[at++] = frequencyHz[i];
  for (const row of voltagesPu) for (let i = 0; i < row.length; i++) values[at++] = row[i];
  return values;
}
