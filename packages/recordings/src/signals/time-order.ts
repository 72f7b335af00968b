import { tidy } from "../remarks.js";
import { placeIn } from "../source.js";
import type { Selection } from "./selection.js";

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
