import type { DcResults, Part } from "@drefc/report";
import type { Picture, TrialOf } from "@drefc/workflow";
import { describeRegulator } from "./describe.js";
import type { DcTypes } from "./figures.js";
import type { Plan } from "./live/live-regulator.js";
import type { Regulator } from "./regulator.js";

/** Margins and errors are drawn at the regulator's lead that is nearest to this. */
const DRAWN_LEAD_SECONDS = 1;

/** A regulator's part of a report, from its fit, its trial or both. */
export async function reportRegulator(
  regulator: Regulator,
  { fit, trial, standard }: { fit?: DcTypes["fit"]; trial?: TrialOf<DcTypes>; standard: Part },
): Promise<Part> {
  const { margins, errors, training } = regulator;
  const { figures } = describeRegulator(regulator);
  const distances = figures.leadSeconds.map((seconds) => Math.abs(seconds - DRAWN_LEAD_SECONDS));
  const lead = distances.indexOf(Math.min(...distances));
  const leadSeconds = figures.leadSeconds[lead];
  const ticks = fit?.heldOut
    .flat()
    .filter(({ futureHz }) => lead < futureHz.length)
    .map(({ predictedHz, futureHz, pastHz }) => ({
      predictedHz: predictedHz[lead],
      errorHz: futureHz[lead],
      pastErrorHz: pastHz.at(-1),
    }));
  const typical = trial?.pictures.at(0);
  const picture = typical && { ...curvesOf(regulator, typical, lead), marginLeadSeconds: leadSeconds };
  return (await import("@drefc/report")).dcPart({
    ...regulator,
    fit: { ...training, ...figures, largestHz: errors.largestHz },
    margins: { ...margins, ...margins[margins.variant], worstCaseDistanceHz: figures.worstCaseDistanceHz },
    heldOut: ticks && { leadSeconds, ticks },
    warnings: standard.warnings,
    trial: trial && { ...trial, picture },
  });
}

function curvesOf(
  { reading, links, errors }: Regulator,
  { runs: { none, ...runs }, ...picture }: Picture<Plan>,
  lead: number,
): Omit<NonNullable<NonNullable<DcResults["trial"]>["picture"]>, "marginLeadSeconds"> {
  const { trace, plans } = runs.drefc;
  return {
    ...picture,
    controlled: trace,
    uncontrolled: none.trace,
    forecasts: plans.map(({ timeSeconds, predictedHz }) => ({
      timeSeconds: predictedHz.map((_, index) => timeSeconds + (index + 1) * reading.stepSeconds),
      frequencyHz: predictedHz,
    })),
    links: links.map(({ name }, link) => ({ name, mw: trace.linkMw.map((mw) => mw[link]) })),
    margins: Object.entries(runs).map(([method, run]) => ({
      method,
      timeSeconds: run.plans.map(({ timeSeconds }) => timeSeconds),
      marginHz: run.plans.map(({ marginsHz }) => marginsHz[errors.leadSteps[lead] - 1]),
    })),
  };
}
