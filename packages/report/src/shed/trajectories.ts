import type { Chart, Mark } from "../chart/chart.js";
import { formatAmount, formatMillihertz } from "../control/format.js";
import { eventMarks, FREQUENCY_AXIS, TIME_AXIS } from "../control/frequency-marks.js";
import type { ShedPicture } from "./shed-results.js";

/** One event with and without shedding, and the forecast that the decision rested on. */
export function trajectoryChart(picture: ShedPicture, limitHz: number): Chart {
  const { title, reason, nadirHz, collapse, decision, forecast } = picture;
  const predicted: Mark[] = forecast
    ? [
        {
          type: "line",
          x: forecast.timeSeconds,
          y: forecast.frequencyHz,
          color: "black",
          dash: "dotted",
          label: "Forecast",
        },
        {
          type: "dots",
          x: forecast.timeSeconds.slice(0, 1),
          y: forecast.frequencyHz.slice(0, 1),
          color: "black",
          hollow: true,
          label: "Decision",
        },
      ]
    : [];
  const action = decision
    ? `The controller shed ${formatAmount(decision.totalMw)} MW, with a margin of ${formatMillihertz(decision.marginHz)} mHz`
    : "The controller detected no event";
  const distance = `${formatMillihertz(Math.abs(nadirHz - limitHz))} mHz ${nadirHz >= limitHz ? "above" : "under"}`;
  const ending =
    collapse === undefined ? `the nadir was ${distance} the limit` : `the grid collapsed (${collapse})`;
  return {
    type: "chart",
    title,
    caption: `${reason} ${action}, and ${ending}.`,
    x: TIME_AXIS,
    y: FREQUENCY_AXIS,
    marks: [...eventMarks(picture, limitHz), ...predicted],
  };
}
