import type { Mixture } from "@drefc/gmm";

/**
 * The joint mixture of the errors in one part of an event, which lasts until the next begins. Its coordinates are the
 * latest `pastCount` past errors, the forecast's {@link courseOf | course}, and the future errors.
 */
export interface Phase {
  /** Counted from the first decision. */
  readonly fromTick: number;
  readonly pastCount: number;
  readonly mixture: Mixture;
}

/** What is known at a tick that bears on its future errors. */
export interface Evidence {
  /** The ticks since the first decision, or −1 if the event's onset was not seen. */
  readonly age: number;
  /** Oldest first. */
  readonly pastErrorsHz: readonly number[];
  /** The free forecast's height above the limit at the next step, and its moves to the first, middle and last leads. */
  readonly courseHz: readonly number[];
}

/** The steps at which a forecast's course is read: the next, and the first, middle and last leads. */
export function courseSteps(leadSteps: readonly number[]): number[] {
  return [
    ...new Set([1, leadSteps[0], leadSteps[(leadSteps.length - 1) >> 1], leadSteps[leadSteps.length - 1]]),
  ];
}

/** A forecast in a few numbers: how far it starts above the limit, and how it moves from each of `steps` to the next. */
export function courseOf(freeHz: readonly number[], steps: readonly number[], limitHz: number): number[] {
  return steps.map(
    (step, index) => freeHz[step - 1] - (index === 0 ? limitHz : freeHz[steps[index - 1] - 1]),
  );
}

/** The coordinates that a phase's mixture is conditioned on. After a break there may be fewer past errors than it holds. */
export function knownTo(pastCount: number, { pastErrorsHz, courseHz }: Omit<Evidence, "age">): number[] {
  return [...pastErrorsHz.slice(Math.max(0, pastErrorsHz.length - pastCount)), ...courseHz];
}

/**
 * Prepares something for each phase's mixture, and gives a function that runs the one of a tick on what it knows. That
 * gives undefined where no phase has begun.
 */
export function byPhase<Result>(
  { phases = [], leadSteps }: { readonly phases?: readonly Phase[]; readonly leadSteps: readonly number[] },
  prepare: (mixture: Mixture, knownCount: number) => (known: readonly number[]) => Result,
): (evidence: Evidence) => Result | undefined {
  const { length } = courseSteps(leadSteps);
  const prepared = phases.map((phase) => ({
    ...phase,
    run: prepare(phase.mixture, phase.pastCount + length),
  }));
  return (evidence) => {
    const phase = prepared.findLast(({ fromTick }) => fromTick <= evidence.age);
    return phase?.run(knownTo(phase.pastCount, evidence));
  };
}
