import { resolve } from "node:path";
import { InputError, isInputError } from "@drefc/files";
import {
  type ChannelSummary,
  type Inspection,
  inspectRecording,
  listRecordings,
  type ReadOptions,
} from "@drefc/recordings";
import type { z } from "zod";
import { chooseActions, compareIds, isEventTable, orNothing } from "./draft-files.js";
import { chooseInputs, type DraftInputs, draftInputs } from "./draft-inputs.js";
import { columnsOfRecordings, columnsOfTable } from "./input-columns.js";
import { parseStudy, type studySchema } from "./study.js";

/** The limit of a draft, as a share of nominal: the paper's −0.015 pu. */
const LIMIT_PU = 0.985;
/** More files than this that cannot be read are taken for faulty recordings, and not for tables. */
const MOST_TABLES = 8;
const MOST_VOLTAGES = 8;

/** What the user already knows. */
export interface DraftOptions extends ReadOptions {
  readonly limitHz?: number;
  /** The path of a table of actions. Default: the one file among the recordings that is such a table. */
  readonly actions?: string;
}

/** A study as it is written to a file, and what its user should check. */
export interface Draft {
  /** It is valid. Its paths are those that were given, or the files themselves where others had to be left out. */
  readonly study: z.input<typeof studySchema>;
  readonly events: number;
  /** The settings that the recordings cannot settle. */
  readonly toCheck: string[];
  readonly warnings: string[];
}

/**
 * Drafts a study from recordings: their columns, units, nominal frequency, timing and control inputs.
 *
 * @param recordings Files, folders or globs.
 * @example
 * const { study, toCheck } = await draftStudy(["runs/*.csv"], { limitHz: 49.2 });
 */
export async function draftStudy(recordings: readonly string[], options: DraftOptions = {}): Promise<Draft> {
  const { units, format, deadVoltagePu } = options;
  const { inspections, tables } = await inspectAll(await listRecordings(recordings), options);
  const [first] = inspections;
  const nominalHz = first.nominalHz as number;
  const columns = draftColumns(first, options);
  const events = inspections.reduce((sum, inspection) => sum + inspection.events, 0);
  const recorded = columnsOfRecordings(inspections);
  const holdsInputs = async (table: string): Promise<boolean> =>
    chooseInputs((await orNothing(columnsOfTable(table))) ?? [], true).chosen.length > 0;
  const actions = options.actions ?? (await chooseActions(tables, holdsInputs));
  const inputs = draftInputs(actions ? await columnsOfTable(actions) : recorded, actions, units);
  const { resources, links, toCheck } = inputs;
  const inputColumns = [...resources, ...(links ?? [])].map(({ column }) => column);
  const warnings = actions ? await compareIds(actions, inputColumns, inspections, { columns, units }) : [];
  if (actions !== options.actions)
    toCheck.unshift(`${actions} is not a recording, so it is read as the table of actions.`);
  const strays = tables.filter((table) => table !== actions);
  if (strays.length > 0)
    toCheck.push(
      `The study lists its recordings one by one, to leave out what is none: ${strays.join(", ")}.`,
    );
  const isActions = (path: string): boolean => actions !== undefined && resolve(path) === resolve(actions);
  const limitHz = options.limitHz ?? Number((LIMIT_PU * nominalHz).toFixed(3));
  if (options.limitHz === undefined)
    toCheck.unshift(`limitHz is ${limitHz}, 1.5 % under nominal. Set the lowest frequency that you allow.`);
  const timing = draftTiming(inspections, inputs, toCheck);
  if (
    first.channels.some(
      ({ column, unit, max }) =>
        columns.voltages.includes(column) && (unit ? unit.endsWith("V") : (max as number) > 3),
    ) &&
    !units?.baseKv
  ) {
    toCheck.push(
      "The voltages are not in per unit. Set units.baseKv to their ratings, or a fit takes the nearest usual ones.",
    );
  }
  const fields = {
    formatVersion: 1 as const,
    nominalHz,
    limitHz,
    confidence: 0.95,
    recordings:
      strays.length > 0 ? inspections.map(({ file }) => file) : recordings.filter((path) => !isActions(path)),
    actions,
    columns,
    units,
    format,
    deadVoltagePu,
    ...timing,
    resources,
    links,
  };
  const study = JSON.parse(
    JSON.stringify(fields, (_, value) => (isEmptyObject(value) ? undefined : value)),
  ) as Draft["study"];
  parseStudy(study, "The draft");
  return {
    study,
    events,
    toCheck,
    warnings: [...new Set([...warnings, ...inspections.flatMap(({ warnings }) => warnings)])].slice(0, 10),
  };
}

