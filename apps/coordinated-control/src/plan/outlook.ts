import { createMeanRule, createRiskRule, marginsByStep, mirrored, type Risk } from "@drefc/closed-loop";
import type { StagedController } from "../controller.js";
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
  /**
   * Past errors move the mean, and the margin with it. They leave its width alone, since a calm does not rule out a
   * second trip, and a trip that has happened does not call for a wider margin against the next.
   *
   * @param unreliable They may mislead. The margin is then the larger of the usual one and the conditioned mixture's own.
   */
  given(ageSteps: number, pastErrorsHz: readonly number[], unreliable: boolean): Outlook;
  /** An outlook with the margins of recovery, at the steps where the floor asks for that. */
  recovering(outlook: Outlook, ageSteps: number, steps: readonly boolean[] | undefined): Outlook;
  /** The worst-case margin under a ceiling at each step, around an outlook's means. */
  upperHz(outlook: Outlook, ageSteps: number): number[];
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
export function prepareOutlooks({ errors, margins }: Pick<StagedController, "errors" | "margins">): Outlooks {
  const { ages, leadSteps } = errors;
  const rule = createRiskRule(errors, margins.method);
  const meanRule = createMeanRule(errors);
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
  const tabulate = (risks: readonly Risk[]): Outlook[] =>
    byAge.map((_, ageSteps) => toOutlook(risks, ageSteps));
  const usual = tabulate(usualRisks);
  const [late, upper] = [errors, mirrored(errors)].map((each) =>
    margins.recovery ? tabulate(createRiskRule(each, margins.method)([], margins.recovery)) : usual,
  );
  return {
    usual: (ageSteps) => usual[at(ageSteps)],
    given(ageSteps, pastErrorsHz, unreliable) {
      if (!margins.online) return usual[at(ageSteps)];
      const scales = byAge[at(ageSteps)];
      const scaledHz = pastErrorsHz.map((hz) => hz / scales[0]);
      const risks = unreliable
        ? rule(scaledHz, margins).map((risk, lead) =>
            risk.marginHz < usualRisks[lead].marginHz ? usualRisks[lead] : risk,
          )
        : meanRule(scaledHz).map((meanHz, lead) => {
            const risk = usualRisks[lead];
            return { meanHz, marginHz: risk.marginHz + meanHz - risk.meanHz, spreadHz: risk.spreadHz };
          });
      return toOutlook(risks, ageSteps);
    },
    recovering(outlook, ageSteps, steps) {
      if (!steps) return outlook;
      const [from, to] = [usual[at(ageSteps)], late[at(ageSteps)]];
      const [marginHz, finalHz] = (["marginHz", "finalHz"] as const).map((key) =>
        outlook[key].map((hz, step) => (steps[step] ? hz + to[key][step] - from[key][step] : hz)),
      );
      return { ...outlook, marginHz, finalHz };
    },
    upperHz({ meanHz }, ageSteps) {
      const { marginHz, meanHz: mirroredHz } = upper[at(ageSteps)];
      return marginHz.map((hz, step) => hz - mirroredHz[step] - meanHz[step]);
    },
    surprises: (ageSteps, pastErrorsHz) =>
      pastErrorsHz.some((hz) => Math.abs(hz) > errors.pastReachHz * byAge[at(ageSteps)][0]),
  };
}
