import { type Evaluation, type FailedScenario, summariseOutcomes } from "@drefc/evaluation";
import {
  baselineMargins,
  type Controller,
  type MarginRule,
  plantNeedsOf,
  radiusMargins,
  type ScenarioComparison,
} from "@drefc/load-shedding";
import { checkPlant, listScenarios, type Scenario, STANDARD_SHIFT } from "@drefc/plant";
import { formatEvaluation } from "../evaluation-table.js";
import { formatMhz } from "../output.js";
import type { Session } from "../run/session.js";
import type { Shift } from "../shift-option.js";

/** An evaluation, with the margin of each method that has one, in a typical decision. */
interface MarginEvaluation extends Evaluation {
  readonly marginsHz: Readonly<Record<string, number>>;
}

/** What `shed evaluate --json` prints. */
export interface ShedEvaluation extends MarginEvaluation {
  readonly plant: string;
  readonly seed: number;
  /** How often the controller reported `insufficient`, flagged its window, or detected no event. */
  readonly decisions: {
    readonly insufficient: number;
    readonly unfamiliar: number;
    readonly undetected: number;
  };
  /** The controller, and ever larger radii γ in Hz², under conditions that training never saw. */
  readonly shifted?: MarginEvaluation & {
    readonly shift: Shift;
    readonly gammas: Readonly<Record<string, number>>;
  };
}

export interface ShedEvaluationOptions {
  readonly events: number;
  readonly shiftedEvents: number;
  readonly shift?: Shift;
  readonly seed: number;
}

/** An evaluation, with what happened in each of its unshifted scenarios. */
export interface EvaluatedController {
  readonly evaluation: ShedEvaluation;
  readonly scenarios: readonly Scenario[];
  readonly comparisons: readonly ScenarioComparison[];
}

/** Compares a controller with the other methods on fresh scenarios, and then under a shift. */
export async function evaluateController(
  session: Session,
  controller: Controller,
  { events, shiftedEvents, shift = STANDARD_SHIFT, seed }: ShedEvaluationOptions,
): Promise<EvaluatedController> {
  checkPlant(session.description, plantNeedsOf(controller));
  const { limitHz, confidence } = controller;
  const summarise = (
    { values, failed }: { values: readonly ScenarioComparison[]; failed: readonly FailedScenario[] },
    margins: Record<string, MarginRule>,
    others: readonly string[],
  ): MarginEvaluation => {
    const methods = [...Object.keys(margins), ...others];
    const outcomes = values.map((value) => value.outcomes);
    return {
      ...summariseOutcomes(outcomes, { methods, limitHz, confidence, failed }),
      marginsHz: pick(margins, "marginHz"),
    };
  };

  const margins = baselineMargins(controller);
  const payload = { controller, margins, yardsticks: true };
  const run = await session.run(
    "shed-evaluate",
    payload,
    listScenarios("evaluation", seed, events),
    "Evaluating",
  );
  const count = (holds: (comparison: ScenarioComparison) => unknown): number =>
    run.values.filter(holds).length;
  let evaluation: ShedEvaluation = {
    plant: session.description.name,
    seed,
    ...summarise(run, margins, ["relays", "none", "hindsight"]),
    decisions: {
      insufficient: count(({ decision }) => decision?.status === "insufficient"),
      unfamiliar: count(({ decision }) => decision?.unfamiliar),
      undetected: count(({ decision }) => !decision),
    },
  };

  if (shiftedEvents > 0) {
    const rivals = {
      drefc: { ...margins.drefc, gamma: controller.margin.gamma },
      ...radiusMargins(controller),
    };
    const shiftedRun = await session.run(
      "shed-evaluate",
      { controller, margins: rivals, yardsticks: false },
      listScenarios("evaluation", seed, shiftedEvents, shift),
      "Evaluating under a shift",
    );
    const shifted = {
      shift,
      ...summarise(shiftedRun, rivals, ["none"]),
      gammas: pick(rivals, "gamma"),
    };
    evaluation = { ...evaluation, shifted };
  }
  return { evaluation, scenarios: run.scenarios, comparisons: run.values };
}

/** The table of methods on scenarios like those of training. */
export function formatShedEvaluation(evaluation: ShedEvaluation): string {
  const { insufficient, unfamiliar, undetected } = evaluation.decisions;
  const counts = [
    [insufficient, "insufficient"],
    [unfamiliar, "unlike the training data"],
    [undetected, "with no event detected"],
  ].filter(([count]) => count !== 0);
  const note =
    counts.length > 0 ? `\nOf drefc's decisions: ${counts.map((count) => count.join(" ")).join(", ")}.` : "";
  return formatEvaluation(evaluation, { columns: [mhzColumn("Margin", evaluation.marginsHz)] }) + note;
}

/** The table of radii under the shift. */
export function formatShifted(shifted: NonNullable<ShedEvaluation["shifted"]>): string {
  const { inertia, governorTime } = shifted.shift;
  const radiiHz = Object.fromEntries(
    Object.entries(shifted.gammas).map(([name, gamma]) => [name, Math.sqrt(gamma)]),
  );
  return [
    `Under a shift that training never saw (inertia × ${inertia}, governor time constants × ${governorTime}):\n`,
    formatEvaluation(shifted, {
      columns: [mhzColumn("Margin", shifted.marginsHz), mhzColumn("√γ", radiiHz)],
    }),
    "radiusR: the same controller with √γ at R standard deviations of its errors.",
  ].join("\n");
}

function pick<Key extends string>(
  byName: Record<string, Record<NoInfer<Key>, number>>,
  key: Key,
): Record<string, number> {
  return Object.fromEntries(Object.entries(byName).map(([name, entry]) => [name, entry[key]]));
}

function mhzColumn(
  heading: string,
  valuesHz: Readonly<Record<string, number>>,
): { heading: string; cell(summary: unknown, method: string): string } {
  return { heading, cell: (_, method) => (method in valuesHz ? formatMhz(valuesHz[method]) : "-") };
}
