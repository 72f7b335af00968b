import type { Notice } from "./notice.js";

/** A reading further than this share from nominal comes from a failed meter or a wrong unit. */
const PLAUSIBLE_SHARE = 0.15;
const HIGHEST_VOLTAGE_PU = 2;
const DEAD_VOLTAGE_PU = 0.2;
/** Past this, a time is in milliseconds or finer, and too coarse in floating point to count steps on. */
const LATEST_SECONDS = 1e11;
const ISO_DATE_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-]\d\d:\d\d)?$/;

/** One measurement. */
export interface Sample {
  readonly timeSeconds: number;
  readonly frequencyHz: number;
  readonly voltagesPu: readonly number[];
}

/** A column of a study. Only one that is given by name can be found in a sample. */
type Column = string | number;

/** A study's `columns`: other names under which a sample's values may come, still in seconds, Hz and per unit. */
export interface SampleColumns {
  readonly time?: Column | readonly Column[];
  /** Several columns are averaged, by their weights if they have any. */
  readonly frequency?: Column | readonly (Column | { readonly column: Column; readonly weight: number })[];
  readonly voltages?: readonly Column[];
}

/** What a sample is checked against. */
export interface SampleShape {
  readonly nominalHz: number;
  readonly voltageCount: number;
  readonly columns?: SampleColumns;
  readonly deadVoltagePu?: number;
}

/** The sample in an unknown value, with NaN for each voltage that cannot be used, or why there is none. */
export function readSample(
  value: unknown,
  { nominalHz, voltageCount, columns, deadVoltagePu = DEAD_VOLTAGE_PU }: SampleShape,
): Sample | Notice {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    const message = "Dropped a sample that is no object. Send { timeSeconds, frequencyHz, voltagesPu }.";
    return { kind: "malformed", message };
  }
  const row = value as Readonly<Record<string, unknown>>;
  const time = row.timeSeconds ?? column(row, columns?.time);
  const timeSeconds = readTime(time);
  if (!(Math.abs(timeSeconds) < LATEST_SECONDS)) {
    const remedy = `Give ${names("timeSeconds", columns?.time)} in seconds or as an ISO date-time.`;
    return { kind: "malformed", message: `Dropped a sample whose time is ${show(time)}. ${remedy}` };
  }
  const frequency = row.frequencyHz ?? frequencyIn(row, columns?.frequency);
  const frequencyHz = readNumber(frequency);
  if (!(Math.abs(frequencyHz - nominalHz) <= PLAUSIBLE_SHARE * nominalHz)) {
    const remedy = `Give ${names("frequencyHz", columns?.frequency)} in Hz, near ${nominalHz}.`;
    return {
      kind: Number.isFinite(frequencyHz) ? "implausible" : "not-a-number",
      message: `Dropped the sample at ${timeSeconds} s, whose frequency is ${show(frequency)}. ${remedy}`,
      timeSeconds,
    };
  }
  const listed =
    Array.isArray(row.voltagesPu) && row.voltagesPu.length === voltageCount ? row.voltagesPu : undefined;
  const voltagesPu: number[] = [];
  for (let channel = 0; channel < voltageCount; channel++) {
    const voltage = readNumber(listed ? listed[channel] : column(row, columns?.voltages?.[channel]));
    voltagesPu.push(voltage >= 0 && voltage <= HIGHEST_VOLTAGE_PU ? voltage : NaN);
  }
  if (voltageCount > 0 && voltagesPu.every((pu) => pu < deadVoltagePu)) {
    const message = `Dropped the sample at ${timeSeconds} s, whose voltages are all under ${deadVoltagePu} pu. A meter on a dead bus shows no frequency.`;
    return { kind: "dead-bus", message, timeSeconds };
  }
  return { timeSeconds, frequencyHz, voltagesPu };
}

function column(row: Readonly<Record<string, unknown>>, name: unknown): unknown {
  return typeof name === "string" ? row[name] : undefined;
}

function frequencyIn(row: Readonly<Record<string, unknown>>, source: SampleColumns["frequency"]): unknown {
  if (typeof source !== "object") return column(row, source);
  const parts = source.map((part) => (typeof part === "object" ? part : { column: part, weight: 1 }));
  const total = parts.reduce((sum, { weight }) => sum + weight, 0);
  return parts.reduce((sum, part) => sum + part.weight * readNumber(column(row, part.column)), 0) / total;
}

function readNumber(value: unknown): number {
  if (typeof value === "number") return value;
  return typeof value === "string" && value.trim() !== "" ? Number(value) : NaN;
}

function readTime(value: unknown): number {
  const parts = typeof value === "string" ? ISO_DATE_TIME.exec(value) : null;
  if (!parts) return readNumber(value);
  const [, date, clock, fraction = "0", zone = "Z"] = parts;
  return Date.parse(`${date}T${clock}${zone}`) / 1000 + Number(fraction);
}

function names(field: string, alias: unknown): string {
  return typeof alias !== "string" || alias === field ? field : `${field} or ${JSON.stringify(alias)}`;
}

function show(value: unknown): string {
  if (value === undefined || value === null) return "missing";
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  return typeof value === "number" ? String(value) : "no number";
}
