import {
  type Method,
  METHODS,
  plantNeedsOf,
  type RegulationEvaluation,
  type RegulationOutcome,
  type Regulator,
  summariseRegulation,
  type TickTimes,
  timeTicks,
} from "@drefc/dc-regulation";
import { checkPlant, listScenarios, type Scenario } from "@drefc/plant";
import { formatEvaluation } from "../evaluation-table.js";
import { formatPercent } from "../output.js";
import type { Session } from "../run/session.js";

/** Ticks are timed in this many scenarios: those that cost the first method most. */
const TIMED_SCENARIOS = 2;

/** What `dc evaluate --json` prints. */
export interface DcEvaluation extends RegulationEvaluation {
  readonly plant: string;
  readonly seed: number;
  readonly shift?: Scenario["shift"];
  /** By method. Unlike the rest, these depend on the machine. */
  readonly tickTimes: Readonly<Record<string, TickTimes | undefined>>;
}

export interface DcEvaluationOptions {
  readonly events: number;
  readonly seed: number;
  /** Default: all. */
  readonly methods?: readonly Method[];
  readonly shift?: Scenario["shift"];
}

/** An evaluation, with each method's outcome in each of its scenarios. */
export interface EvaluatedRegulator {
  readonly evaluation: DcEvaluation;
  readonly scenarios: readonly Scenario[];
  readonly outcomes: readonly Readonly<Record<string, RegulationOutcome>>[];
}

/** Compares a regulator with the other methods on fresh scenarios. */
export async function evaluateRegulator(
  session: Session,
  regulator: Regulator,
  { events, seed, methods = METHODS, shift }: DcEvaluationOptions,
): Promise<EvaluatedRegulator> {
  checkPlant(session.description, plantNeedsOf(regulator));
  const asked = listScenarios("evaluation", seed, events, shift);
  const { values, scenarios, failed } = await session.run(
    "dc-evaluate",
    { regulator, methods },
    asked,
    "Evaluating",
  );

  // Workers compete for the cores, so ticks are timed here, while the workers are idle.
  const timed = methods.filter((method) => method !== "none");
  const costliest = [...values.keys()]
    .sort((a, b) => values[b][methods[0]].cost - values[a][methods[0]].cost)
    .slice(0, TIMED_SCENARIOS)
    .map((index) => scenarios[index]);
  const traced = await session.run("dc-trace", { regulator, methods: timed }, costliest, "Timing ticks");
  const tickTimes = Object.fromEntries(
    timed.map((method) => [
      method,
      timeTicks(
        regulator,
        method,
        traced.values.map((runs) => runs[method].trace),
      ),
    ]),
  );
  const summary = summariseRegulation(regulator, values, { methods, failed });
  return {
    evaluation: { plant: session.description.name, seed, shift, ...summary, tickTimes },
    scenarios,
    outcomes: values,
  };
}

/** The table of methods, with notes on its columns. */
export function formatDcEvaluation(evaluation: DcEvaluation): string {
  const { tickTimes, overControlHz, methods } = evaluation;
  const table = formatEvaluation(evaluation, {
    mwHeading: "Peak MW",
    costHeading: "Cost MW²·s",
    columns: [
      { heading: "Energy MWh", cell: ({ meanEnergyMwh }) => meanEnergyMwh.toFixed(3) },
      { heading: "Over-control", cell: ({ overControlShare }) => formatPercent(overControlShare) },
      { heading: "Tick p99 ms", cell: (_, method) => tickTimes[method]?.p99Ms.toFixed(2) ?? "-" },
    ],
  });
  const notes = [`Over-control: the share whose nadir stays above ${Number(overControlHz.toFixed(4))} Hz.`];
  const { insufficient = 0, unfamiliar = 0 } = methods.drefc ?? {};
  if (insufficient + unfamiliar > 0) {
    notes.push(
      `drefc reported "insufficient" in ${insufficient} scenarios, and a window unlike the training data in ${unfamiliar}.`,
    );
  }
  return [table, ...notes].join("\n");
}
