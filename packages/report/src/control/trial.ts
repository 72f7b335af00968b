import type { Evaluation, MethodSummary, Outcome } from "@drefc/evaluation";

/** A controller compared with other methods on a plant. The controller is the method `drefc`, and no control is `none`. */
export interface Trial<Summary extends MethodSummary = MethodSummary, Scenario = unknown> {
  readonly evaluation: Evaluation<Summary>;
  /** Every scenario that gave a result. */
  readonly scenarios: readonly (Scenario & { readonly outcomes: Readonly<Record<string, Outcome>> })[];
}

/** The summary of a method, if the evaluation ran it. */
export function summaryOf<Summary extends MethodSummary>(
  { methods }: Evaluation<Summary>,
  method: string,
): Summary | undefined {
  return Object.hasOwn(methods, method) ? methods[method] : undefined;
}

/** The method that an evaluation is about. */
export function subjectOf({ subject = "drefc" }: Pick<Evaluation, "subject">): string {
  return subject;
}
