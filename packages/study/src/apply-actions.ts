import { basename, extname } from "node:path";
import { InputError } from "@drefc/files";
import type { RecordedAction } from "@drefc/recordings";
import type { RecordedEvent } from "./recorded-event.js";

/** An event, and the file that it came from. */
export interface FiledEvent {
  readonly file: string;
  readonly event: RecordedEvent;
}

/** Names that differ in letter case, in slashes, or as 7 does from 007 and 7.0, are the same name. */
export function keyOf(name: string): string {
  return /^\d{1,15}(\.0*)?$/.test(name) ? String(Number(name)) : name.toLowerCase().replaceAll("\\", "/");
}

/** The names under which a table may list an event: its id, and its file if the file is the event. */
export function keysOf(file: string, event: Pick<RecordedEvent, "id" | "place">): string[] {
  if (event.place !== file) return [keyOf(event.id)];
  const folders = keyOf(file).split("/");
  const paths = folders.map((_, from) => folders.slice(from).join("/"));
  // A record may be listed by either of its files.
  const data = /\.cfg$/i.test(file) ? [basename(file).replace(/cfg$/i, "dat")] : [];
  return [
    event.id,
    ...paths,
    ...paths.map((path) => path.slice(0, path.length - extname(path).length)),
    ...data,
  ].map(keyOf);
}

/** The ids of a table and those of the events side by side, for a message. */
export function describeIds(actions: readonly RecordedAction[], eventIds: readonly string[]): string {
  const list = (ids: readonly string[]): string =>
    ids
      .slice(0, 6)
      .map((id) => JSON.stringify(id))
      .join(", ") + (ids.length > 6 ? ` and ${ids.length - 6} more` : "") || "none";
  const listed = [...new Set(actions.map(({ event }) => event))];
  return `The table has ${list(listed)}; the recordings have ${list(eventIds)}. Name each row by its event's id or file.`;
}

/**
 * Gives each event the inputs that a table lists for it: from the moment of decision on, or from the times
 * that the table gives.
 */
export function applyActions(
  events: readonly FiledEvent[],
  actions: readonly RecordedAction[],
  path: string,
): { events: RecordedEvent[]; warnings: string[] } {
  const byKey = new Map<string, RecordedAction[]>();
  for (const action of actions) {
    const rows = byKey.get(keyOf(action.event)) ?? [];
    byKey.set(keyOf(action.event), rows);
    rows.push(action);
  }
  const owners = new Map<RecordedAction, RecordedEvent>();
  const applied = events.map((filed) => {
    const { event } = filed;
    const rows = keysOf(filed.file, event)
      .map((key) => byKey.get(key))
      .find(Boolean);
    if (!rows) {
      throw new InputError(
        `${path} has no row for "${event.id}" (${event.place}). Add one, with zeros if nothing was done. ${describeIds(
          actions,
          events.map(({ event }) => event.id),
        )}`,
      );
    }
    const owner = owners.get(rows[0]);
    if (owner) {
      throw new InputError(
        `${rows[0].place}: "${rows[0].event}" could be ${owner.place} or ${event.place}. Give every event its own name.`,
      );
    }
    for (const row of rows) owners.set(row, event);
    return { ...event, inputsMw: holdActions(event, rows) };
  });
  const strays = actions.filter((action) => !owners.has(action));
  const warnings = strays
    .slice(0, 1)
    .map(
      ({ place, event }) =>
        `${place}: "${event}" is none of the events that were read${strays.length > 1 ? `, nor are ${strays.length - 1} more rows` : ""}.`,
    );
  return { events: applied, warnings };
}

function holdActions(event: RecordedEvent, rows: readonly RecordedAction[]): (readonly number[])[] {
  const twice = rows.find((row, at) => at > 0 && row.atSeconds === rows[at - 1].atSeconds);
  if (twice)
    throw new InputError(
      `${twice.place}: a second row for "${twice.event}". Remove one, or give each its own time.`,
    );
  const inputsMw = new Array<readonly number[]>(event.frequencyHz.length).fill(rows[0].inputsMw.map(() => 0));
  for (const { atSeconds, inputsMw: values } of rows.toSorted(
    (a, b) => (a.atSeconds ?? 0) - (b.atSeconds ?? 0),
  )) {
    const index =
      atSeconds === undefined
        ? event.decisionIndex
        : Math.round((atSeconds - event.startSeconds) / event.stepSeconds);
    inputsMw.fill(values, Math.max(0, index));
  }
  return inputsMw;
}
