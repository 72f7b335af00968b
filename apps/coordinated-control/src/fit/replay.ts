import { isSafe, judgeCourse } from "@drefc/evaluation";
import { predictionMatrices } from "@drefc/koopman";
import type { StagedController } from "../controller.js";
import { createEventForecaster } from "../model/forecast.js";
import {
  finalMarginHz,
  FIRST_LEVEL,
  placeAgain,
  placeAtRisk,
  type Rehearsed,
  sidesOf,
  withLevel,
} from "../placement.js";
import { prepareDecider } from "../plan/decider.js";
import { type Shedding, usualMw } from "../plan/loads.js";
import type { HeldOutEvent } from "./fit-errors.js";

/** The replay knows only the recorded events, so it aims at this share of the risk that the confidence allows. */
const RISK_SHARE = 0.2;
const MOST_REPLAYS = 4;
/** A margin has settled when it would move by less than this share of itself. */
const SETTLED_SHARE = 0.1;

/** Sizes the margins on replays of the recorded events, and notes how many of those they kept safe. */
export function placeByReplay(
  unplaced: StagedController,
  heldOut: readonly HeldOutEvent[],
): StagedController {
  let controller = withLevel(unplaced, FIRST_LEVEL);
  if (controller.criteria) controller = withLevel(controller, FIRST_LEVEL, "recovery");
  for (let round = 1; ; round++) {
    const runs = replay(controller, heldOut);
    const risk = RISK_SHARE * (1 - controller.confidence);
    const next =
      round === 1 ? placeAtRisk(controller, runs, risk) : placeAgain(controller, runs, risk, controller);
    const settled = sidesOf(controller).every((side) => {
      const [fromHz, toHz] = [controller, next].map((each) => finalMarginHz(each, side));
      return Math.abs(toHz - fromHz) <= SETTLED_SHARE * Math.abs(fromHz);
    });
    if (round === MOST_REPLAYS || settled) {
      const safe = runs.filter((run) => isSafe(run, controller.limitHz)).length;
      return { ...controller, training: { ...controller.training, safe } };
    }
    controller = next;
  }
}

function dot(row: readonly number[], values: readonly number[]): number {
  let sum = 0;
  for (let at = 0; at < row.length; at++) sum += row[at] * values[at];
  return sum;
}

/**
 * Runs recorded events again under a controller, without a plant. The model gives the effect of the difference
 * between the controller's inputs and the recorded ones. That effect is added to the measurements and to the held-out
 * forecasts alike, so each plan meets the very errors that the recording had, second trips included.
 */
function replay(controller: StagedController, heldOut: readonly HeldOutEvent[]): Rehearsed[] {
  const { model, dictionary, resources, links, errors, tickSteps } = controller;
  const horizonSteps = errors.leadSteps[errors.leadSteps.length - 1];
  const { decide } = prepareDecider(controller, createEventForecaster(model, dictionary, horizonSteps));
  const { free } = predictionMatrices(model, horizonSteps);

  return heldOut.map(({ event: { recorded, history, onset }, ticks }) => {
    let difference = model.A.map(() => 0);
    let shedding: Shedding = { shedMw: resources.map(() => 0), feeders: [], shots: 0 };
    let setPointsMw: readonly number[] = links.map(() => 0);
    const metHz: number[] = [];
    function advance(index: number): void {
      const inputsMw = [onset.inputsMw[0] + usualMw(resources, shedding.shedMw), ...setPointsMw];
      const changeMw = inputsMw.map((mw, input) => mw - history.inputsMw[index][input]);
      difference = model.A.map((row, at) => dot(row, difference) + dot(model.B[at], changeMw));
      metHz.push(history.frequencyHz[index + 1] + dot(model.C[0], difference));
    }

    for (let index = recorded.eventIndex; index < recorded.decisionIndex; index++) advance(index);
    for (const { index, freeHz, pastHz } of ticks) {
      const decision = decide({
        frequencyHz: metHz.at(-1) ?? history.frequencyHz[index],
        freeHz: freeHz.map((hz, step) => hz + dot(free[step], difference)),
        pastErrorsHz: pastHz,
        ageSteps: index - recorded.decisionIndex,
        stepsSinceOnset: index - recorded.eventIndex,
        ...{ shedding, setPointsMw, unreliable: false, mayWithdraw: true },
      });
      shedding = decision.shedding;
      for (let step = 0; step < tickSteps; step++) {
        setPointsMw = decision.linkMw[step];
        advance(index + step);
      }
    }
    // A meter's jump at a trip lasts one sample, and is no nadir.
    const lowestHz = metHz.map((hz, at) => Math.max(hz, metHz[at + 1] ?? hz));
    const timeSeconds = metHz.map((_, at) => (at + 1) * recorded.stepSeconds);
    return {
      nadirHz: lowestHz.reduce((lowest, hz) => Math.min(lowest, hz), Infinity),
      totalMw: shedding.shedMw.reduce((sum, mw) => sum + mw),
      ...(controller.criteria &&
        judgeCourse(controller, { timeSeconds, onsetSeconds: 0, lowestHz, highestHz: metHz })),
    };
  });
}
