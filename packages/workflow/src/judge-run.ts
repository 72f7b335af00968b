import { type Judgement, judgeCourse, type Requirement, settledSeconds } from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import type { PlantDescription, TracedRun } from "@drefc/plant";
import { detectEvents, type DetectorOptions } from "@drefc/stream";

/**
 * Refuses a plant whose runs end before criteria stop changing.
 *
 * @param onsetSeconds Default: the plant's `eventSeconds`, or else the earliest that it could be.
 */
export function checkDuration(
  { name, durationSeconds, stepSeconds, eventSeconds }: PlantDescription,
  { criteria }: Pick<Requirement, "criteria">,
  onsetSeconds: number = eventSeconds ?? 0,
): void {
  const afterSeconds = settledSeconds(criteria?.floor, criteria?.ceiling);
  if (!criteria || durationSeconds > onsetSeconds + afterSeconds + 1e-6) return;
  const needed = Math.ceil(onsetSeconds + afterSeconds + stepSeconds);
  throw new InputError(
    `The plant "${name}" runs for ${durationSeconds} s, but the criteria change until ${afterSeconds} s after the event's onset. ` +
      `Raise its durationSeconds to at least ${needed}${onsetSeconds > 0 ? "" : " more than the time of its event"}; for a grid, --duration does that.`,
  );
}

/**
 * When a run's event began: as its plant states, or as the detector finds. If it finds none, the criteria count
 * from the first sample, which can only make a rising floor stricter.
 */
export function onsetOf(
  { eventSeconds }: PlantDescription,
  reading: DetectorOptions,
  { timeSeconds, frequencyHz }: TracedRun["trace"],
): number {
  return eventSeconds ?? timeSeconds[detectEvents(frequencyHz, reading).at(0)?.onsetIndex ?? 0];
}

/** How a whole run compares with a system's criteria, if it has any. */
export function judgeRun(
  description: PlantDescription,
  system: Requirement & { readonly reading: DetectorOptions },
  trace: TracedRun["trace"],
): Judgement {
  if (!system.criteria) return {};
  const onsetSeconds = onsetOf(description, system.reading, trace);
  checkDuration(description, system, onsetSeconds);
  const { timeSeconds, trueLowestHz: lowestHz, trueHighestHz: highestHz = trace.frequencyHz } = trace;
  return judgeCourse(system, { timeSeconds, onsetSeconds, lowestHz, highestHz, spans: true });
}
