import { createRiskRule, marginsByStep, type Risk } from "@drefc/closed-loop";
import type { Controller } from "../controller.js";
import { weighAges } from "../model/dictionary.js";

/** The worst-case margin of the error at each step, its mean and its spread. Each is 0 before the first lead. */
export interface Outlook extends Readonly<Record<keyof Risk, readonly number[]>> {
  /** What each step's margin will still be, over its mean, once that step is only the first lead away. */
  readonly finalHz: readonly number[];
}

/** The errors to expect at some age of an event. */
export interface Outlooks {
  /** Without regard to past errors. */
  usual(ageSteps: number): Outlook;
  /** @param doubtful The past errors may mislead, so they may raise the usual margins but not lower them. */
  given(ageSteps: number, pastErrorsHz: readonly number[], doubtful: boolean): Outlook;
  /** Whether a past error is larger than any of training. */
  surprises(ageSteps: number, pastErrorsHz: readonly number[]): boolean;
}

/** The size of the errors at each lead, from its values at some ages. */
export function scalesAt(
  ages: readonly number[],
  scales: readonly (readonly number[])[],
  ageSteps: number,
): number[] {
  const weights = weighAges(ages, ageSteps);
  return scales[0].map((_, lead) =>
    weights.reduce((sum, weight, age) => sum + weight * scales[age][lead], 0),
  );
}

/** Prepares the conditioned mixture and its worst-case margins, scaled to each age and lead. */
export function prepareOutlooks({ errors, margins }: Pick<Controller, "errors" | "margins">): Outlooks {
  const { ages, leadSteps } = errors;
  const rule = createRiskRule(errors, margins.method);
  const usualRisks = rule([], margins);
  const byAge = Array.from({ length: ages[ages.length - 1] + 1 }, (_, age) =>
    scalesAt(ages, errors.scales, age),
  );
  const at = (ageSteps: number): number => Math.max(0, Math.min(ageSteps, byAge.length - 1));
  const toOutlook = (risks: readonly Risk[], ageSteps: number): Outlook => {
    const scales = byAge[at(ageSteps)];
    const byStep = (key: keyof Risk): number[] =>
      marginsByStep(
        leadSteps,
        risks.map((risk, lead) => risk[key] * scales[lead]),
      );
    const marginHz = byStep("marginHz");
    const finalHz = marginHz.map(
      (_, step) => (risks[0].marginHz - risks[0].meanHz) * byAge[at(ageSteps + step + 1 - leadSteps[0])][0],
    );
    return { marginHz, finalHz, meanHz: byStep("meanHz"), spreadHz: byStep("spreadHz") };
  };
  const usual = byAge.map((_, ageSteps) => toOutlook(usualRisks, ageSteps));
  return {
    usual: (ageSteps) => usual[at(ageSteps)],
    given(ageSteps, pastErrorsHz, doubtful) {
      if (!margins.online) return usual[at(ageSteps)];
      const scales = byAge[at(ageSteps)];
      const risks = rule(
        pastErrorsHz.map((hz) => hz / scales[0]),
        margins,
      );
      const kept = risks.map((risk, lead) =>
        doubtful && risk.marginHz < usualRisks[lead].marginHz ? usualRisks[lead] : risk,
      );
      return toOutlook(kept, ageSteps);
    },
    surprises: (ageSteps, pastErrorsHz) =>
      pastErrorsHz.some((hz) => Math.abs(hz) > errors.pastReachHz * byAge[at(ageSteps)][0]),
  };
}
