import type { Axis, Mark } from "../chart/chart.js";

/** A quantity over time. */
export interface Curve {
  readonly timeSeconds: readonly number[];
  readonly frequencyHz: readonly number[];
}

/** One event of a plant, run with and without the controller. */
export interface PicturedEvent {
  readonly title: string;
  /** The rule by which it was chosen, as a sentence. */
  readonly reason: string;
  readonly controlled: Curve;
  readonly uncontrolled: Curve;
}

export const TIME_AXIS: Axis = { label: "Time (s)" };
export const FREQUENCY_AXIS: Axis = { label: "Frequency (Hz)" };

/** The frequency limit, across a chart whose y axis is a frequency. */
export function limitRule(limitHz: number): Mark {
  return { type: "rule", y: limitHz, color: "red", label: "Limit" };
}

/** An event's frequency with and without control, against the limit. */
export function eventMarks({ controlled, uncontrolled }: PicturedEvent, limitHz: number): Mark[] {
  return [
    {
      type: "line",
      x: uncontrolled.timeSeconds,
      y: uncontrolled.frequencyHz,
      color: "grey",
      thin: true,
      label: "No control",
    },
    { type: "line", x: controlled.timeSeconds, y: controlled.frequencyHz, color: "blue", label: "drefc" },
    limitRule(limitHz),
  ];
}
