import {
  baselineMargins,
  type Controller,
  type ControllerFit,
  costByConfidence,
  createDecider,
  marginWarnings,
  type MeasuredWindow,
} from "@drefc/load-shedding";
import type { ShedResults } from "@drefc/report";
import { robustMargin } from "@drefc/solver";
import type { Session } from "../run/session.js";
import type { EvaluatedController } from "../shed/evaluate-controller.js";
import { choosePictured } from "./pictured-scenarios.js";

const CONFIDENCES = [0.8, 0.9, 0.95, 0.975, 0.99, 0.995, 0.999];

type ShedTrial = NonNullable<ShedResults["trial"]>;

/** A trial for the report, with the windows that the controller decided on in it. */
export interface TriedController {
  readonly trial: ShedTrial;
  readonly windows: readonly MeasuredWindow[];
}

/** All that a report shows of a controller, from its fit, its trial or both. */
export function shedResults(
  controller: Controller,
  { fit, tried }: { fit?: Omit<ControllerFit, "controller">; tried?: TriedController },
): ShedResults {
  const { limitHz, confidence, resources, training, margin } = controller;
  const { worstCase } = robustMargin(margin.mixture, {
    confidence,
    gamma: margin.gamma,
    method: margin.method,
  });
  const windows = tried?.windows ?? fit?.heldOut.map(({ window }) => window) ?? [];
  return {
    limitHz,
    confidence,
    resources,
    training,
    margin: { ...margin, worstCase },
    heldOut: fit?.heldOut,
    costs: windows.length > 0 ? costsOn(controller, windows) : undefined,
    warnings: [...(fit?.warnings ?? []), ...marginWarnings(controller)],
    trial: tried?.trial,
  };
}

/** Completes an evaluation for the report, by running the scenarios to be drawn once more for their curves. */
export async function traceShedding(
  session: Session,
  controller: Controller,
  { evaluation, scenarios, comparisons }: EvaluatedController,
): Promise<TriedController> {
  const choices = choosePictured(comparisons, controller.limitHz);
  const chosen = choices.map(({ index }) => scenarios[index]);
  const run = await session.run("shed-run", { controller, curves: true }, chosen, "Tracing");
  const pictures = run.values.flatMap(({ curves, nadirHz, collapse, decision, forecast }, position) => {
    if (!curves) return [];
    const { title, reason } = choices[chosen.indexOf(run.scenarios[position])];
    const curve = (
      frequencyHz: readonly number[],
    ): { timeSeconds: number[]; frequencyHz: readonly number[] } => ({
      timeSeconds: frequencyHz.map(
        (_, step) => curves.timeSeconds[0] + step * controller.reading.stepSeconds,
      ),
      frequencyHz,
    });
    const [controlled, uncontrolled] = [curve(curves.controlledHz), curve(curves.uncontrolledHz)];
    return { title, reason, controlled, uncontrolled, nadirHz, collapse, decision, forecast };
  });
  return {
    trial: { evaluation, scenarios: comparisons, pictures },
    windows: comparisons.flatMap(({ window }) => window ?? []),
  };
}

function costsOn(controller: Controller, windows: readonly MeasuredWindow[]): ShedResults["costs"] {
  const confidences = [...new Set([...CONFIDENCES, controller.confidence])].sort((a, b) => a - b);
  const decider = createDecider(controller);
  const rules = baselineMargins(controller);
  const [robust, robustNadir] = [rules.robust, rules.robustNadir].map(
    (rule) => windows.reduce((sum, window) => sum + decider.decide(window, rule).cost, 0) / windows.length,
  );
  return { curve: costByConfidence(controller, windows, confidences), robust, robustNadir };
}
