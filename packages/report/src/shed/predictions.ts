import type { Chart, Mark } from "../chart/chart.js";
import { extent } from "../chart/coordinates.js";
import { formatCount, formatMillihertz } from "../control/format.js";
import { limitRule } from "../control/frequency-marks.js";
import { thinningNote, thinOut } from "../control/thin-out.js";
import type { ShedResults, ShedTrial } from "./shed-results.js";

interface NadirPair {
  readonly predictedHz: number;
  readonly actualHz: number;
}

/** Predicted against actual nadirs: of the training events, and of the controller's own decisions on a plant. */
export function predictionCharts({ heldOut = [], trial, limitHz, training }: ShedResults): Chart[] {
  const charts: Chart[] = [];
  if (heldOut.length > 0) {
    const [near, far] = [true, false].map((wanted) =>
      heldOut.filter(({ nearLimit }) => nearLimit === wanted),
    );
    charts.push({
      ...scatter(heldOut, limitHz, [
        { type: "dots", ...points(far), color: "grey", label: "Far from the limit" },
        { type: "dots", ...points(near), color: "blue", label: "Near it" },
      ]),
      title: "Training events, held out",
      caption:
        `Each of ${formatCount(heldOut.length, "event")}, predicted by a model that never saw it. ` +
        `The root mean square error is ${formatMillihertz(training.nadirRmseHz)} mHz.${thinningNote(heldOut.length)}`,
    });
  }
  const decided = trial ? decidedPairs(trial) : [];
  if (decided.length > 0) {
    const [held, lost] = [true, false].map((wanted) =>
      decided.filter(({ actualHz }) => actualHz >= limitHz === wanted),
    );
    charts.push({
      ...scatter(decided, limitHz, [
        { type: "dots", ...points(held), color: "blue", label: "Above the limit" },
        { type: "dots", ...points(lost), color: "black", symbol: "cross", label: "Under it" },
      ]),
      title: "New scenarios, under control",
      caption:
        "Where the controller sheds, it puts the predicted nadir one margin above the limit, so those " +
        `events gather at the left.${thinningNote(decided.length)}`,
    });
  }
  return charts;
}

function decidedPairs({ scenarios }: ShedTrial): NadirPair[] {
  return scenarios.flatMap(({ decision, outcomes }) =>
    decision ? { predictedHz: decision.predictedNadirHz, actualHz: outcomes.drefc.nadirHz } : [],
  );
}

function points(pairs: readonly NadirPair[]): { x: number[]; y: number[] } {
  const drawn = thinOut(pairs);
  return { x: drawn.map(({ predictedHz }) => predictedHz), y: drawn.map(({ actualHz }) => actualHz) };
}

function scatter(pairs: readonly NadirPair[], limitHz: number, dots: readonly Mark[]): Omit<Chart, "title"> {
  const ends = extent([limitHz, ...pairs.map(({ predictedHz }) => predictedHz)]);
  return {
    type: "chart",
    x: { label: "Predicted nadir (Hz)" },
    y: { label: "Actual nadir (Hz)" },
    marks: [
      ...dots,
      { type: "line", x: ends, y: ends, color: "black", thin: true, label: "No error" },
      limitRule(limitHz),
    ],
  };
}
