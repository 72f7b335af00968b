import { floorOf, type Limit, limitAt, middleOf, type Requirement, settledSeconds } from "@drefc/evaluation";

/** A meter may show an onset this late, so each limit is also met this much sooner. */
const LATE_ONSET_SECONDS = 0.3;

/** The limits at each step of a horizon. */
export interface Limits {
  readonly floorHz: readonly number[];
  readonly ceilingHz?: readonly number[];
  /** Whether the floor asks for recovery there. Missing if it does at no step. */
  readonly recovering?: readonly boolean[];
}

/** A requirement as a plan reads it, in steps since the onset. */
export interface Band {
  /** The highest point of the floor. */
  readonly topHz: number;
  /** When the floor first asks for recovery, if it ever does, and when the limits stop changing. */
  readonly recoverySteps?: number;
  readonly settledSteps: number;
  /** The limits from the next step on. */
  ahead(stepsSinceOnset: number): Limits;
}

/** Prepares a requirement for plans of one horizon. */
export function prepareBand(requirement: Requirement, stepSeconds: number, horizonSteps: number): Band {
  const [floor, ceiling] = [floorOf(requirement), requirement.criteria?.ceiling];
  const settledSteps = Math.ceil(settledSeconds(floor, ceiling) / stepSeconds);
  const tabulate = (limit: Limit, stricter: (...hz: number[]) => number): number[] =>
    Array.from({ length: settledSteps + horizonSteps + 1 }, (_, step) =>
      stricter(limitAt(limit, step * stepSeconds), limitAt(limit, step * stepSeconds + LATE_ONSET_SECONDS)),
    );
  const [floorsHz, ceilingsHz] = [tabulate(floor, Math.max), ceiling && tabulate(ceiling, Math.min)];
  const middleHz = middleOf(floor);
  const recoverySteps = floorsHz.findIndex((hz) => hz > middleHz);

  function limitsFrom(from: number): Limits {
    const floorHz = floorsHz.slice(from + 1, from + 1 + horizonSteps);
    const recovering = floorHz.map((hz) => hz > middleHz);
    return {
      floorHz,
      ceilingHz: ceilingsHz?.slice(from + 1, from + 1 + horizonSteps),
      recovering: recovering.includes(true) ? recovering : undefined,
    };
  }

  const settled = limitsFrom(settledSteps);
  return {
    topHz: Math.max(...floor.map(({ hz }) => hz)),
    recoverySteps: recoverySteps < 0 ? undefined : recoverySteps,
    settledSteps,
    ahead: (stepsSinceOnset) =>
      stepsSinceOnset >= settledSteps ? settled : limitsFrom(Math.max(0, stepsSinceOnset)),
  };
}
