import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { InputError, isInputError } from "@drefc/files";
import { type Inspection, readActions, type ReadOptions } from "@drefc/recordings";
import { describeIds, keyOf, keysOf } from "./apply-actions.js";
import { columnsOfTable } from "./input-columns.js";

const ACTIONS_NAME = /action|shed|input|control/i;
const MOST_ROWS_AN_EVENT = 20;
const MOST_TABLE_BYTES = 2 ** 24;

const stemOf = (file: string): string => basename(file).replace(/(?<=.)\.[^.]*?(\.gz)?$/i, "");

/** The names under which a table may list a file. */
const fileKeys = (file: string): string[] => keysOf(file, { id: stemOf(file), place: file });

/**
 * Tells a table about the events from a recording of one. It has a few rows for each of its ids, and those name the
 * events; or else it cannot be read as a recording, and holds powers or is named like `actions`.
 *
 * @param eventIds Those that long files have shown so far.
 * @param isReadable Whether it could pass for a recording, too.
 */
export async function isEventTable(
  file: string,
  files: readonly string[],
  eventIds: readonly string[],
  isReadable: boolean,
): Promise<boolean> {
  if (files.length < 2 || (await stat(file)).size > MOST_TABLE_BYTES) return false;
  const actions = (await orNothing(readActions(file, { inputs: [] })))?.actions ?? [];
  const ids = [...new Set(actions.map(({ event }) => keyOf(event)))];
  const isValue = (id: string): boolean => /^-?\d*[.,]\d+$|:\d\d/.test(id);
  if (ids.length === 0 || actions.length > MOST_ROWS_AN_EVENT * ids.length || ids.some(isValue)) return false;
  const known = new Set([
    ...files.filter((other) => other !== file).flatMap(fileKeys),
    ...eventIds.map(keyOf),
  ]);
  const named = ids.filter((id) => known.has(id));
  if (2 * named.length >= ids.length && (!isReadable || named.some((id) => /\D/.test(id)))) return true;
  const columns = isReadable ? [] : ((await orNothing(columnsOfTable(file))) ?? []);
  if (columns.length === 0 || columns.some(({ column }) => /freq/i.test(column))) return false;
  return (
    ACTIONS_NAME.test(basename(file)) ||
    columns.some(({ unit, kind }) => unit?.endsWith("W") || kind === "shedding")
  );
}

/** The one among some tables that holds the actions. It asks if several do. */
export async function chooseActions(
  tables: readonly string[],
  holdsInputs: (table: string) => Promise<boolean>,
): Promise<string | undefined> {
  const holding: string[] = [];
  for (const table of tables) if (await holdsInputs(table)) holding.push(table);
  const named = holding.filter((table) => /^actions?\./i.test(basename(table)));
  if (holding.length < 2 || named.length === 1) return named[0] ?? holding[0];
  throw new InputError(
    `${holding.join(" and ")} could each be the table of actions. Name the right one with the option actions.`,
  );
}

/** Compares a table's ids with the events'. It refuses a table that lists none of them, and warns of any difference. */
export async function compareIds(
  path: string,
  inputs: readonly string[],
  inspections: readonly Inspection[],
  { columns, units }: ReadOptions,
): Promise<string[]> {
  const { actions, warnings } = await readActions(path, { inputs, event: columns?.event, units });
  const events = inspections.flatMap(({ file, eventIds }) =>
    eventIds.length > 0
      ? eventIds.map((id) => ({ id, keys: [keyOf(id)] }))
      : [{ id: stemOf(file), keys: fileKeys(file) }],
  );
  const listed = new Set(actions.map(({ event }) => keyOf(event)));
  const known = new Set(events.flatMap(({ keys }) => keys));
  const missing = events.filter(({ keys }) => !keys.some((key) => listed.has(key))).map(({ id }) => id);
  const strays = actions.filter(({ event }) => !known.has(keyOf(event)));
  if (missing.length === events.length)
    throw new InputError(`${path} lists none of the events. ${describeIds(strays, missing)}`);
  if (missing.length + strays.length === 0) return warnings;
  return [
    ...warnings,
    `${path} and the recordings differ. Apart from those that they share: ${describeIds(strays, missing)}`,
  ];
}

/** What a reading gives, or undefined if it refuses its file. */
export async function orNothing<Result>(reading: Promise<Result>): Promise<Result | undefined> {
  return reading.catch((error: unknown) => {
    if (!isInputError(error)) throw error;
    return undefined;
  });
}
