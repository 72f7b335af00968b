import { basename } from "node:path";
import { InputError } from "@drefc/files";
import {
  type ChannelSummary,
  type Inspection,
  inspectRecording,
  listRecordings,
  type ReadOptions,
} from "@drefc/recordings";
import type { z } from "zod";
import { draftInputs } from "./draft-inputs.js";
import { parseStudy, type studySchema } from "./study.js";

/** The limit of a draft, as a share of nominal: the paper's −0.015 pu. */
const LIMIT_PU = 0.985;
const MOST_VOLTAGES = 8;
const ACTIONS_FILE = /^actions?\.(csv|tsv|txt|xlsx)$/i;

/** What the user already knows. */
export interface DraftOptions extends ReadOptions {
  readonly limitHz?: number;
  /** The path of a table of actions. Default: the one file among the recordings that is named like `actions.csv`. */
  readonly actions?: string;
}

/** A study as it is written to a file, and what its user should check. */
export interface Draft {
  /** It is valid. Its paths are those that were given. */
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
  const actions = options.actions ?? (await findActions(recordings));
  const files = await listRecordings(recordings, actions ? [actions] : []);
  const first = await inspectReadable(files[0], options);
  const nominalHz = first.nominalHz as number;
  const columns = draftColumns(first, options);
  const inspections = [first];
  for (const file of files.slice(1))
    inspections.push(await inspectReadable(file, { ...options, columns, nominalHz }));
  const events = inspections.reduce((sum, inspection) => sum + inspection.events, 0);
  const { resources, links, startSeconds, toCheck } = await draftInputs(inspections, { actions, units });
  if (actions !== options.actions)
    toCheck.unshift(`${actions} is taken for the table of actions, by its name.`);
  const limitHz = options.limitHz ?? Number((LIMIT_PU * nominalHz).toFixed(3));
  if (options.limitHz === undefined)
    toCheck.unshift(`limitHz is ${limitHz}, 1.5 % under nominal. Set the lowest frequency that you allow.`);
  const timing = draftTiming(inspections, startSeconds, toCheck);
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
    recordings: [...recordings],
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
    warnings: [...new Set(inspections.flatMap(({ warnings }) => warnings))].slice(0, 10),
  };
}

async function findActions(recordings: readonly string[]): Promise<string | undefined> {
  const files = await listRecordings(recordings);
  const tables = files.filter((file) => !recordings.includes(file) && ACTIONS_FILE.test(basename(file)));
  return tables.length === 1 && files.length > 1 ? tables[0] : undefined;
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
  inputSeconds: number | undefined,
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
  const delay = (inputSeconds ?? NaN) - (eventAtSeconds ?? NaN);
  const actAfterSeconds = inSteps(delay > step / 2 ? delay : 1);
  toCheck.push(
    `actAfterSeconds is ${actAfterSeconds}${delay > step / 2 ? ", when the inputs first act" : ""}. It is the time from the event to the decision.`,
  );
  return { eventAtSeconds, actAfterSeconds };
}
