import { InputError } from "@drefc/files";
import { countBreaches } from "./breaches.js";
import { clopperPearsonLowerBound } from "./clopper-pearson.js";
import type { Requirement } from "./criteria.js";
import type { Evaluation, FailedScenario, MethodSummary, Outcome } from "./evaluation.js";

/** What {@link summariseOutcomes} judges by. */
export interface SummaryOptions<
  MethodOutcome extends Outcome = Outcome,
  Extra extends object = object,
> extends Requirement {
  /** The methods to compare, in the order of the result. */
  readonly methods: readonly string[];
  /** The promised probability of safety. It is recorded beside the figures, and changes none of them. */
  readonly confidence: number;
  /** The scenarios that gave no result. */
  readonly failed?: readonly FailedScenario[];
  /** Further fields for a method's summary, from its outcomes. */
  readonly extend?: (outcomes: readonly MethodOutcome[], method: string) => Extra;
}

/** Whether a run ended without a collapse, and its frequency never fell under the limit or left any criteria. */
export function isSafe(outcome: Pick<Outcome, "nadirHz" | "collapse" | "breach">, limitHz: number): boolean {
  return outcome.collapse === undefined && !outcome.breach && outcome.nadirHz >= limitHz;
}

/**
 * Compares methods on the same scenarios. Collapsed and failed scenarios count as unsafe.
 *
 * @param outcomes For each scenario that gave a result, the outcome of every method.
 */
export function summariseOutcomes<MethodOutcome extends Outcome, Extra extends object = object>(
  outcomes: readonly Readonly<Record<string, MethodOutcome>>[],
  options: SummaryOptions<MethodOutcome, Extra>,
): Evaluation<MethodSummary & Extra> {
  const { limitHz, criteria, confidence, failed = [], extend } = options;
  if (!Number.isFinite(limitHz)) throw new InputError(`limitHz is ${limitHz}. Give a frequency in Hz.`);
  const events = outcomes.length + failed.length;
  if (events === 0) throw new InputError("There are no scenarios to summarise. Run at least one.");
  const summaries = options.methods.map((method) => {
    const own = outcomes.map((byMethod, index) => checked(byMethod[method], `outcomes[${index}].${method}`));
    const safe = own.filter((outcome) => isSafe(outcome, limitHz)).length;
    const mean = (field: "totalMw" | "cost"): number =>
      own.reduce((sum, outcome) => sum + outcome[field], 0) / Math.max(1, own.length);
    const summary: MethodSummary = {
      events,
      safeShare: safe / events,
      safeLowerBound: clopperPearsonLowerBound(safe, events),
      meanMw: mean("totalMw"),
      meanCost: mean("cost"),
      collapsed: own.filter(({ collapse }) => collapse !== undefined).length,
      ...(own[0]?.relaysTripped !== undefined && {
        relayTrips: own.filter(({ relaysTripped }) => relaysTripped).length,
      }),
      ...(criteria && { breaches: countBreaches(options, own) }),
    };
    return [method, { ...summary, ...extend?.(own, method) } as MethodSummary & Extra] as const;
  });
  return {
    limitHz,
    ...(criteria && { criteria }),
    confidence,
    methods: Object.fromEntries(summaries),
    failed,
  };
}

function checked<MethodOutcome extends Outcome>(
  outcome: MethodOutcome | undefined,
  place: string,
): MethodOutcome {
  if (!outcome) throw new InputError(`${place} is missing. Run every method on every scenario.`);
  for (const field of ["nadirHz", "totalMw", "cost"] as const) {
    if (!Number.isFinite(outcome[field])) {
      throw new InputError(`${place}.${field} is ${outcome[field]}. Give a finite number.`);
    }
  }
  return outcome;
}
