import { overControlLevelHz, type Regulator } from "@drefc/dc-regulation";
import type { Scenario } from "@drefc/plant";
import type { Bench } from "../bench.js";
import { mapValues } from "../map-values.js";
import { PAPER } from "../paper.js";
import { createUniform } from "../random.js";
import { checkOnGrid, type GridCheck } from "../safety/grid-check.js";
import { samplingGamma } from "../safety/radius.js";
import { type BothChecks, checkSampled } from "../safety/sampled-check.js";
import { regulationForecasts } from "./linear.js";
import { type RegulationMethod, variantsOf } from "./variants.js";

/** The share of nadirs above `overControlHz`: the paper's "economic indicator". */
interface OverControl {
  readonly overControlShare: number;
}

/** The figures of section IV-D-2. */
export interface RegulationFigures {
  readonly limitHz: number;
  readonly overControlHz: number;
  /** In Hz², for every method but `drefc`. */
  readonly gamma: number;
  readonly pastErrors: number;
  readonly futureErrors: number;
  /** Over-control is under the worst distribution, as in the paper. */
  readonly linear: Readonly<Record<RegulationMethod, BothChecks & OverControl>>;
  /** `meanMw` is the mean peak support, and `meanCost` is in MW²·s. */
  readonly grid: Readonly<Record<RegulationMethod, GridCheck & OverControl>>;
}

/** Checks each margin, with and without the online update, on the plant and in the paper's way. */
export async function checkRegulation(
  bench: Bench,
  regulator: Regulator,
  { scenarios, seed }: { scenarios: readonly Scenario[]; seed: number },
): Promise<RegulationFigures> {
  const { limitHz, training, errors } = regulator;
  const gamma = samplingGamma(training.rmseHz[0], training.events);
  const variants = variantsOf(regulator, gamma);
  const { values, failed } = await bench.compareRegulators(variants, scenarios);

  const overControlHz = overControlLevelHz(regulator);
  const grid = mapValues(variants, (_, method) => {
    const outcomes = values.map((trials) => trials[method].outcome);
    const over = outcomes.filter(
      ({ nadirHz, collapse }) => collapse === undefined && nadirHz > overControlHz,
    );
    return {
      ...checkOnGrid({ values: outcomes, failed }, limitHz),
      overControlShare: over.length / Math.max(1, values.length),
    };
  });

  const quantiles = Array.from({ length: PAPER.scenarios }, createUniform(seed, "regulation"));
  const linear = mapValues(variants, (variant, method) => {
    const plans = values.flatMap((trials) => trials[method].plan ?? []).slice(0, quantiles.length);
    const checks = checkSampled(regulationForecasts(variant, plans), quantiles, limitHz);
    return {
      ...checks,
      overControlShare: checks.worst.nadirsHz.filter((hz) => hz > overControlHz).length / quantiles.length,
    };
  });
  return {
    limitHz,
    overControlHz,
    gamma,
    pastErrors: errors.pastCount,
    futureErrors: errors.leadSteps.length,
    linear,
    grid,
  };
}
