import { InputError } from "@drefc/files";
import { Fields, parseNumber, splitFields } from "./fields.js";
import { fieldsOf, OLDEST, sectionsOf } from "./raw-layout.js";
import type { TextFile } from "./read-text.js";

const REVISIONS = [OLDEST, 29, 30, 31, 32, 33, 34, 35];
const SYSTEM_WIDE = /^(GENERAL|GAUSS|NEWTON|ADJUST|TYSL|SOLVER|RATING)$/i;

/** The lines of one record. */
export type RawRecord = readonly Fields[];

/** A RAW file, cut into its records. */
export interface RawFile {
  readonly path: string;
  readonly revision: number;
  readonly baseMva: number;
  /** Undefined when the file states none. */
  readonly nominalHz: number | undefined;
  readonly title: string;
  /** The section in which the file stops with no end marked, if it does. */
  readonly stopsIn: string | undefined;
  records(section: string): readonly RawRecord[];
}

interface Line {
  readonly place: string;
  readonly fields: string[];
}

/** Finds the sections and records of a RAW file. Their fields are checked as they are read. */
export function parseRaw({ path, lines }: TextFile): RawFile {
  const isComment = (line: string): boolean => line.trimStart().startsWith("@!");
  const top = lines.findIndex((line) => !isComment(line) && splitFields(line).fields.length > 0);
  if (top < 0) throw new InputError(`${path} is empty. Give a PSS/E case in the RAW format.`);
  const lineAt = (index: number): Line => ({
    place: `${path}, line ${index + 1}`,
    fields: splitFields(lines[index]).fields,
  });
  const names = "IC SBASE REV XFRRAT NXFRAT BASFRQ".split(" ");
  const header = new Fields(lineAt(top).place, "case identification", names, lineAt(top).fields);
  if (parseNumber(header.text("IC") || "0") !== 0) {
    header.fail(
      `a whole RAW case begins with 0, not "${header.text("IC").slice(0, 20)}". Give the RAW file first, and not one of changes.`,
    );
  }
  let [body, titles] = [top + 1, [] as string[]];
  for (; body < lines.length && titles.length < 2; body++)
    if (!isComment(lines[body])) titles.push(lines[body].trim());
  titles = titles.filter((title) => title !== "");
  const data = lines.flatMap((line, index) => (index < body || isComment(line) ? [] : lineAt(index)));
  const filled = data.filter(({ fields }) => fields.some((field) => field !== ""));
  const revision = header.number("REV", 0) || guessRevision(lines[top], filled);
  if (!REVISIONS.includes(revision))
    header.fail(`the revision is ${revision}. Save the case as one from 30 to 35.`);
  const { sections, stopsIn } = cutSections(path, data, revision);
  return {
    path,
    revision,
    baseMva: header.positive("SBASE", 100),
    nominalHz: header.number("BASFRQ", 0) === 0 ? undefined : header.positive("BASFRQ"),
    title: titles.join(" "),
    stopsIn,
    records: (section) => sections.get(section) ?? [],
  };
}

/** Before 31 the revision is at most in the header's comment, so the first bus record must tell the layout. */
function guessRevision(header: string, [first]: readonly Line[]): number {
  const stated = Number(/PSS\S{0,5}E[- ]?(\d\d)/i.exec(header)?.[1]);
  const fields = first?.fields ?? [];
  if (SYSTEM_WIDE.test(fields[0] ?? "") || fields[0] === "0") return stated >= 34 ? stated : 35;
  if (
    fields.length >= 10 &&
    [1, 2, 3, 4].includes(parseNumber(fields[1])) &&
    fields.length !== 11 &&
    fields.length < 13
  ) {
    return OLDEST;
  }
  if (stated > OLDEST) return stated;
  return fields.length === 10 || fields.length === 11 ? 30 : 33;
}

function cutSections(
  path: string,
  data: readonly Line[],
  revision: number,
): { sections: Map<string, RawRecord[]>; stopsIn?: string } {
  const layouts = new Map(
    Object.entries(fieldsOf(revision)).map(([kind, names]) => [kind, names.trim().split(/ +/)]),
  );
  const sections = new Map<string, RawRecord[]>();
  let at = 0;
  /** The first field of the next line that has any. */
  const peek = (): string | undefined => {
    while (at < data.length && data[at].fields.every((field) => field === "")) at++;
    return data.at(at)?.fields[0];
  };
  if (revision >= 34) {
    while (SYSTEM_WIDE.test(peek() ?? "")) at++;
    if (peek() === "0") at++;
  }
  for (const section of sectionsOf(revision)) {
    const records: RawRecord[] = [];
    sections.set(section, records);
    const take = (kind: string): Fields => {
      // A blank line within a record is passed over. One of commas alone gives every default.
      while (data.at(at)?.fields.length === 0) at++;
      const line = data.at(at++);
      if (!line)
        throw new InputError(
          `${data.at(-1)?.place ?? path}: the file ends within a record of the ${section} data. Give the whole file.`,
        );
      return new Fields(line.place, section, layouts.get(kind) ?? [], line.fields);
    };
    for (let first = peek(); parseNumber(first ?? "") !== 0; first = peek()) {
      if (first === undefined)
        return { sections, stopsIn: records.length > 0 || sections.size <= 5 ? section : undefined };
      if (first.toUpperCase() === "Q" && data[at].fields.length === 1) return { sections };
      const head = take(section);
      records.push([head, ...followers(section, head, revision, take)]);
    }
    at++;
  }
  // Each substation is one line, then its nodes, switches and terminals, each list ended by a zero.
  const substations: RawRecord[] = [];
  for (let ends = 0; revision >= 34 && !/^q?$/i.test(peek() ?? ""); at++) {
    const isEnd = parseNumber(data[at].fields[0]) === 0;
    if (ends === 0 && isEnd) break;
    if (ends === 0) substations.push([]);
    ends = ends === 0 ? 3 : ends - Number(isEnd);
  }
  return { sections: sections.set("substation", substations) };
}

/** The further lines of a record. */
function followers(
  section: string,
  head: Fields,
  revision: number,
  take: (kind: string) => Fields,
): Fields[] {
  const several = (count: number, kind: string): Fields[] => {
    const lines: Fields[] = [];
    while (lines.length < count) lines.push(take(kind));
    return lines;
  };
  switch (section) {
    case "transformer":
      return [take("impedances"), ...several(head.number("K", 0) === 0 ? 2 : 3, "winding")];
    case "two-terminal DC":
      return several(2, "bridge");
    case "VSC DC":
      return several(2, "converter");
    case "multi-terminal DC":
      return [
        ...several(head.number("NCONV"), "terminal"),
        ...several(head.number("NDCBS") + head.number("NDCLN"), ""),
      ];
    case "GNE": {
      const counts = head.values.slice(3 + head.number("NTERM", 1)).slice(0, 3);
      return several(
        1 + counts.reduce((sum, count) => sum + Math.ceil((parseNumber(count) || 0) / 10), 0),
        "",
      );
    }
    case "impedance correction": {
      // From 34 on a table has six points to a line, and ends with one of zeros.
      const lines = [head];
      const goesOn = ({ values }: Fields): boolean =>
        values.length >= 18 && values.slice(-3).some((text) => parseNumber(text) !== 0);
      while (revision >= 34 && lines[lines.length - 1].values.length <= 19 && goesOn(lines[lines.length - 1]))
        lines.push(take(""));
      return lines.slice(1);
    }
    default:
      return [];
  }
}
