import type { Chart } from "../chart/chart.js";
import { formatCount, formatMillihertz } from "../control/format.js";
import { type Prediction, predictionPoints, predictionScatter } from "../control/prediction-scatter.js";
import { thinningNote } from "../control/thin-out.js";
import type { ShedResults, ShedTrial } from "./shed-results.js";

/** Predicted against actual nadirs: of the training events, and of the controller's own decisions on a plant. */
export function predictionCharts({ heldOut = [], trial, limitHz, training }: ShedResults): Chart[] {
  const charts: Chart[] = [];
  if (heldOut.length > 0) {
    const [near, far] = [true, false].map((wanted) =>
      heldOut.filter(({ nearLimit }) => nearLimit === wanted),
    );
    charts.push({
      ...predictionScatter("nadir", heldOut, limitHz, [
        { type: "dots", ...predictionPoints(far), color: "grey", label: "Far from the limit" },
        { type: "dots", ...predictionPoints(near), color: "blue", label: "Near it" },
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
      ...predictionScatter("nadir", decided, limitHz, [
        { type: "dots", ...predictionPoints(held), color: "blue", label: "Above the limit" },
        { type: "dots", ...predictionPoints(lost), color: "black", symbol: "cross", label: "Under it" },
      ]),
      title: "New scenarios, under control",
      caption:
        "Where the controller sheds, it puts the predicted nadir one margin above the limit, so those " +
        `events gather at the left.${thinningNote(decided.length)}`,
    });
  }
  return charts;
}

function decidedPairs({ scenarios }: ShedTrial): Prediction[] {
  return scenarios.flatMap(({ decision, outcomes }) =>
    decision ? { predictedHz: decision.predictedNadirHz, actualHz: outcomes.drefc.nadirHz } : [],
  );
}
