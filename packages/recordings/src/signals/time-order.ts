import { InputError } from "@drefc/files";
import { tidy } from "../remarks.js";
import { placeIn } from "../source.js";
import type { Selection } from "./read-segments.js";
import { LINE, type Segment, TIME, VALUES } from "./segment.js";

/** Time may fall back by this much, which is rounding. */
export const TIME_SLACK_SECONDS = 1e-6;

/** The message for a row that is earlier than the row before. */
export function timeGoesBack({ source, clock, event }: Selection, line: number, bySeconds: number): string {
  const events =
    event && !event.guessed
      ? "Give each event its own value in the event column"
      : "If a new event starts here, set columns.event";
  return `${placeIn(source, line, clock.channels[0])}: the time goes back by ${tidy(bySeconds, 6)} s. ${events}; otherwise sort the rows by time${clock.absolute ? ", in UTC if the clocks were changed" : ""}.`;
}

/** Refuses rows that differ but share their times. A few such rows are switching instants. */
export function checkStamps({ source, clock }: Selection, { data, rows, width }: Segment): void {
  let repeats = 0;
  let line = 0;
  for (let at = width; at < rows * width; at += width) {
    if (data[at + TIME] !== data[at - width + TIME]) continue;
    const differs = data
      .subarray(at + VALUES, at + width)
      .some((value, k) => !Object.is(value, data[at - width + VALUES + k]));
    if (differs && repeats++ === 0) line = data[at + LINE];
  }
  if (repeats < 5 || repeats < 0.4 * rows) return;
  throw new InputError(
    `${placeIn(source, line, clock.channels[0])}: ${repeats} of the first ${rows} rows repeat the time of the row before. If the times were rounded, set format.sampleSeconds; if the rows are of several events or devices, set columns.event.`,
  );
}
