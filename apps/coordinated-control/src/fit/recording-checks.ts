import { InputError } from "@drefc/files";
import type { RecordedEvent, Study } from "@drefc/study";
import { checkControlActs } from "@drefc/training";

/** Each of three folds must leave enough events to fit on. */
const FEWEST_EVENTS = 20;
/** A step belongs to a shot's delay while its rise is under this share of the mean rise in a step of the first second. */
const DEAD_SHARE = 0.3;

/** Refuses events that cannot give a controller for these inputs. */
export function checkRecordings(
  events: readonly RecordedEvent[],
  inputs: Pick<Study, "resources" | "links">,
): void {
  const lacking = Object.entries(inputs).find(([, list]) => list.length === 0);
  if (lacking)
    throw new InputError(
      `The study has no ${lacking[0]}. List them, each with its name, its column and its maxMw.`,
    );
  const names = Object.values(inputs).flatMap((list) => list.map(({ name }) => name));
  if (events.length < FEWEST_EVENTS) {
    throw new InputError(
      `The recordings hold ${events.length} usable event${events.length === 1 ? "" : "s"}, but a controller needs at least ${FEWEST_EVENTS}, and a few hundred to be good. Record more events.`,
    );
  }
  const odd = events.find(({ inputsMw }) => inputsMw[0].length !== names.length);
  if (odd) {
    throw new InputError(
      `${odd.place} has ${odd.inputsMw[0].length} inputs, but the controller has ${names.length}: ${names.join(", ")}. Read the events with those inputs, in that order.`,
    );
  }
  checkControlActs(events, names);
}

/**
 * Refuses a model in which the loads, or a link, do not lift the frequency.
 *
 * @param risesHz By input and then by step.
 */
export function checkRises(names: readonly string[], risesHz: readonly (readonly number[])[]): void {
  const idle = names.filter((_, input) => Math.max(...risesHz[input]) <= -Math.min(...risesHz[input]));
  if (idle.length === 0) return;
  throw new InputError(
    `In these recordings, ${idle.join(" and ")} would not lift the frequency. Check the sign: shed load, and a link's support, are positive. Or record events with larger moves.`,
  );
}

/**
 * By how many steps the recorded shots act sooner than the study's breakers can. They do when the recordings
 * hold the load as it goes off, and not the order.
 */
export function missingDelaySteps(
  { staging }: Study,
  riseHz: readonly number[],
  stepSeconds: number,
): number {
  const second = Math.min(riseHz.length, Math.ceil(1 / stepSeconds));
  const deadSteps = riseHz.findIndex((hz) => hz > (DEAD_SHARE * riseHz[second - 1]) / second);
  return Math.max(
    0,
    Math.floor((staging?.breakerDelaySeconds ?? 0) / stepSeconds + 1e-9) - Math.max(0, deadSteps),
  );
}

/** An event whose first `loadCount` inputs are ordered this many steps sooner. */
export function orderSooner(event: RecordedEvent, loadCount: number, steps: number): RecordedEvent {
  const { inputsMw } = event;
  const soonerMw = (index: number): readonly number[] =>
    inputsMw[Math.min(index + steps, inputsMw.length - 1)];
  return {
    ...event,
    inputsMw: inputsMw.map((row, index) =>
      row.map((mw, input) => (input < loadCount ? soonerMw(index)[input] : mw)),
    ),
  };
}
