import { settledSeconds } from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import { type EpisodeOutcome, listRecordings, readActions, readEpisodes } from "@drefc/recordings";
import { applyActions, type FiledEvent } from "./apply-actions.js";
import {
  checkFrequency,
  checkInputs,
  checkLength,
  checkOnsets,
  checkTiming,
  type Input,
  usualVoltagesOf,
} from "./check-events.js";
import { usualLagOf } from "./onset-lag.js";
import { episodeOptionsOf, type ReadingSettings, readingSettingsOf } from "./reading-settings.js";
import type { RecordedEvent } from "./recorded-event.js";
import type { Study } from "./study.js";

/** Among many events a few are too slight for the detector to date well. */
const ASTRAY_SHARE = 0.1;

/** A study's events, and how to read more like them. */
export interface TrainingEvents {
  /** Never empty. */
  readonly events: RecordedEvent[];
  /** What was inferred, mended or left out. */
  readonly warnings: string[];
  /** For a controller to keep. */
  readonly settings: ReadingSettings;
}

/**
 * Reads a study's recordings onto one grid, with the inputs of its resources, of its links or of both, in their order.
 *
 * An event with faulty rows is refused. One that is too short, has no disturbance, or in which the other kind
 * of input acts is left out with a warning.
 *
 * @example
 * const { events, settings } = await readTrainingEvents(await readStudy("study.json"), "resources");
 */
export async function readTrainingEvents(
  study: Study,
  kind: "resources" | "links" | "both",
): Promise<TrainingEvents> {
  const otherKind = kind === "links" ? "resources" : "links";
  const lists = kind === "both" ? (["resources", "links"] as const) : [kind];
  const wanted = lists.flatMap((list): readonly Input[] => study[list] ?? []);
  const lacking = lists.find((list) => !study[list]?.length);
  if (lacking) {
    throw new InputError(
      `The study has no ${lacking}. List them, each with its name, its column and its maxMw.`,
    );
  }
  const columns = [...wanted, ...(kind === "both" ? [] : (study[otherKind] ?? []))].map(
    ({ name, column }) => column ?? name,
  );
  const { actions, units, horizonSeconds = 0, actAfterSeconds, criteria } = study;
  const neededSeconds = settledSeconds(criteria?.floor, criteria?.ceiling);
  const reading = await readEpisodes(await listRecordings(study.recordings, actions ? [actions] : []), {
    ...episodeOptionsOf(study),
    afterSeconds: Math.max(120, actAfterSeconds + 2 * horizonSeconds, 1.25 * neededSeconds),
    inputs: actions ? [] : columns,
  });
  const warnings = [...reading.warnings];
  const filed = usableEvents(reading.outcomes, warnings);
  let all = filed.map(({ event }) => event);
  if (actions) {
    const table = await readActions(actions, { inputs: columns, event: study.columns.event, units });
    const applied = applyActions(filed, table.actions, actions);
    all = applied.events;
    warnings.push(...table.warnings, ...applied.warnings);
  }
  const events = columns.length === wanted.length ? all : withoutOthers(all, wanted.length);
  if (events.length === 0) {
    throw new InputError(
      `The ${otherKind} act in every event, so none shows what the ${kind} do alone. Record events without them.`,
    );
  }
  if (events.length < all.length) {
    warnings.push(
      `${all.length - events.length} of ${all.length} events are left out, since the ${otherKind} act in them.`,
    );
  }
  checkFrequency(events);
  if (criteria) events.forEach((event) => checkLength(event, neededSeconds));
  const { stepSeconds, baseKv } = reading;
  const settings = readingSettingsOf(baseKv ? { ...study, units: { ...units, baseKv } } : study, stepSeconds);
  warnings.push(
    ...checkOnsets(events, settings, ASTRAY_SHARE),
    ...checkTiming(events, settings, kind),
    ...checkInputs(events, wanted),
  );
  const usualLagSeconds = study.eventAtSeconds === undefined ? undefined : usualLagOf(events, settings);
  return {
    events,
    warnings,
    settings: {
      ...settings,
      usualVoltagesPu: usualVoltagesOf(events),
      ...(usualLagSeconds && { usualLagSeconds }),
    },
  };
}

function usableEvents(outcomes: readonly EpisodeOutcome[], warnings: string[]): FiledEvent[] {
  const events = outcomes.flatMap((outcome) =>
    outcome.status === "read" ? [{ file: outcome.file, event: outcome.episode }] : [],
  );
  for (const status of ["faulty", "short", "quiet"]) {
    const messages = outcomes.flatMap((outcome) =>
      outcome.status === status && "message" in outcome ? [outcome.message] : [],
    );
    if (messages.length === 0) continue;
    const others =
      messages.length > 1
        ? ` ${messages.length} of the ${outcomes.length} events are ${status === "quiet" ? "like this" : status}.`
        : "";
    if (status === "faulty" || events.length === 0) throw new InputError(messages[0] + others);
    warnings.push(`${messages[0]}${others} ${messages.length > 1 ? "They are" : "The event is"} left out.`);
  }
  return events;
}

/** The events in which only the first `count` inputs act, with only those. */
function withoutOthers(events: readonly RecordedEvent[], count: number): RecordedEvent[] {
  return events
    .filter(({ inputsMw }) => inputsMw.every((values) => values.every((mw, at) => at < count || mw === 0)))
    .map((event) => ({ ...event, inputsMw: event.inputsMw.map((values) => values.slice(0, count)) }));
}