/** Inspects each recording as the first is read, and sets apart the files that are tables about them. */
async function inspectAll(
  files: readonly string[],
  options: DraftOptions,
): Promise<{ inspections: Inspection[]; tables: string[] }> {
  const inspections: Inspection[] = [];
  const tables: string[] = [];
  let settled: ReadOptions = options;
  const refusals = new Map<string, InputError>();
  for (const file of files) {
    if (options.actions && resolve(file) === resolve(options.actions)) continue;
    const inspection = await inspectReadable(file, settled).catch((error: unknown) => {
      if (!isInputError(error)) throw error;
      refusals.set(file, error);
    });
    if (refusals.size > MOST_TABLES) break;
    if (!inspection) continue;
    if (inspection.rows <= 2 * files.length && (await isEventTable(file, files, [], true))) tables.push(file);
    else if (inspections.push(inspection) === 1)
      settled = {
        ...options,
        columns: draftColumns(inspection, options),
        nominalHz: inspection.nominalHz as number,
      };
  }
  const eventIds = inspections.flatMap(({ eventIds }) => eventIds);
  for (const [file, refusal] of refusals) {
    if (!(await isEventTable(file, files, eventIds, false))) throw refusal;
    tables.push(file);
  }
  if (inspections.length > 0 && refusals.size <= MOST_TABLES) return { inspections, tables };
  throw (
    [...refusals.values()][0] ??
    new InputError(`There is no recording among ${files.join(", ")}. Give at least one.`)
  );
}

function isEmptyObject(value: unknown): boolean {
  return value?.constructor === Object && Object.values(value).every((field) => field === undefined);
}

async function inspectReadable(file: string, options: ReadOptions): Promise<Inspection> {
  const inspection = await inspectRecording(file, options);
  if (inspection.nadirHz !== null) return inspection;
  const reason = inspection.warnings.find((warning) => /no frequency channel|set nominalHz/.test(warning));
  throw new InputError(
    inspection.question ?? reason ?? `${file} has no reading of the frequency. Check columns.frequency.`,
  );
}

function draftColumns(
  inspection: Inspection,
  { columns = {} }: ReadOptions,
): Required<Pick<Draft["study"]["columns"], "voltages">> & Draft["study"]["columns"] {
  const { channels, eventColumn, timeColumns, frequencyColumns } = inspection;
  const columnOf = (number: number): string | number => channels[number - 1].column;
  const isLive = ({ role, min, max, unit }: ChannelSummary): boolean =>
    role === "voltage" &&
    min !== null &&
    max !== null &&
    min >= 0 &&
    max > min &&
    (unit === "kV" || unit === "V" || max > 0.5);
  const all = channels.filter(isLive);
  const buses = all.filter(({ name }) => /bus/i.test(name));
  const live = buses.length > 0 ? buses : all;
  // Spread over the list, since neighbours in it are mostly neighbours in the grid.
  const spread = live.filter((_, at) => at % Math.ceil(live.length / MOST_VOLTAGES) === 0);
  const times = timeColumns.map(columnOf);
  return {
    event: eventColumn === null ? undefined : columnOf(eventColumn),
    time: times.length > 1 ? times : times[0],
    frequency: columns.frequency ?? columnOf(frequencyColumns[0]),
    voltages: columns.voltages ?? spread.map(({ column }) => column),
  };
}

function draftTiming(
  inspections: readonly Inspection[],
  { startSeconds, delaySeconds }: DraftInputs,
  toCheck: string[],
): { eventAtSeconds?: number; actAfterSeconds: number } {
  const step = Math.max(0.1, inspections[0].stepSeconds ?? 0);
  const inSteps = (seconds: number): number =>
    Number((step * Math.max(1, Math.round(seconds / step))).toPrecision(6));
  const onsets = inspections
    .flatMap(({ onsets }) => (onsets ? [onsets.earliestSeconds, onsets.latestSeconds] : []))
    .sort((a, b) => a - b);
  // A slow fall is dated late and never early, so events that share their time share their earliest onsets.
  const shared = onsets.length > 0 && (onsets.at(-1) as number) - onsets[0] < 3.5 * step;
  const eventAtSeconds =
    shared && (!inspections[0].absoluteTime || inspections.length > 1 || inspections[0].events > 1)
      ? onsets[0]
      : undefined;
  if (onsets.length === 0)
    toCheck.push("No fall of the frequency is detected. Set eventAtSeconds to the time of the event.");
  else if (eventAtSeconds !== undefined)
    toCheck.push(
      `eventAtSeconds is ${eventAtSeconds}, where the frequency starts to fall. Remove it to have each event detected, as in live use.`,
    );
  const delay = (eventAtSeconds === undefined ? delaySeconds : (startSeconds ?? NaN) - eventAtSeconds) ?? NaN;
  const actAfterSeconds = inSteps(delay > step / 2 ? delay : 1);
  toCheck.push(
    `actAfterSeconds is ${actAfterSeconds}${delay > step / 2 ? ", when the inputs first act" : ""}. It is the time from the event to the decision.`,
  );
  return { eventAtSeconds, actAfterSeconds };
}
