import {
  type Evaluation,
  type FailedScenario,
  type MethodSummary,
  summariseOutcomes,
} from "@drefc/evaluation";
import type { Regulator } from "../regulator.js";
import type { RegulationOutcome } from "./closed-loop.js";
import { type Method, METHODS } from "./methods.js";

/** One row of a comparison of regulators. `meanMw` is the mean peak support, and `meanCost` is in MW²·s. */
export interface RegulationSummary extends MethodSummary {
  readonly meanEnergyMwh: number;
  readonly meanTravelMw: number;
  /** The share of scenarios whose nadir stays above `overControlHz`: the paper's "economic indicator". */
  readonly overControlShare: number;
  /** The scenarios in which some action had that status or flag. */
  readonly insufficient: number;
  readonly unfamiliar: number;
}

/** Several ways to control the links, compared on the same scenarios. */
export interface RegulationEvaluation extends Evaluation<RegulationSummary> {
  /** A third of the way from nominal to the limit, as the paper's −0.005 pu is of its −0.015 pu. */
  readonly overControlHz: number;
}

/** Sums up the outcomes of each scenario, given by method. A failed scenario counts as unsafe. */
export function summariseRegulation(
  { reading: { nominalHz }, limitHz, confidence }: Regulator,
  scenarios: readonly Readonly<Record<string, RegulationOutcome>>[],
  {
    methods = METHODS,
    failed = [],
  }: { methods?: readonly Method[]; failed?: readonly FailedScenario[] } = {},
): RegulationEvaluation {
  const overControlHz = nominalHz - (nominalHz - limitHz) / 3;
  const extend = (outcomes: readonly RegulationOutcome[]): Omit<RegulationSummary, keyof MethodSummary> => {
    const sum = (of: (outcome: RegulationOutcome) => number | boolean): number =>
      outcomes.reduce((total, outcome) => total + Number(of(outcome)), 0);
    const count = Math.max(1, outcomes.length);
    return {
      meanEnergyMwh: sum(({ energyMwh }) => energyMwh) / count,
      meanTravelMw: sum(({ travelMw }) => travelMw) / count,
      overControlShare:
        sum(({ nadirHz, collapse }) => collapse === undefined && nadirHz > overControlHz) / count,
      insufficient: sum(({ insufficient }) => insufficient),
      unfamiliar: sum(({ unfamiliar }) => unfamiliar),
    };
  };
  return { ...summariseOutcomes(scenarios, { methods, limitHz, confidence, failed, extend }), overControlHz };
}
