import type { Evaluation, MethodSummary } from "@drefc/evaluation";
import type { EvaluationTable, KindTypes, LiveOutcome, TrialOf } from "@drefc/workflow";
import type { RegulatorFit } from "./fit/fit-regulator.js";
import type { Plan } from "./live/live-regulator.js";
import type { Regulator } from "./regulator.js";

/** How a method fared in one scenario. `totalMw` is the peak support, and `cost` is in MW²·s. */
export type RegulationOutcome = Omit<LiveOutcome, "acted" | "linkPeakMw" | "linkCost">;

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
  readonly overControlHz: number;
}

/** The types of the kind `dc`. */
export interface DcTypes extends KindTypes {
  readonly controller: Regulator;
  readonly fit: Pick<RegulatorFit, "heldOut">;
  readonly plan: Plan;
  readonly figures: RegulationEvaluation;
}

/** A nadir above this counts as over-control: a third of the way to the limit, as the paper's −0.005 pu is of its −0.015. */
export function overControlLevelHz({ reading: { nominalHz }, limitHz }: Regulator): number {
  return nominalHz - (nominalHz - limitHz) / 3;
}

/** An evaluation with the figures of DC regulation, from the outcomes of each scenario by method. */
export function concludeRegulation(
  regulator: Regulator,
  evaluation: Evaluation,
  scenarios: readonly Readonly<Record<string, RegulationOutcome>>[],
): RegulationEvaluation {
  const overControlHz = overControlLevelHz(regulator);
  const count = Math.max(1, scenarios.length);
  const methods = Object.entries(evaluation.methods).map(([method, summary]): [string, RegulationSummary] => {
    const sum = (of: (outcome: RegulationOutcome) => number | boolean): number =>
      scenarios.reduce((total, outcomes) => total + Number(of(outcomes[method])), 0);
    const figures = {
      meanEnergyMwh: sum(({ energyMwh }) => energyMwh) / count,
      meanTravelMw: sum(({ travelMw }) => travelMw) / count,
      overControlShare:
        sum(({ nadirHz, collapse }) => collapse === undefined && nadirHz > overControlHz) / count,
      insufficient: sum(({ insufficient }) => insufficient),
      unfamiliar: sum(({ unfamiliar }) => unfamiliar),
    };
    return [method, { ...summary, ...figures }];
  });
  return { ...evaluation, methods: Object.fromEntries(methods), overControlHz };
}

/** The table of methods, with a note on its columns. */
export function regulationTable(
  evaluation: TrialOf<DcTypes>["evaluation"],
): EvaluationTable<RegulationSummary> {
  const { tickTimes, overControlHz } = evaluation;
  return {
    evaluation,
    mwHeading: "Peak MW",
    costHeading: "Cost MW²·s",
    columns: [
      { heading: "Energy MWh", cell: ({ meanEnergyMwh }) => meanEnergyMwh.toFixed(3) },
      { heading: "Over-control", cell: ({ overControlShare }) => `${(100 * overControlShare).toFixed(1)} %` },
      { heading: "Tick p99 ms", cell: (_, method) => tickTimes?.[method]?.p99Ms.toFixed(2) ?? "-" },
    ],
    notes: [`Over-control: the share whose nadir stays above ${Number(overControlHz.toFixed(4))} Hz.`],
  };
}
