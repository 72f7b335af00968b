import { InputError } from "@drefc/files";
import { createPredictor, windowLength } from "@drefc/koopman";
import { prepareControl, robustMarginValue } from "@drefc/solver";
import { createNoveltyMeter, prepareBand } from "@drefc/training";
import { sheddableMw } from "@drefc/plant";
import { priceOf } from "@drefc/workflow";
import type { Controller } from "./controller.js";
import { liftsFrequency } from "./resources.js";
import { scaleMargin } from "./spread.js";
import { flatten, type MeasuredWindow, toModelSignals } from "./window.js";

/** How much to shed, and what is expected of it. */
export interface Decision<Status extends string = "ok" | "insufficient" | "degraded" | "fallback"> {
  /**
   * `ok`: the predicted frequency keeps its margin above the limit throughout. `insufficient`: no action
   * achieves that, or the frequency is under the limit already, and this is the action that protects it best.
   * With criteria, these are their floor and their ceiling over the horizon, and the floor comes first.
   * Only a live stream has the others. `degraded`: the model says `ok`, but a little of its window was not
   * measured. `fallback`: the fallback rule chose the amounts, and no confidence is claimed.
   */
  readonly status: Status;
  readonly totalMw: number;
  readonly shedMw: Readonly<Record<string, number>>;
  /** The margin of this decision. */
  readonly marginHz: number;
  /** The lowest predicted frequency after the decision, with this action. */
  readonly predictedNadirHz: number;
  /** From the frequency at the moment of decision to that nadir. */
  readonly predictedFallHz: number;
  /** How far the frequency falls short of the limit plus the margin, or passes a ceiling less its own. 0 when the status is `ok`. */
  readonly shortfallHz: number;
  /** uᵀRu, in MW². */
  readonly cost: number;
  /** False when the search over whole blocks was cut short: the status holds, but a cheaper action may exist. */
  readonly optimal: boolean;
  /** The window is unlike the training data, so the confidence may not hold for it. */
  readonly unfamiliar: boolean;
}

/** A decision of the model on a whole window. */
export type ModelDecision = Decision<"ok" | "insufficient">;

/** A margin to decide with. */
export interface MarginRule {
  readonly marginHz: number;
  /** Whether that is the margin of a typical decision, scaled for each by its predicted fall, or the same for all. */
  readonly scaled: boolean;
}

/** A controller prepared for deciding. It keeps no state between decisions. */
export interface Decider {
  /** How many samples a decision reads. Earlier ones are ignored. */
  readonly windowSamples: number;
  /** The cheapest shedding that holds the limit. `rule` replaces the controller's own margin. */
  decide(window: MeasuredWindow, rule?: MarginRule): ModelDecision;
  /** The predicted frequency at each step after the window, with these amounts shed, in the resources' order. */
  forecastHz(window: MeasuredWindow, shedMw: readonly number[]): number[];
}

/**
 * Prepares a controller's prediction matrices and its programme, DREFC-U, once for many decisions.
 * `maxNodes` caps the search over whole blocks, and so the time that a decision takes.
 */
