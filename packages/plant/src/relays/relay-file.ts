import { InputError, readJsonFile, readTextFile, validate } from "@drefc/files";
import { type RelayStage, type RelayTable, relayTableSchema, stageSchema } from "./relay-table.js";

const MOST_BYTES = 2 ** 22;

/** What a column may hold, with its headings as they read without case, spaces and punctuation. */
const HEADINGS = {
  ignored: /^(stage|step|name|notes?|comments?|remarks?|description|no|number|)$/,
  belowHz: /^(below|threshold|frequency|freq|f|pickup|setpoint)(hz)?$|^hz$/,
  delaySeconds: /^(time)?delay(s|secs?|seconds)?$/,
  delayMs: /^(time)?delay(ms|milliseconds)$/,
  rateHzPerSecond: /^(rate|rocof|dfdt)(hz(per)?(s|sec|second))?$/,
  rateWindowSeconds: /^ratewindow(s|seconds)?$/,
  resource: /^(resource|load)$/,
};
const AMOUNT = /^(?<name>.*?)[\s_([]*(?<unit>(?<![a-z])(?:mw|share|percent|pct)|%)[)\]]?$/i;

interface Column {
  readonly heading: string;
  readonly holds: keyof typeof HEADINGS | "mw" | "share" | "percent";
  /** For an amount: the resource in its heading, if any. */
  readonly resource?: string;
}

/**
 * Reads a relay table from JSON, or from CSV with a row for each stage.
 *
 * @throws InputError naming the file, and the faulty field or line.
 */
