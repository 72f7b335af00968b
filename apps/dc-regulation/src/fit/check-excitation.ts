import {
  createForecaster,
  createMarginRule,
  createPlanner,
  marginsByStep,
  toWindow,
} from "@drefc/closed-loop";
import type { RecordedEvent } from "@drefc/study";
import type { Regulator } from "../regulator.js";

/** A first plan understates the peak that follows, by about this much. */
const PEAK_OVER_PLAN = 1.25;

/**
 * Warns when the regulator would give more support in the recorded events than the recordings show. A model's
 * errors grow with its inputs, so margins sized on recordings with small inputs are too small.
 */
export function checkExcitation(regulator: Regulator, events: readonly RecordedEvent[]): string[] {
  const { nominalHz } = regulator.reading;
  const { leadSteps } = regulator.errors;
  const forecaster = createForecaster(regulator.model, nominalHz, leadSteps[leadSteps.length - 1]);
  const planner = createPlanner(regulator, forecaster.forced);
  const marginsHz = marginsByStep(leadSteps, createMarginRule(regulator, "static")([], false));
  const noneMw = regulator.links.map(() => 0);
  const plannedMw = highPeakMw(
    events.map((event) => {
      const freeHz = forecaster.freeHz(toWindow(event, nominalHz), event.decisionIndex);
      return planner(freeHz, marginsHz, noneMw, true).inputsMw;
    }),
  );
  const recordedMw = highPeakMw(events.map(({ inputsMw }) => inputsMw));
  const expectedMw = PEAK_OVER_PLAN * plannedMw;
  const halfRangeMw = regulator.links.reduce((sum, { maxMw }) => sum + maxMw / 2, 0);
  if (recordedMw >= Math.min(expectedMw, halfRangeMw)) return [];
  return [
    `In the hardest tenth of the events the regulator will give about ${expectedMw.toFixed(0)} MW or more, but nine tenths of the ` +
      `recordings stay under ${recordedMw.toFixed(0)} MW. Errors grow with the support, so the margins may be too small. ` +
      "Record events with more support, or calibrate on a plant.",
  ];
}

/** The peak of the total support that nine schedules in ten stay under. */
function highPeakMw(schedules: readonly (readonly (readonly number[])[])[]): number {
  const peaksMw = schedules.map((rows) =>
    rows.reduce(
      (peak, row) =>
        Math.max(
          peak,
          row.reduce((sum, mw) => sum + mw),
        ),
      0,
    ),
  );
  return peaksMw.sort((a, b) => a - b)[Math.floor(0.9 * peaksMw.length)];
}