export function createDecider(
  controller: Controller,
  { maxNodes }: { readonly maxNodes?: number } = {},
): Decider {
  const { limitHz, resources, horizonSteps, spread, model, reading } = controller;
  const windowSamples = windowLength(model.observable);
  const samplesSinceEvent = Math.round(reading.actAfterSeconds / reading.stepSeconds);
  const predictor = createPredictor(model, horizonSteps);
  const novelty = createNoveltyMeter(controller.envelope);
  const programme = prepareControl({
    forcedResponse: predictor.heldResponse,
    cost: resources.map(({ cost }) => cost),
    lower: 0,
    upper: resources.map(({ maxMw }) => maxMw),
    steps: resources.map(({ stepMw }) => stepMw ?? 0),
    maxNodes,
  });
  const helps = liftsFrequency(predictor.heldResponse);
  const everythingMw = resources.map((resource, index) =>
    helps[index] ? sheddableMw(resource, Infinity) : 0,
  );

  const latest = (window: MeasuredWindow): MeasuredWindow =>
    checkedTail(window, windowSamples, model.algebraicCount);
  function freeResponseHz(window: MeasuredWindow): number[] {
    const response = predictor.freeResponse(toModelSignals(window, reading.nominalHz));
    for (let step = 0; step < response.length; step++) response[step] += reading.nominalHz;
    return response;
  }
  const withShedding = (freeHz: readonly number[], shedMw: readonly number[]): number[] =>
    freeHz.map((hz, step) =>
      predictor.heldResponse[step].reduce((sum, gain, i) => sum + gain * shedMw[i], hz),
    );

  const { floorHz, ceilingHz } = prepareBand(controller, reading.stepSeconds, horizonSteps).ahead(
    samplesSinceEvent,
  );
  const limit = controller.criteria?.floor ? floorHz : limitHz;
  const typicalUpperHz = ceilingHz ? upperMarginHz(controller) : 0;
  const ownRule = { marginHz: controller.margin.marginHz, scaled: true };

  function decide(measured: MeasuredWindow, rule: MarginRule = ownRule): ModelDecision {
    const window = latest(measured);
    const nowHz = window.frequencyHz[windowSamples - 1];
    const freeResponse = freeResponseHz(window);
    const marginHz = rule.scaled ? scaleMargin(spread, rule.marginHz, nowHz - limitHz) : rule.marginHz;
    let solution = programme.solve({ freeResponse, limit, margin: marginHz });
    const upperHz = ceilingHz ? scaleMargin(spread, typicalUpperHz, nowHz - limitHz) : 0;
    const ceiling = ceilingHz?.map((hz) => hz - upperHz);
    const excessHz = (forecastHz: readonly number[]): number =>
      ceiling?.reduce((most, hz, step) => Math.max(most, forecastHz[step] - hz - 1e-9), 0) ?? 0;
    if (solution.status === "feasible" && excessHz(solution.predicted) > 0) {
      const inside = programme.solve({ freeResponse, limit, margin: marginHz, ceiling });
      if (inside.status === "feasible") solution = inside;
    }
    // Once the limit is out of reach, the worst shortfall may lie in the first steps, which shedding barely affects.
    // Shedding less for that reason would leave the later fall to a model that is already wrong.
    const feasible = solution.status === "feasible";
    const shedMw = feasible ? solution.action : everythingMw;
    const predictedHz = feasible ? solution.predicted : withShedding(freeResponse, shedMw);

    const predictedNadirHz = lowest(predictedHz);
    const shortfallHz = Math.max(
      feasible ? 0 : predictedHz.reduce((most, hz, step) => Math.max(most, floorHz[step] + marginHz - hz), 0),
      excessHz(predictedHz),
      limitHz - lowest(window.frequencyHz, Math.max(windowSamples - samplesSinceEvent, 0)),
      0,
    );
    const { totalMw, cost } = priceOf(resources, shedMw);
    return {
      status: shortfallHz > 0 ? "insufficient" : "ok",
      totalMw,
      shedMw: Object.fromEntries(resources.map(({ name }, index) => [name, shedMw[index]])),
      marginHz,
      predictedNadirHz,
      predictedFallHz: nowHz - predictedNadirHz,
      shortfallHz,
      cost,
      optimal: solution.optimal,
      unfamiliar: novelty(flatten(window)) > 1,
    };
  }

  function forecastHz(window: MeasuredWindow, shedMw: readonly number[]): number[] {
    if (shedMw.length !== resources.length || !allFinite(shedMw)) {
      throw new InputError(`shedMw must hold ${resources.length} finite amounts, one for each resource.`);
    }
    return withShedding(freeResponseHz(latest(window)), shedMw);
  }

  return { windowSamples, decide, forecastHz };
}

/** The worst-case margin of a typical decision against a frequency that is higher than predicted. */
function upperMarginHz({ confidence, margin: { mixture, gamma, method } }: Controller): number {
  return robustMarginValue(
    { ...mixture, means: mixture.means.map((hz) => -hz) },
    { confidence, gamma, method },
  );
}

function lowest(values: readonly number[], from: number = 0): number {
  let least = Infinity;
  for (let i = from; i < values.length; i++) if (values[i] < least) least = values[i];
  return least;
}

function allFinite(values: readonly number[]): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

function checkedTail(window: MeasuredWindow, samples: number, channels: number): MeasuredWindow {
  const frequencyHz = window.frequencyHz.slice(-samples);
  const voltagesPu = window.voltagesPu.slice(-samples);
  if (frequencyHz.length < samples || !allFinite(frequencyHz)) {
    throw new InputError(`window.frequencyHz must end with ${samples} finite samples.`);
  }
  const rowsFit = voltagesPu.every((row) => row.length === channels && allFinite(row));
  if (!rowsFit || (channels > 0 && window.voltagesPu.length !== window.frequencyHz.length)) {
    throw new InputError(
      `window.voltagesPu must hold ${channels} finite voltages for each frequency sample.`,
    );
  }
  return { frequencyHz, voltagesPu };
}
