import { InputError } from "@drefc/files";
import { createPredictor, windowLength } from "@drefc/koopman";
import { prepareControl } from "@drefc/solver";
import { createNoveltyMeter } from "@drefc/training";
import type { Controller } from "./controller.js";
import { liftsFrequency, priceOf, sheddableMw } from "./resources.js";
import { flatten, type MeasuredWindow, toModelSignals } from "./window.js";

/** How much to shed, and what the model expects of it. */
export interface Decision {
  /**
   * `ok`: the predicted frequency keeps its margin above the limit throughout. `insufficient`: no action
   * achieves that, or the frequency is under the limit already, and this is the action that protects it best.
   */
  readonly status: "ok" | "insufficient";
  readonly totalMw: number;
  readonly shedMw: Readonly<Record<string, number>>;
  /** The margin that applies at the predicted nadir. */
  readonly marginHz: number;
  /** The lowest predicted frequency after the decision, with this action. */
  readonly predictedNadirHz: number;
  /** How far the frequency falls short of the limit plus the margin. 0 when the status is `ok`. */
  readonly shortfallHz: number;
  /** uᵀRu, in MW². */
  readonly cost: number;
  /** The window is unlike the training data, so the confidence may not hold for it. */
  readonly unfamiliar: boolean;
}

/** A controller prepared for deciding. It keeps no state between decisions. */
export interface Decider {
  /** How many samples a decision reads. Earlier ones are ignored. */
  readonly windowSamples: number;
  /** The cheapest shedding that holds the limit. `marginHz` replaces the controller's own margin. */
  decide(window: MeasuredWindow, marginHz?: number): Decision;
  /** The predicted frequency at each step after the window, with these amounts shed, in the resources' order. */
  forecastHz(window: MeasuredWindow, shedMw: readonly number[]): number[];
}

/** Prepares a controller's prediction matrices and its programme, DREFC-U, once for many decisions. */
export function createDecider(controller: Controller): Decider {
  const { limitHz, resources, marginShares, model, reading } = controller;
  const windowSamples = windowLength(model.observable);
  const samplesSinceEvent = Math.round(reading.actAfterSeconds / reading.stepSeconds);
  const predictor = createPredictor(model, marginShares.length);
  const novelty = createNoveltyMeter(controller.envelope);
  const programme = prepareControl({
    forcedResponse: predictor.heldResponse,
    cost: resources.map(({ cost }) => cost),
    lower: 0,
    upper: resources.map(({ maxMw }) => maxMw),
    steps: resources.map(({ stepMw }) => stepMw ?? 0),
  });
  const helps = liftsFrequency(predictor.heldResponse);
  const everythingMw = resources.map((resource, index) =>
    helps[index] ? sheddableMw(resource, Infinity) : 0,
  );

  const latest = (window: MeasuredWindow): MeasuredWindow =>
    checkedTail(window, windowSamples, model.algebraicCount);
  const freeResponseHz = (window: MeasuredWindow): number[] =>
    predictor.freeResponse(toModelSignals(window, reading.nominalHz)).map((hz) => hz + reading.nominalHz);
  const withShedding = (freeHz: readonly number[], shedMw: readonly number[]): number[] =>
    freeHz.map((hz, step) =>
      predictor.heldResponse[step].reduce((sum, gain, i) => sum + gain * shedMw[i], hz),
    );

  function decide(measured: MeasuredWindow, marginHz: number = controller.margin.marginHz): Decision {
    const window = latest(measured);
    const freeResponse = freeResponseHz(window);
    const margin = marginShares.map((share) => share * marginHz);
    const solution = programme.solve({ freeResponse, limit: limitHz, margin });
    // Once the limit is out of reach, the least worst shortfall may be set by the first instants, which shedding
    // barely moves. Holding load back for their sake would stake the later fall on a model known to be off course.
    const feasible = solution.status === "feasible";
    const shedMw = feasible ? solution.action : everythingMw;
    const predictedHz = feasible ? solution.predicted : withShedding(freeResponse, shedMw);

    let nadirStep = 0;
    let shortfallHz = Math.max(0, limitHz - Math.min(...window.frequencyHz.slice(-samplesSinceEvent)));
    for (let step = 0; step < predictedHz.length; step++) {
      if (predictedHz[step] < predictedHz[nadirStep]) nadirStep = step;
      if (!feasible) shortfallHz = Math.max(shortfallHz, limitHz + margin[step] - predictedHz[step]);
    }
    const { totalMw, cost } = priceOf(resources, shedMw);
    return {
      status: shortfallHz > 0 ? "insufficient" : "ok",
      totalMw,
      shedMw: Object.fromEntries(resources.map(({ name }, index) => [name, shedMw[index]])),
      marginHz: margin[nadirStep],
      predictedNadirHz: predictedHz[nadirStep],
      shortfallHz,
      cost,
      unfamiliar: novelty(flatten(window)) > 1,
    };
  }

  function forecastHz(window: MeasuredWindow, shedMw: readonly number[]): number[] {
    if (shedMw.length !== resources.length || !shedMw.every(Number.isFinite)) {
      throw new InputError(`shedMw must hold ${resources.length} finite amounts, one for each resource.`);
    }
    return withShedding(freeResponseHz(latest(window)), shedMw);
  }

  return { windowSamples, decide, forecastHz };
}

function checkedTail(window: MeasuredWindow, samples: number, channels: number): MeasuredWindow {
  const frequencyHz = window.frequencyHz.slice(-samples);
  const voltagesPu = window.voltagesPu.slice(-samples);
  if (frequencyHz.length < samples || !frequencyHz.every(Number.isFinite)) {
    throw new InputError(`window.frequencyHz must end with ${samples} finite samples.`);
  }
  const rowsFit = voltagesPu.every((row) => row.length === channels && row.every(Number.isFinite));
  if (!rowsFit || (channels > 0 && window.voltagesPu.length !== window.frequencyHz.length)) {
    throw new InputError(
      `window.voltagesPu must hold ${channels} finite voltages for each frequency sample.`,
    );
  }
  return { frequencyHz, voltagesPu };
}
