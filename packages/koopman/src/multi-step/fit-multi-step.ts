import { checkKeys, toList, type Given } from "@drefc/arguments";
import { boundRadius } from "../algebra/bound-radius.js";
import { checkInteger, checkNumber, checkVector } from "../checks.js";
import { encoderSettings, type EncoderOptions } from "../encoder/options.js";
import { trainEncoder } from "../encoder/train-encoder.js";
import type { EpisodeLike } from "../episode.js";
import { beginFit, endFit, FIT_KEYS, type Fit, type FitOptions, type Training } from "../fit.js";
import { checkExcitation } from "../identifiability.js";
import { effectiveCount } from "../samples.js";
import { completeTails } from "./complete-tails.js";
import { fitDynamics } from "./fit-dynamics.js";
import { fitLifting } from "./fit-lifting.js";
import { buildProblem } from "./problem.js";
import { restoreUnits } from "./restore-units.js";
import { estimateStepResponses } from "./step-responses.js";
import { summarize } from "./summary.js";

/** The options of multi-step training. */
export interface MultiStepOptions extends FitOptions {
  /** How many steps ahead the error is counted. */
  readonly horizon: number;
  /** The most entries of the lifted state; exact data may need fewer. Default: 6 + 2 · stateCount. */
  readonly order?: number;
  /**
   * The penalty on the map from the standardised dictionary to the free response, per unit of mean squared
   * error. B is never penalised. Default: "auto", which chooses it by cross-validation over episodes.
   */
  readonly ridge?: number | "auto";
  /** The weight of the error at steps 1 … horizon. Default: all alike. */
  readonly stepWeights?: readonly number[];
  /** Also train a network on the dictionary; `{}` takes its defaults. Default: none. */
  readonly encoder?: EncoderOptions;
}

/**
 * Trains a model on its error over a whole horizon: it minimises Σ w vₜ ‖xₜ − C Aᵗ g₀ − C Σ Aᵗ⁻¹⁻ᵏ B uₖ‖²
 * over the origins, where g₀ is a learned affine map of the dictionary. Nothing depends on units.
 *
 * @example
 * const { model, warnings } = fitMultiStep(episodes, { observable: delays(10), horizon: 50 });
 */
export function fitMultiStep(episodes: readonly EpisodeLike[], options: Given<MultiStepOptions>): Fit {
  checkOptions(options);
  const { ridge = "auto", stepWeights, maxSpectralRadius } = options;
  const training = beginFit(episodes, options, options.horizon);
  const encoder =
    options.encoder === undefined
      ? undefined
      : encoderSettings(options.encoder, effectiveCount(training.samples));
  const { order = 6 + 2 * training.shape.stateCount } = options;

  const problem = buildProblem(training, supportedHorizon(training, options.horizon), toList(stepWeights));
  const estimate = estimateStepResponses(problem);
  training.warnings.push(
    ...checkExcitation(estimate.excitation, estimate.independentExcitation, training.inputNames),
  );
  completeTails(problem, estimate);
  const summary = summarize(problem, estimate);
  const dynamics = fitDynamics(problem, summary, order, maxSpectralRadius);
  const linear = { ...dynamics, lifting: fitLifting(problem, summary, dynamics, ridge) };
  const system = encoder ? trainEncoder(problem, linear, encoder, maxSpectralRadius) : linear;

  const { observable, A, B, C } = restoreUnits(system, problem.scales, training.dictionary);
  // The change of coordinates can round an eigenvalue on the bound to just beyond it.
  return endFit(training, observable, boundRadius(A, maxSpectralRadius ?? Infinity), B, C);
}

function checkOptions(options: Given<MultiStepOptions>): void {
  checkKeys("options", options, [...FIT_KEYS, "horizon", "order", "ridge", "stepWeights", "encoder"], {
    misplaced: {
      rank: "It is for fitEdmd. Here, use order.",
      seed: "It goes in encoder, or in the observable that draws.",
    },
  });
  const { horizon, order, ridge = "auto", stepWeights } = options;
  checkInteger(horizon, "options.horizon", 1);
  if (order !== undefined) checkInteger(order, "options.order", 1);
  if (ridge !== "auto") checkNumber(ridge, "options.ridge", 0);
  if (stepWeights !== undefined) checkVector(stepWeights, "options.stepWeights", horizon, 0);
}

/** The last step that enough origins reach to determine a regression, with a warning if that is early. */
function supportedHorizon({ samples, table, shape, warnings }: Training, horizon: number): number {
  const needed = Math.min(1 + table.length + shape.inputCount, Math.ceil(samples.length / 2));
  const supported = samples.map(({ steps }) => steps).sort((a, b) => b - a)[needed - 1];
  if (supported < horizon)
    warnings.push({
      code: "short-horizon",
      message: `Too few episodes go on for ${horizon} steps after an origin, so the model was trained on ${supported} and extrapolates beyond. Record for longer or shorten the horizon.`,
    });
  return supported;
}
