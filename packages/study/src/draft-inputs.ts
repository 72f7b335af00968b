import { type Inspection, readTable, type UnitOptions } from "@drefc/recordings";

const MW_IN: Readonly<Record<string, number>> = { MW: 1, kW: 1e-3, W: 1e-6, GW: 1e3 };
const LINK = /hvdc|link|(?<![a-z])dc(?![a-z])/i;
const NOT_INPUT = /^(event|scenario|run|case|episode|file|id|column 1|t|at|time)([\s_]|$)/i;

/** A column that looks like a control input. */
interface Recorded {
  readonly column: string;
  readonly unit: string | undefined;
  readonly min: number;
  readonly max: number;
}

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
  /** When the first input acts. */
  readonly startSeconds?: number;
  readonly toCheck: string[];
}

/** Finds the control inputs: the columns of a table of actions, or those of the recordings that start at 0 MW. */
export async function draftInputs(
  inspections: readonly Inspection[],
  options: { actions?: string; units?: UnitOptions },
): Promise<DraftInputs> {
  const { recorded, startSeconds } = options.actions
    ? await fromTable(options.actions)
    : fromRecordings(inspections);
  const inputs = recorded.flatMap(({ column, unit, min, max }) => {
    const scale = MW_IN[options.units?.power ?? unit ?? "MW"];
    const bound = (value: number): number => Number((scale * value).toPrecision(6));
    return scale && max > 0
      ? [{ name: shortName(column, recorded), column, minMw: bound(Math.min(0, min)), maxMw: bound(max) }]
      : [];
  });
  const resources = inputs
    .filter(({ column }) => !LINK.test(column))
    .map(({ name, column, maxMw }) => ({ name, column, maxMw, cost: 1 }));
  const links = inputs
    .filter(({ column }) => LINK.test(column))
    .map((link) => ({ ...link, rampMwPerSecond: link.maxMw, cost: 1 }));
  const toCheck = [
    inputs.length > 0
      ? `Each maxMw is the most that was recorded, and each cost is 1. Check that ${inputs.map(({ column }) => JSON.stringify(column)).join(", ")} ${inputs.length > 1 ? "are" : "is"} what the control does.`
      : 'No column looks like a control input. List each load in resources, as { "name", "column", "maxMw" }, and if a table beside the files holds the actions, name it in actions.',
    ...(links.length > 0
      ? ["Each rampMwPerSecond reaches maxMw in a second. Set the links' true ramp rates."]
      : []),
  ];
  return { resources, links: links.length > 0 ? links : undefined, startSeconds, toCheck };
}

async function fromTable(path: string): Promise<{ recorded: Recorded[]; startSeconds?: number }> {
  const { columns } = await readTable(path);
  const recorded = columns
    .filter(({ name }) => !NOT_INPUT.test(name))
    .map(({ name, unit, values }) => ({
      column: name,
      unit,
      min: values.reduce((a, b) => Math.min(a, b)),
      max: values.reduce((a, b) => Math.max(a, b)),
    }));
  return { recorded };
}

function fromRecordings(inspections: readonly Inspection[]): { recorded: Recorded[]; startSeconds?: number } {
  const powers = inspections[0].channels.filter(
    ({ role, unit }) => role === "input" || (role === null && unit !== null && unit in MW_IN),
  );
  const found = powers.flatMap(({ column, unit, role }) => {
    const all = inspections.flatMap(({ channels }) =>
      channels.filter((channel) => channel.column === column && channel.max !== null),
    );
    const acting = all.filter(({ min, max }) => min !== 0 || max !== 0);
    if (acting.length === 0 || acting.some(({ leavesZeroSeconds }) => leavesZeroSeconds === null)) return [];
    const least = (values: (number | null)[]): number =>
      values.reduce<number>((a, b) => Math.min(a, b as number), Infinity);
    const [min, max] = [least(all.map(({ min }) => min)), -least(all.map(({ max }) => -(max as number)))];
    const name = typeof column === "number" ? `column ${column}` : column;
    return [
      {
        column: name,
        unit: unit ?? undefined,
        min,
        max,
        named: role === "input",
        seconds: least(acting.map(({ leavesZeroSeconds }) => leavesZeroSeconds)),
      },
    ];
  });
  const recorded = found.some(({ named }) => named) ? found.filter(({ named }) => named) : found;
  return {
    recorded,
    startSeconds: recorded.length > 0 ? Math.min(...recorded.map(({ seconds }) => seconds)) : undefined,
  };
}

/** `shed_bus3_mw` as `bus3`, unless that would give two inputs one name. */
function shortName(column: string, all: readonly Recorded[]): string {
  const shorten = (name: string): string =>
    name.replace(/^shed[_ ]+/i, "").replace(/([_ ]+(in )?[[(]?|[[(])[mkg]?w[\])]?$/i, "");
  const short = shorten(column);
  return short && all.filter((other) => shorten(other.column) === short).length === 1 ? short : column;
}
