import type { Chart, Mark } from "../chart/chart.js";
import { extent } from "../chart/coordinates.js";
import { limitRule } from "./frequency-marks.js";
import { thinOut } from "./thin-out.js";

/** A frequency as it was predicted, and as it came. */
export interface Prediction {
  readonly predictedHz: number;
  readonly actualHz: number;
}

/** Predictions as the points of a mark. */
export function predictionPoints(pairs: readonly Prediction[]): { x: number[]; y: number[] } {
  const drawn = thinOut(pairs);
  return { x: drawn.map(({ predictedHz }) => predictedHz), y: drawn.map(({ actualHz }) => actualHz) };
}

/** A chart of predicted against actual: these dots, the line of no error across all `pairs`, and the limit. */
export function predictionScatter(
  quantity: string,
  pairs: readonly Prediction[],
  limitHz: number,
  dots: readonly Mark[],
): Omit<Chart, "title"> {
  const ends = extent([limitHz, ...pairs.map(({ predictedHz }) => predictedHz)]);
  return {
    type: "chart",
    x: { label: `Predicted ${quantity} (Hz)` },
    y: { label: `Actual ${quantity} (Hz)` },
    marks: [
      ...dots,
      { type: "line", x: ends, y: ends, color: "black", thin: true, label: "No error" },
      limitRule(limitHz),
    ],
  };
}
