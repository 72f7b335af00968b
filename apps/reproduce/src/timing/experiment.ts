import { fitMixture, scalarMarginal } from "@drefc/gmm";
import { mixtureQuantile } from "@drefc/icdf";
import { createPredictor } from "@drefc/koopman";
import { type Controller, createDecider, type MeasuredWindow } from "@drefc/load-shedding";
import { type MarginMethod, robustMarginValue, solveControl, solveScenarios } from "@drefc/solver";
import { mapValues } from "../map-values.js";
import { PAPER } from "../paper.js";
import { createUniform } from "../random.js";
import { fastestMilliseconds } from "./stopwatch.js";

const COUNTS = [50, 100, 200, 400, 700, PAPER.timing.mostScenarios];

/**
 * `paper` and `exact`: DREFC-L by that method, then DREFC-U. `full` and `reduced`: the scenario method in that
 * formulation. `fit`: the mixture's offline fit.
 */
export type TimedMethod = "paper" | "exact" | "full" | "reduced" | "fit";

/** The figures of section IV-E. Unlike all others they depend on the machine, and not only on the seed. */
export interface TimingFigures {
  readonly counts: readonly number[];
  readonly horizonSteps: number;
  /** By method, then by count of sampled errors. */
  readonly milliseconds: Readonly<Record<TimedMethod, readonly number[]>>;
}

/** Times one decision from ever more sampled errors, in the window that needs the median amount of shedding. */
export function timeMethods(
  controller: Controller,
  windows: readonly MeasuredWindow[],
  { gamma, seed, rounds }: { gamma: number; seed: number; rounds: number },
): TimingFigures {
  const { resources, limitHz, model, horizonSteps, training } = controller;
  const { confidence, components } = PAPER;
  const decider = createDecider(controller);
  const shedding = windows
    .map((window) => ({ window, ...decider.decide(window) }))
    .filter(({ status, totalMw }) => status === "ok" && totalMw > 0)
    .sort((a, b) => a.totalMw - b.totalMw);
  const problem = {
    forcedResponse: createPredictor(model, horizonSteps).heldResponse,
    freeResponse: decider.forecastHz(
      shedding[shedding.length >> 1].window,
      resources.map(() => 0),
    ),
    cost: resources.map(({ cost }) => cost),
    lower: 0,
    upper: resources.map(({ maxMw }) => maxMw),
    limit: limitHz,
  };
  const uniform = createUniform(seed, "timing");
  const drawnHz = Array.from({ length: PAPER.timing.mostScenarios }, () =>
    mixtureQuantile(training.nadirMixture, uniform()),
  );

  const jobs = COUNTS.map((count): Record<TimedMethod, () => unknown> => {
    const errors = drawnHz.slice(0, count);
    const rows = errors.map((hz) => [hz]);
    const fit = (): ReturnType<typeof fitMixture> => fitMixture(rows, { components, seed, restarts: 1 });
    const mixture = scalarMarginal(fit().mixture);
    const drefc = (method: MarginMethod) => () =>
      solveControl({ ...problem, margin: robustMarginValue(mixture, { confidence, gamma, method }) });
    const scenarios = (formulation: "full" | "reduced") => () =>
      solveScenarios({ ...problem, errors, confidence, formulation });
    return {
      paper: drefc("paper"),
      exact: drefc("exact"),
      full: scenarios("full"),
      reduced: scenarios("reduced"),
      fit,
    };
  });
  const milliseconds = mapValues(jobs[0], (_, method) =>
    fastestMilliseconds(
      jobs.map((job) => job[method]),
      rounds,
    ),
  );
  return { counts: COUNTS, horizonSteps, milliseconds };
}
