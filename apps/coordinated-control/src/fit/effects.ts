import type { Layout } from "@drefc/closed-loop";
import { Matrix, solve } from "ml-matrix";
import type { EventForecaster } from "../model/forecast.js";
import { momentAt, type TrainingEvent } from "./training-set.js";

/** How far a load's effect is expected to lie from the usual, before the recordings are seen. */
const PRIOR_DEVIATION = 0.25;
const LEAST_EFFECT = 0.02;
/** The shares of the horizon between which errors are averaged, so that the swings that a shot starts cancel. */
const [FROM_SHARE, TO_SHARE] = [0.15, 0.5];

/**
 * How much a MW of each load lifts the frequency, over that of the usual load. It regresses the errors that follow
 * each shot on the shot's amounts, and shrinks the result toward 1 as far as the recordings leave it uncertain.
 *
 * @param forecaster Of a model that was given the plain sum of the loads.
 */
export function estimateEffects(
  events: readonly TrainingEvent[],
  forecaster: EventForecaster,
  count: number,
  { horizonSteps }: Layout,
): number[] {
  const leads = [...Array(Math.ceil(TO_SHARE * horizonSteps) + 1).keys()].slice(
    Math.ceil(FROM_SHARE * horizonSteps),
  );
  const last = leads[leads.length - 1];
  const [riseHz] = forecaster.risesHz;
  const meanRiseHz = Array.from(
    { length: last },
    (_, wait) => leads.reduce((sum, lead) => sum + (riseHz[lead - 1 - wait] ?? 0), 0) / leads.length,
  );
  const [lifts, errorsHz]: [number[][], number[]] = [[], []];
  for (const event of events) {
    const { inputsMw, decisionIndex, frequencyHz } = event.recorded;
    const joined = event.history.inputsMw;
    const movedMw = (index: number, load: number): number =>
      inputsMw[index][load] - inputsMw[Math.max(0, index - 1)][load];
    for (let index = decisionIndex; index + last < frequencyHz.length; index++) {
      if (joined[index][0] === joined[Math.max(0, index - 1)][0]) continue;
      const freeHz = forecaster.forecast(momentAt(event, index));
      const errorAt = (lead: number): number =>
        forecaster.errorHz(freeHz, joined.slice(index, index + lead), frequencyHz[index + lead]);
      errorsHz.push(leads.reduce((sum, lead) => sum + errorAt(lead), 0) / leads.length);
      lifts.push(
        Array.from({ length: count }, (_, load) =>
          meanRiseHz.reduce((sum, hz, wait) => sum + hz * movedMw(index + wait, load), 0),
        ),
      );
      // Errors that overlap would count twice.
      index += leads[0];
    }
  }
  const variance = errorsHz.reduce((sum, hz) => sum + hz * hz, 0) / errorsHz.length;
  if (count === 1 || !(variance > 0)) return new Array<number>(count).fill(1);
  const design = new Matrix(lifts);
  const normal = design.gram().add(Matrix.eye(count).mul(variance / PRIOR_DEVIATION ** 2));
  const excess = solve(normal, design.transpose().mmul(Matrix.columnVector(errorsHz))).getColumn(0);
  return excess.map((share) => Math.max(LEAST_EFFECT, 1 - share));
}
