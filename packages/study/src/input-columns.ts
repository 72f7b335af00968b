import { type ChannelSummary, type Inspection, readActions, readTable } from "@drefc/recordings";
import { type InputKind, kindOfInput } from "./input-names.js";

const POWER_UNITS = ["MW", "kW", "W", "GW", "pu"];
const NOT_INPUT = /^(event|scenario|run|case|episode|file|id|column 1|t|at|time)([\s_]|$)/i;
/** A slow fall is dated up to this late, so an input that seems to act a little before it may not. */
const LATE_ONSET_SECONDS = 0.5;

/** A column that may be a control input. */
export interface InputColumn {
  readonly column: string;
  readonly kind: InputKind;
  readonly unit: string | undefined;
  readonly min: number;
  readonly max: number;
  /** When it first acts, and how long that is after the onset. */
  readonly seconds?: number;
  readonly delaySeconds?: number;
  /** Why its values show that it is none. */
  readonly objection?: string;
}

/** The columns of a table of actions that hold numbers, but for those of the event and the time. */
export async function columnsOfTable(path: string): Promise<InputColumn[]> {
  const [{ columns }, { actions }] = [await readTable(path), await readActions(path, { inputs: [] })];
  const rest = columns.filter(
    ({ name, values }) =>
      !NOT_INPUT.test(name) && !values.every((value, row) => value === Number(actions[row]?.event)),
  );
  const parts = rest.filter(
    ({ name, unit = "MW" }) =>
      ["shedding", "link", "unknown"].includes(kindOfInput(name)) && POWER_UNITS.includes(unit),
  );
  return rest.map((column) => {
    const { name, unit, values } = column;
    const others = parts.filter((other) => other !== column && other.values.some(Boolean));
    const isSum =
      others.length > 1 &&
      values.every(
        (value, row) =>
          Math.abs(others.reduce((sum, other) => sum + other.values[row], 0) - value) <=
          0.005 * Math.abs(value),
      );
    const times = actions.flatMap(({ atSeconds }, row) => (values[row] ? (atSeconds ?? []) : []));
    return {
      column: name,
      kind: isSum ? "total" : kindOfInput(name),
      unit,
      min: values.reduce((a, b) => Math.min(a, b)),
      max: values.reduce((a, b) => Math.max(a, b)),
      seconds: times.length > 0 ? times.reduce((a, b) => Math.min(a, b)) : undefined,
      objection: POWER_UNITS.includes(unit ?? "MW") ? undefined : "no power",
    };
  });
}

/** The powers among the recordings' columns that start at 0 and leave it. */
export function columnsOfRecordings(inspections: readonly Inspection[]): InputColumn[] {
  const isPower = ({ role, unit }: ChannelSummary): boolean =>
    role === "input" || (role === null && unit !== null && unit !== "pu" && POWER_UNITS.includes(unit));
  const byColumn = inspections.map(
    ({ channels }) => new Map(channels.map((channel) => [channel.column, channel])),
  );
  const least = (values: readonly (number | null)[]): number =>
    values.reduce<number>((a, b) => Math.min(a, b ?? a), Infinity);
  return inspections[0].channels.filter(isPower).flatMap(({ column, name, unit }) => {
    const all = inspections.flatMap(({ onsets }, at) => {
      const channel = byColumn[at].get(column);
      return channel && channel.max !== null ? [{ ...channel, onset: onsets?.earliestSeconds }] : [];
    });
    const acting = all.filter(({ min, max }) => min !== 0 || max !== 0);
    if (acting.length === 0 || acting.some(({ leavesZeroSeconds }) => leavesZeroSeconds === null)) return [];
    const delays = acting.flatMap(({ leavesZeroSeconds, onset }) =>
      onset === undefined ? [] : [(leavesZeroSeconds as number) - onset],
    );
    const delaySeconds = delays.sort((a, b) => a - b).at(delays.length >> 1);
    const kind = kindOfInput(name);
    const step = Math.max(0.1, inspections[0].stepSeconds ?? 0);
    // A control input moves after the event. A column that moves earlier is a start-up, and one that moves at the
    // onset is the grid's response.
    const isEarly = (delaySeconds ?? 0) < -LATE_ONSET_SECONDS;
    const isAtOnce = kind === "unknown" && (delaySeconds ?? Infinity) < 1.5 * step;
    return {
      column: typeof column === "number" ? `column ${column}` : column,
      kind,
      unit: unit ?? undefined,
      min: least(all.map(({ min }) => min)),
      max: -least(all.map(({ max }) => -(max as number))),
      seconds: least(acting.map(({ leavesZeroSeconds }) => leavesZeroSeconds)),
      delaySeconds,
      objection: isEarly ? "moves before the event" : isAtOnce ? "moves with the event" : undefined,
    };
  });
}
