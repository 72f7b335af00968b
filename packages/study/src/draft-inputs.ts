import { InputError } from "@drefc/files";
import type { UnitOptions } from "@drefc/recordings";
import type { InputColumn } from "./input-columns.js";

const MW_IN: Readonly<Record<string, number>> = { MW: 1, kW: 1e-3, W: 1e-6, GW: 1e3 };
const OBJECTIONS: Readonly<Record<string, string>> = {
  total: "a total",
  disturbance: "no action of the control",
  detail: "no power",
};
/** Inputs in no stated unit that all stay under this may be in per unit. */
const FEW_MW = 3;

/** The resources and links of a draft. */
export interface DraftInputs {
  readonly resources: { name: string; column: string; maxMw: number; cost: number }[];
  readonly links?: {
    name: string;
    column: string;
    minMw: number;
    maxMw: number;
    rampMwPerSecond: number;
    cost: number;
  }[];
  /** When the first input acts, and how long after the onset that usually is. */
  readonly startSeconds?: number;
  readonly delaySeconds?: number;
  readonly toCheck: string[];
}

/**
 * Splits columns into the control inputs and the rest, each with the reason. Where some are plainly inputs, those of
 * which nothing is known are left out.
 */
export function chooseInputs(
  columns: readonly InputColumn[],
  isTable: boolean,
): { chosen: InputColumn[]; others: string[] } {
  const totals = columns.filter(({ kind }) => kind === "total");
  // Several totals and no parts are each the running total of one load.
  const isOwnTotal =
    totals.length > 1 && columns.every(({ kind }) => kind !== "shedding" && kind !== "unknown");
  const objectionTo = ({ kind, objection, max }: InputColumn): string | undefined =>
    (kind === "total" && isOwnTotal ? undefined : OBJECTIONS[kind]) ??
    objection ??
    (max > 0 ? undefined : "never above 0");
  const isPlain = ({ kind, unit }: InputColumn): boolean =>
    kind !== "unknown" || (isTable && unit !== undefined);
  const possible = columns.filter((column) => !objectionTo(column));
  const plain = possible.filter(isPlain);
  // In a table, a link alone is no reason to leave out the loads beside it.
  const chosen = plain.some(({ kind }) => !isTable || kind !== "link") ? plain : possible;
  const others = columns
    .filter((column) => !chosen.includes(column))
    .map((column) => `${JSON.stringify(column.column)} (${objectionTo(column) ?? "not named as an input"})`);
  return { chosen, others };
}

/**
 * Drafts the resources and links from the columns that may be inputs.
 *
 * @param table The path of the table of actions, if the columns are its.
 */
export function draftInputs(
  columns: readonly InputColumn[],
  table: string | undefined,
  units: UnitOptions | undefined,
): DraftInputs {
  const { chosen, others } = chooseInputs(columns, table !== undefined);
  const inputs = chosen.map(({ column, kind, unit, min, max }) => {
    const scale = { ...MW_IN, pu: units?.baseMva }[units?.power ?? unit ?? "MW"];
    if (scale === undefined) {
      throw new InputError(
        `${table ? `${table}: ` : ""}${JSON.stringify(column)} is in per unit. Of which base? Set units.baseMva to it in MVA, such as 100.`,
      );
    }
    const bound = (value: number): number => Number((scale * value).toPrecision(6));
    return {
      kind,
      name: shortName(column, chosen),
      column,
      minMw: bound(Math.min(0, min)),
      maxMw: bound(max),
    };
  });
  const resources = inputs
    .filter(({ kind }) => kind !== "link")
    .map(({ name, column, maxMw }) => ({ name, column, maxMw, cost: 1 }));
  const links = inputs
    .filter(({ kind }) => kind === "link")
    .map(({ name, column, minMw, maxMw }) => ({
      name,
      column,
      minMw,
      maxMw,
      rampMwPerSecond: maxMw,
      cost: 1,
    }));
  const mayBePerUnit =
    !units?.power && chosen.length > 0 && chosen.every(({ unit, max }) => !unit && max < FEW_MW);
  const toCheck = [
    inputs.length > 0
      ? `Each maxMw is the most that was recorded, and each cost is 1. Check that ${inputs.map(({ column }) => JSON.stringify(column)).join(", ")} ${inputs.length > 1 ? "are" : "is"} what the control does.`
      : 'No column looks like a control input. List each load in resources, as { "name", "column", "maxMw" }, and if a table beside the files holds the actions, name it in actions.',
    ...(links.length > 0
      ? ["Each rampMwPerSecond reaches maxMw in a second. Set the links' true ramp rates."]
      : []),
    ...(mayBePerUnit
      ? [
          "The inputs state no unit, and are read as MW. If they are in per unit, set units.power to pu and units.baseMva.",
        ]
      : []),
    ...(others.length > 0
      ? [
          `Left out: ${others.slice(0, 8).join(", ")}${others.length > 8 ? " and more" : ""}. Add any that the control sets.`,
        ]
      : []),
  ];
  const firstOf = (field: "seconds" | "delaySeconds"): number | undefined =>
    chosen.flatMap((column) => column[field] ?? []).sort((a, b) => a - b)[0];
  return {
    resources,
    links: links.length > 0 ? links : undefined,
    startSeconds: firstOf("seconds"),
    delaySeconds: firstOf("delaySeconds"),
    toCheck,
  };
}

/** `shed_bus3_mw` as `bus3`, unless that would give two inputs one name. */
function shortName(column: string, all: readonly InputColumn[]): string {
  const shorten = (name: string): string =>
    name.replace(/^shed[_ ]+/i, "").replace(/([_ ]+(in )?[[(]?|[[(])([mkg]?w|p\.?u\.?)[\])]?$/i, "");
  const short = shorten(column);
  return short && all.filter((other) => shorten(other.column) === short).length === 1 ? short : column;
}
