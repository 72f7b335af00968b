import { floorOf } from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import type { PlantDescription, TracedRun } from "@drefc/plant";
import { detectionFor, detectionSchema } from "@drefc/stream";
import type { KindDefinition } from "./kind.js";
import type { Terms } from "./saved.js";

export const RECORDINGS_FILE = "simulated.csv";
const DETECTED_SHARE = 0.75;
const FIXED_COLUMNS = { event: "event", time: "time_s", frequency: "frequency_hz" };
const INPUTS = [
  { field: "resources", offered: "loads", traced: "shedMw", prefix: "shed", noun: "load to shed" },
  { field: "links", offered: "links", traced: "linkMw", prefix: "dc", noun: "HVDC link" },
] as const;

type Kind = Pick<KindDefinition, "name" | "inputs" | "studyFields">;

/** One training event, as rows of time, frequency, voltages and inputs; or why its run collapsed. */
export type Recording = { readonly rows: readonly (readonly number[])[] } | { readonly collapse: string };

function inputsOf({ inputs }: Kind): (typeof INPUTS)[number][] {
  const one = INPUTS.filter(({ field }) => field === inputs);
  return one.length > 0 ? one : [...INPUTS];
}

/** What a kind controls and the plant lacks, such as "HVDC link". */
export function lackingInputs(kind: Kind, description: PlantDescription): string[] {
  return inputsOf(kind).flatMap(({ offered, noun }) => (description[offered].length > 0 ? [] : noun));
}

/** Refuses a plant that lacks what a kind controls. */
export function checkInputs(kind: Kind, description: PlantDescription): void {
  const [lacking] = lackingInputs(kind, description);
  if (!lacking) return;
  throw new InputError(
    `The plant "${description.name}" has no ${lacking}. Add one, or give another --control.`,
  );
}

/** A run as the rows of a recording. */
export function recordRows(kind: Kind, { collapse, trace }: TracedRun): Recording {
  if (collapse !== undefined) return { collapse };
  const inputsMw = inputsOf(kind).map(({ traced }) => trace[traced]);
  // Digits far below any meter's noise would only double the size of the file.
  const round = (value: number, scale: number): number => Math.round(value * scale) / scale;
  const rows = trace.timeSeconds.map((time, index) => [
    round(time, 1e9),
    ...[trace.frequencyHz[index], ...trace.voltagesPu[index], ...inputsMw.flatMap((mw) => mw[index])].map(
      (value) => round(value, 1e6),
    ),
  ]);
  return { rows };
}

/** The study that reads such recordings, and their header. */
export function draftStudy(
  kind: Kind,
  description: PlantDescription,
  chosen: Partial<Terms> & { readonly confidence: number; readonly seed: number },
): { study: object; header: string[] } {
  const { nominalHz, limitHz, stepSeconds, voltages } = description;
  checkInputs(kind, description);
  const lists = inputsOf(kind).map(
    ({ field, offered, prefix }) =>
      [
        field,
        description[offered].map((input) => ({ ...input, column: `${prefix}_${input.name}_mw` })),
      ] as const,
  );
  // A slow fall must be detected before it reaches the highest point of a floor.
  const depthHz = nominalHz - Math.max(...floorOf({ limitHz, ...chosen }).map(({ hz }) => hz));
  const dropHz = Number((DETECTED_SHARE * depthHz).toPrecision(3));
  const study = {
    formatVersion: 1,
    control: kind.name,
    recordings: [RECORDINGS_FILE],
    // A controller finds its voltages in a plant by these names.
    columns: { ...FIXED_COLUMNS, voltages },
    units: { frequency: "Hz", voltage: "pu" },
    ...{ stepSeconds, nominalHz, limitHz, ...chosen },
    detection:
      detectionFor({ ...description, ...chosen }) ??
      (chosen.criteria && dropHz < detectionSchema.parse({}).dropHz ? { dropHz } : undefined),
    ...Object.fromEntries(lists),
    ...kind.studyFields?.(description),
  };
  const columns = lists.flatMap(([, inputs]) => inputs.map(({ column }) => column));
  return { study, header: [...Object.values(FIXED_COLUMNS), ...voltages, ...columns] };
}
