import { isSafe, type Outcome, summariseOutcomes } from "@drefc/evaluation";
import type { BenchRun } from "../bench.js";
import { PAPER } from "../paper.js";
import { type Tally, tally } from "./tally.js";

/** How a method fared on the nonlinear plant. Collapsed and failed scenarios count as unsafe. */
export interface GridCheck extends Tally {
  readonly meanMw: number;
  readonly meanCost: number;
  /** Of the scenarios that gave a result. */
  readonly nadirsHz: readonly number[];
  /** The positions in `nadirsHz` of those that were unsafe. */
  readonly unsafe: readonly number[];
}

/** Sums up one method's outcomes. */
export function checkOnGrid({ values, failed }: BenchRun<Outcome>, limitHz: number): GridCheck {
  const { events, meanMw, meanCost } = summariseOutcomes(
    values.map((outcome) => ({ outcome })),
    { methods: ["outcome"], limitHz, confidence: PAPER.confidence, failed },
  ).methods.outcome;
  const unsafe = [...values.keys()].filter((index) => !isSafe(values[index], limitHz));
  return {
    ...tally(values.length - unsafe.length, events),
    meanMw,
    meanCost,
    nadirsHz: values.map(({ nadirHz }) => nadirHz),
    unsafe,
  };
}
