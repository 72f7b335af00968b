import { InputError } from "@drefc/files";
import { createChannel } from "../columns/channel.js";
import { roleOf } from "../columns/roles.js";
import { LIMITS } from "../limits.js";
import type { FormatOptions } from "../options.js";
import { quote, type Remarks } from "../remarks.js";
import { peek, type Row, type Source } from "../source.js";
import { readWhole } from "../text/bytes.js";
import { parseLevel4 } from "./level-4.js";
import { parseLevel5 } from "./level-5.js";
import { findModelicaSignals } from "./modelica-signals.js";
import type { Signal } from "./signal.js";
import { findWorkspaceSignals } from "./workspace-signals.js";

const BATCH_VALUES = 2 ** 20;
const OBJECT_REMEDY =
  "Save plain arrays, such as t = ts.Time and f = ts.Data, or log from Simulink as a Structure With Time";

/** Opens a MAT-file of level 4 or 5. Its signals stand side by side, each under its own time. */
export async function openMatlab(path: string, _format: FormatOptions, remarks: Remarks): Promise<Source> {
  const { form, signals, others } = await readSignals(path);
  if (signals.length === 0) {
    throw new InputError(
      others.length > 0
        ? `${path} holds ${others[0]}, which is not read. ${OBJECT_REMEDY}.`
        : `${path} holds no arrays of numbers. Save the time and the signals in it.`,
    );
  }
  if (others.length > 0)
    remarks.warn("object", `${path} also holds ${others[0]}, which is not read. ${OBJECT_REMEDY}.`);
  const places = new Map(signals.map((signal, index) => [signal, index]));
  const channels = signals.map(({ names, unit, time }, index) => ({
    ...createChannel(index, names, unit),
    timeIndex: time && places.get(time),
  }));
  return { path, form, rowName: "sample", channels, decimal: ".", ...(await peek(toRows(signals, path))) };
}

/** Whether a MAT-file is readable and has neither a time nor a frequency in it. */
export async function holdsOnlyParameters(path: string): Promise<boolean> {
  const read = await readSignals(path).catch(() => undefined);
  return (
    read !== undefined &&
    read.others.length === 0 &&
    read.signals.every(({ time, names }) => !time && roleOf(createChannel(0, names)) !== "frequency")
  );
}

async function readSignals(path: string): Promise<{ form: string; signals: Signal[]; others: string[] }> {
  const bytes = await readWhole(path, LIMITS.unpackedBytes);
  // Level 5 starts with text, and level 4 with a small integer.
  const level = bytes.subarray(0, 4).includes(0) ? 4 : 5;
  const variables = (level === 4 ? parseLevel4 : parseLevel5)(bytes, path);
  const others: string[] = [];
  const modelica = findModelicaSignals(variables, path);
  const signals =
    modelica ??
    findWorkspaceSignals(variables, path, (name, kind) =>
      others.push(`${quote(name)} of the kind ${quote(kind)}`),
    );
  return { form: `MATLAB level ${level}${modelica ? ", a Modelica result" : ""}`, signals, others };
}

async function* toRows(signals: readonly Signal[], path: string): AsyncGenerator<Row[]> {
  const length = signals.reduce((most, signal) => Math.max(most, signal.length), 0);
  // Short signals are padded to the longest, and aliases repeat their values.
  if (length * signals.length > LIMITS.unpackedBytes) {
    throw new InputError(
      `${path}: its ${signals.length} signals of up to ${length} samples are more than the limit of ${LIMITS.unpackedBytes / 2 ** 20} Mi values. Save only those that you need.`,
    );
  }
  const batchRows = Math.min(LIMITS.preambleLines, Math.ceil(BATCH_VALUES / signals.length));
  for (let first = 0; first < length; first += batchRows) {
    yield Array.from({ length: Math.min(batchRows, length - first) }, (_, row) => ({
      cells: signals.map((signal) => (first + row < signal.length ? signal.at(first + row) : NaN)),
      line: first + row + 1,
    }));
  }
}