export async function readRelayTable(path: string): Promise<RelayTable> {
  const text = await readTextFile(path, MOST_BYTES, "windows-1252");
  if (/\.json$/i.test(path) || /^\s*[[{]/.test(text)) {
    const document = await readJsonFile(path);
    return validate(relayTableSchema, Array.isArray(document) ? { stages: document } : document, path);
  }
  const lines = await splitRows(text, path);
  // Titles may stand above the header.
  const isHeader = ({ cells }: (typeof lines)[number]): boolean =>
    cells.some((cell) => readHeading(cell).holds === "belowHz");
  const [header, ...rows] = lines.slice(Math.max(0, lines.findIndex(isHeader)));
  const columns = header?.cells.map(readHeading) ?? [];
  const count = (...kinds: Column["holds"][]): number =>
    columns.filter(({ holds }) => kinds.includes(holds)).length;
  if (count("belowHz") !== 1 || count("delaySeconds", "delayMs") !== 1 || rows.length === 0) {
    throw new InputError(
      `${path} is no relay table. It needs a header such as "below_hz,delay_s,share" or "below_hz,delay_s,NAME_mw", with one threshold and one delay, and a row for each stage.`,
    );
  }
  const twice = columns.find(({ holds, resource }, at) =>
    columns
      .slice(0, at)
      .some((other) => holds !== "ignored" && holds === other.holds && resource === other.resource),
  );
  if (twice)
    throw new InputError(
      `${path}: the column "${twice.heading}" repeats an earlier one. Remove one of them.`,
    );
  const read = rows.map(({ line, cells }) => readStage(columns, cells, `${path}, line ${line}`));
  const windows = new Set(read.flatMap(({ rateWindowSeconds }) => rateWindowSeconds ?? []));
  if (windows.size > 1)
    throw new InputError(`${path}: the stages have different rate windows. Give one for all.`);
  const [rateWindowSeconds] = windows;
  const stages = read.map(({ stage }) => stage);
  return validate(relayTableSchema, { stages, ...(windows.size > 0 && { rateWindowSeconds }) }, path);
}

async function splitRows(text: string, path: string): Promise<{ line: number; cells: string[] }[]> {
  const { parse } = await import("csv-parse/sync");
  const lines = text.replace(/^"?sep=."?(?=[\r\n])/i, "").replace(/\r\n?/g, "\n");
  const first =
    lines
      .split("\n")
      .find((line) => !line.startsWith("#") && /delay/i.test(line))
      ?.replace(/"[^"]*"/g, "") ?? "";
  const delimiter = [",", ";", "\t"].reduce((a, b) =>
    first.split(b).length > first.split(a).length ? b : a,
  );
  const rows: { line: number; cells: string[] }[] = [];
  try {
    parse(lines, {
      ...{
        delimiter,
        comment: "#",
        comment_no_infix: true,
        relax_column_count: true,
        trim: delimiter !== "\t",
      },
      on_record(cells: string[], { lines: line }) {
        if (cells.some((cell) => cell.trim() !== ""))
          rows.push({ line, cells: cells.map((cell) => cell.trim()) });
        return undefined;
      },
    });
  } catch (error) {
    throw new InputError(
      `${path} is not valid CSV. ${(error as Error).message.slice(0, 200)}. Check its quotes.`,
    );
  }
  const hasCell = (pattern: RegExp): (typeof rows)[number] | undefined =>
    rows.find(({ cells }) => cells.some((cell) => pattern.test(cell)));
  const thousands = delimiter !== "," && hasCell(/^-?\d+,\d+/) && hasCell(/^\d+\.\d{3}$/);
  if (thousands)
    throw new InputError(
      `${path}, line ${thousands.line}: a point in a file with decimal commas may mark thousands. Remove it, or write a comma.`,
    );
  // With commas between the cells, "1,200" may be a thousand and more.
  const point = (cell: string): string =>
    delimiter === "," ? cell : cell.replace(/^(-?\d+),(\d+\s*%?)$/, "$1.$2");
  return rows.map(({ line, cells }) => ({ line, cells: cells.map(point) }));
}

function readHeading(heading: string): Column {
  const plain = heading.toLowerCase().replace(/[^\p{L}\p{N}%]/gu, "");
  const known = (Object.keys(HEADINGS) as (keyof typeof HEADINGS)[]).find((key) => HEADINGS[key].test(plain));
  if (known) return { heading, holds: known };
  const { name = heading, unit = "mw" } =
    AMOUNT.exec(plain === "shedmw" ? "mw" : heading.slice(0, 200))?.groups ?? {};
  const holds = /^(mw|share)$/i.test(unit) ? (unit.toLowerCase() as "mw" | "share") : "percent";
  // As this package writes it, a name before an underscore is always a resource's.
  return name === "" || (/^(shed|total|load|load shed)$/i.test(name) && !heading.includes("_"))
    ? { heading, holds }
    : { heading, holds, resource: name };
}

function readStage(
  columns: readonly Column[],
  cells: readonly string[],
  place: string,
): { stage: RelayStage; rateWindowSeconds?: number } {
  // A first column without a heading numbers the rows.
  if (cells.some((cell, at) => at > 0 && cell !== "" && !columns[at]?.heading))
    throw new InputError(
      `${place} has a value under no heading. Name its column, or write decimals with a point.`,
    );
  const ofRow = cells[columns.findIndex(({ holds }) => holds === "resource")] || undefined;
  const fields: Record<string, number | Record<string, number>> = {};
  columns.forEach(({ heading, holds, resource = ofRow }, at) => {
    const cell = cells[at] ?? "";
    if (holds === "ignored" || holds === "resource" || /^(|-|n\/?a)$/i.test(cell)) return;
    const isAmount = holds === "mw" || holds === "share" || holds === "percent";
    const percent = isAmount && (holds === "percent" || cell.endsWith("%"));
    const digits = percent ? cell.replace(/%$/, "").trim() : cell;
    if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(digits))
      throw new InputError(
        `${place}: "${cell.slice(0, 40)}" under "${heading}" is not a number. Give one, without its unit.`,
      );
    const value = Number(digits);
    if (holds === "delayMs") fields.delaySeconds = value / 1000;
    // A rate of fall is often written with its sign, and none as 0.
    else if (holds === "rateHzPerSecond") Object.assign(fields, value !== 0 && { [holds]: Math.abs(value) });
    else if (!isAmount) fields[holds] = value;
    else {
      const [field, amount] = percent ? ["share", value / 100] : [holds === "mw" ? "shedMw" : "share", value];
      const before = fields[field];
      if (
        typeof before === "number" ||
        (before && (resource === undefined || Object.hasOwn(before, resource)))
      )
        throw new InputError(
          `${place}: "${heading}" gives an amount that another column has given. Keep one of them.`,
        );
      fields[field] = resource === undefined ? amount : { ...before, [resource]: amount };
    }
  });
  const { rateWindowSeconds, ...stage } = fields;
  return {
    stage: validate(stageSchema, stage, place),
    rateWindowSeconds: rateWindowSeconds as number | undefined,
  };
}

/** A table as CSV, which {@link readRelayTable} reads back. */
export function formatRelayTable({ stages, rateWindowSeconds }: RelayTable): string {
  const rows = stages.map(({ belowHz, delaySeconds, rateHzPerSecond, share, shedMw }, index) => {
    const amounts = Object.entries({ share, mw: shedMw }).flatMap(
      ([unit, amount]): [string, number | undefined][] =>
        typeof amount === "object"
          ? Object.entries(amount).map(([name, value]) => [`${name}_${unit}`, value])
          : [[unit, amount]],
    );
    const settings = {
      stage: index + 1,
      below_hz: belowHz,
      delay_s: delaySeconds,
      rate_hz_per_s: rateHzPerSecond,
    };
    const cells = [...Object.entries({ ...settings, rate_window_s: rateWindowSeconds }), ...amounts];
    return new Map(cells.filter(([, value]) => value !== undefined));
  });
  const headings = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  const quote = (text: string): string => (/[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return [headings.map(quote), ...rows.map((row) => headings.map((heading) => row.get(heading) ?? ""))]
    .map((cells) => `${cells.join(",")}\n`)
    .join("");
}
