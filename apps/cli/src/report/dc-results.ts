import { marginWarnings, type Regulator, type RegulatorFit } from "@drefc/dc-regulation";
import type { DcResults } from "@drefc/report";
import type { EvaluatedRegulator } from "../dc/evaluate-regulator.js";
import { summariseDcFit } from "../dc/fit-summary.js";
import type { Session } from "../run/session.js";
import type { TracedRegulation } from "../tasks/dc-trace.js";
import { choosePictured } from "./pictured-scenarios.js";

/** Margins and errors are drawn at the regulator's lead that is nearest to this. */
const DRAWN_LEAD_SECONDS = 1;
const DRAWN_MARGINS = ["drefc", "static", "robust"] as const;

type DcTrial = NonNullable<DcResults["trial"]>;

/** All that a report shows of a regulator, from its fit, its trial or both. */
export function dcResults(
  regulator: Regulator,
  { fit, trial }: { fit?: Omit<RegulatorFit, "regulator">; trial?: DcTrial },
): DcResults {
  const { limitHz, confidence, links, margins, errors } = regulator;
  const { lead, leadSeconds } = drawnLead(regulator);
  const ticks = fit?.heldOut
    .flat()
    .filter(({ futureHz }) => lead < futureHz.length)
    .map(({ predictedHz, futureHz, pastHz }) => ({
      predictedHz: predictedHz[lead],
      errorHz: futureHz[lead],
      pastErrorHz: pastHz.at(-1),
    }));
  return {
    limitHz,
    confidence,
    links,
    fit: { ...summariseDcFit(regulator), largestHz: errors.largestHz },
    margins: { ...margins, ...margins[margins.variant] },
    heldOut: ticks && { leadSeconds, ticks },
    warnings: [...(fit?.warnings ?? []), ...marginWarnings(regulator)],
    trial,
  };
}

/** Completes an evaluation for the report, by running a typical scenario once more for its curves. */
export async function traceRegulation(
  session: Session,
  regulator: Regulator,
  { evaluation, scenarios, outcomes }: EvaluatedRegulator,
): Promise<DcTrial> {
  const trial = { evaluation, scenarios: outcomes.map((byMethod) => ({ outcomes: byMethod })) };
  const choice = choosePictured(trial.scenarios, regulator.limitHz).at(0);
  if (!choice) return trial;
  const payload = { regulator, methods: [...DRAWN_MARGINS, "none"] };
  const runs = (await session.run("dc-trace", payload, [scenarios[choice.index]], "Tracing")).values.at(0);
  return {
    ...trial,
    picture: runs && { title: choice.title, reason: choice.reason, ...curvesOf(regulator, runs) },
  };
}

function curvesOf(
  regulator: Regulator,
  runs: Readonly<Record<string, TracedRegulation>>,
): Omit<NonNullable<DcTrial["picture"]>, "title" | "reason"> {
  const { trace, plans } = runs.drefc;
  const { lead, leadSeconds } = drawnLead(regulator);
  const step = regulator.errors.leadSteps[lead] - 1;
  return {
    controlled: trace,
    uncontrolled: runs.none.trace,
    forecasts: plans.map(({ timeSeconds, predictedHz }) => ({
      timeSeconds: predictedHz.map((_, index) => timeSeconds + (index + 1) * regulator.reading.stepSeconds),
      frequencyHz: predictedHz,
    })),
    links: regulator.links.map(({ name }, link) => ({ name, mw: trace.linkMw.map((mw) => mw[link]) })),
    margins: DRAWN_MARGINS.map((method) => ({
      method,
      timeSeconds: runs[method].plans.map(({ timeSeconds }) => timeSeconds),
      marginHz: runs[method].plans.map(({ marginsHz }) => marginsHz[step]),
    })),
    marginLeadSeconds: leadSeconds,
  };
}

function drawnLead(regulator: Regulator): { lead: number; leadSeconds: number } {
  const { leadSeconds } = summariseDcFit(regulator);
  const distances = leadSeconds.map((seconds) => Math.abs(seconds - DRAWN_LEAD_SECONDS));
  const lead = distances.indexOf(Math.min(...distances));
  return { lead, leadSeconds: leadSeconds[lead] };
}
