import { InputError } from "@drefc/files";
import type { RecordedEvent, Study } from "@drefc/study";
import { checkControlActs } from "@drefc/training";

/** Each of three folds must leave enough events to fit on. */
const FEWEST_EVENTS = 12;

/** Refuses a study and events that cannot give a regulator, and gives the study's links. */
export function checkRecordings(
  { links = [] }: Study,
  events: readonly RecordedEvent[],
): NonNullable<Study["links"]> {
  if (links.length === 0) {
    throw new InputError(
      "The study has no `links`. List the HVDC links that may give support, or use `drefc shed fit` for loads.",
    );
  }
  const brief = links.find(({ supportSeconds }) => supportSeconds !== undefined);
  if (brief) {
    throw new InputError(
      `${brief.name} has supportSeconds, but a regulator has nothing to put in its place. Fit with --control coordinated, or remove it.`,
    );
  }
  if (events.length < FEWEST_EVENTS) {
    throw new InputError(
      `The recordings hold ${events.length} events, and out-of-sample errors need at least ${FEWEST_EVENTS}. Record more: a few hundred are usual.`,
    );
  }
  checkControlActs(
    events,
    links.map(({ name }) => name),
  );
  links.forEach(({ name, minMw, maxMw }, link) => {
    const startsHigh = events.filter(({ inputsMw }) => Math.abs(inputsMw[0][link]) > 0.05 * (maxMw - minMw));
    if (startsHigh.length <= events.length / 2) return;
    throw new InputError(
      `${startsHigh[0].place}: ${name} is at ${startsHigh[0].inputsMw[0][link]} MW before the event, as in most events. ` +
        "Its column must hold the change from the link's schedule, not its flow. Subtract the schedule.",
    );
  });
  return links;
}

/**
 * Warns of each link that does not lift the frequency in the model, and refuses a model in which none does.
 *
 * @param liftsHz By link, the effect of its full power at each step.
 */
export function checkLifts(names: readonly string[], liftsHz: readonly (readonly number[])[]): string[] {
  const idle = names.filter((_, link) => Math.max(...liftsHz[link]) <= -Math.min(...liftsHz[link]));
  if (idle.length === 0) return [];
  const finding = `In these recordings, raising ${idle.join(", ")} does not lift the frequency. Check the sign: a positive change supports the frequency.`;
  if (idle.length === names.length) throw new InputError(finding);
  return [finding];
}
