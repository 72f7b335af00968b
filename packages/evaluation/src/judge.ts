import { floorOf, limitAt, middleOf, type Requirement } from "./criteria.js";

/** Keeps a sample whose time differs from a step's by rounding on the right side of that step. */
const INSTANT_SECONDS = 1e-6;

/** The first time that a run was outside its criteria. */
export interface Breach {
  readonly criterion: "floor" | "ceiling";
  /** Since the event's onset. */
  readonly afterSeconds: number;
  readonly hz: number;
  /** The criterion's value at that time. */
  readonly limitHz: number;
}

/** How a run compares with criteria. A clearance is the least distance inside, and negative outside. */
export interface Judgement {
  readonly breach?: Breach;
  /** Above the floor: while it is in the lower half of its range, and while it is in the upper half. */
  readonly nadirClearanceHz?: number;
  readonly recoveryClearanceHz?: number;
  readonly ceilingClearanceHz?: number;
}

/** A frequency through an event. */
export interface Course {
  readonly timeSeconds: ArrayLike<number>;
  readonly onsetSeconds: number;
  readonly lowestHz: ArrayLike<number>;
  /** Default: `lowestHz`. */
  readonly highestHz?: ArrayLike<number>;
  /** Whether those are the extremes since the sample before, and not values at an instant. */
  readonly spans?: boolean;
}

/** Judges every sample of a course. Before the onset, each limit has its first value. */
export function judgeCourse(requirement: Requirement, course: Course): Judgement {
  const { timeSeconds, onsetSeconds, lowestHz, highestHz = lowestHz, spans } = course;
  const [floor, ceiling] = [floorOf(requirement), requirement.criteria?.ceiling];
  const middleHz = middleOf(floor);
  let [nadirClearanceHz, recoveryClearanceHz, ceilingClearanceHz] = [Infinity, Infinity, Infinity];
  let breach: Breach | undefined;
  for (let sample = 0; sample < timeSeconds.length; sample++) {
    const afterSeconds = Math.round((timeSeconds[sample] - onsetSeconds) * 1e6) / 1e6;
    const from =
      (spans && sample > 0 ? timeSeconds[sample - 1] - onsetSeconds : afterSeconds) + INSTANT_SECONDS;
    const to = spans ? afterSeconds - INSTANT_SECONDS : from;
    const floorHz = Math.max(limitAt(floor, from), limitAt(floor, to));
    const ceilingHz = ceiling ? Math.min(limitAt(ceiling, from), limitAt(ceiling, to)) : Infinity;
    if (floorHz > middleHz) recoveryClearanceHz = Math.min(recoveryClearanceHz, lowestHz[sample] - floorHz);
    else nadirClearanceHz = Math.min(nadirClearanceHz, lowestHz[sample] - floorHz);
    ceilingClearanceHz = Math.min(ceilingClearanceHz, ceilingHz - highestHz[sample]);
    if (lowestHz[sample] < floorHz)
      breach ??= { criterion: "floor", afterSeconds, hz: lowestHz[sample], limitHz: floorHz };
    if (highestHz[sample] > ceilingHz)
      breach ??= { criterion: "ceiling", afterSeconds, hz: highestHz[sample], limitHz: ceilingHz };
  }
  return {
    ...(breach && { breach }),
    ...(nadirClearanceHz < Infinity && { nadirClearanceHz }),
    ...(recoveryClearanceHz < Infinity && { recoveryClearanceHz }),
    ...(ceilingClearanceHz < Infinity && { ceilingClearanceHz }),
  };
}

/** A run's least distance above the whole floor, whose lowest point is `limitHz`. */
export function floorClearanceHz(run: Judgement & { readonly nadirHz: number }, limitHz: number): number {
  return Math.min(run.nadirClearanceHz ?? run.nadirHz - limitHz, run.recoveryClearanceHz ?? Infinity);
}
