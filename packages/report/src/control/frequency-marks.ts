import { floorOf, type Limit, limitAt, type Requirement } from "@drefc/evaluation";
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
  readonly band?: EventCriteria;
}

/** Criteria, and the time from which they count. */
export type EventCriteria = Requirement & { readonly onsetSeconds: number };

export const TIME_AXIS: Axis = { label: "Time (s)" };
export const FREQUENCY_AXIS: Axis = { label: "Frequency (Hz)" };

/** The frequency limit, across a chart whose y axis is a frequency. */
export function limitRule(limitHz: number): Mark {
  return { type: "rule", y: limitHz, color: "red", label: "Limit" };
}

/** The floor and any ceiling between two times, with the space between them shaded. */
export function bandMarks(band: EventCriteria, fromSeconds: number, toSeconds: number): Mark[] {
  const { onsetSeconds, criteria: { ceiling } = {} } = band;
  const floor = floorOf(band);
  // A moment on either side of each point makes a step upright.
  const corners = [...floor, ...(ceiling ?? [])].flatMap(({ afterSeconds }) =>
    [-1e-4, 1e-4].map((aside) => onsetSeconds + afterSeconds + aside),
  );
  const inside = corners.filter((seconds) => seconds > fromSeconds && seconds < toSeconds);
  const x = [...new Set([fromSeconds, ...inside, toSeconds])].sort((a, b) => a - b);
  const along = (limit: Limit): number[] => x.map((seconds) => limitAt(limit, seconds - onsetSeconds));
  const floorLine: Mark = { type: "line", x, y: along(floor), color: "red", dash: "dashed", label: "Floor" };
  if (!ceiling) return [floorLine];
  return [
    { type: "band", x, low: along(floor), high: along(ceiling), color: "green" },
    floorLine,
    { type: "line", x, y: along(ceiling), color: "red", dash: "dotted", label: "Ceiling" },
  ];
}

/** An event's frequency with and without control, against the limit or the criteria. */
export function eventMarks(
  { controlled, uncontrolled, band }: PicturedEvent,
  limitHz: number,
  subject: string = "drefc",
): Mark[] {
  const { timeSeconds } = controlled;
  return [
    ...(band ? bandMarks(band, timeSeconds[0], timeSeconds[timeSeconds.length - 1]) : []),
    {
      type: "line",
      x: uncontrolled.timeSeconds,
      y: uncontrolled.frequencyHz,
      color: "grey",
      thin: true,
      label: "No control",
    },
    { type: "line", x: controlled.timeSeconds, y: controlled.frequencyHz, color: "blue", label: subject },
    ...(band ? [] : [limitRule(limitHz)]),
  ];
}
