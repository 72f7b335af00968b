import { type Header, isRule, MOST_HEADER_ROWS } from "../table/header.js";

/**
 * Names cut at the edges of fixed-width columns, where they hold spaces or are wrapped over several lines.
 * Undefined if the data are not in fixed-width columns, or the lines above them do not keep to those.
 *
 * @param above The lines above the data, with any comment mark blanked out.
 */
export function cutHeader(above: readonly string[], data: readonly string[]): Header | undefined {
  const edges = columnEdges(data);
  if (!edges) return undefined;
  const end = above.findLastIndex((text) => !isRule(text)) + 1;
  const start = above.findLastIndex((text, at) => at < end && isRule(text)) + 1;
  // Names stand in padded columns, and a title runs on from the margin.
  const title = above.findLastIndex((text, at) => at < end - 1 && !/^\s|\s\s/.test(text.trimEnd()));
  const lines = above.slice(Math.max(start, title + 1, end - MOST_HEADER_ROWS), end);
  const filled = (rows: readonly string[][]): number =>
    edges[0].filter((_, at) => rows.some((cells) => cells[at + 1] !== "")).length;
  let best: string[][] = [];
  for (const cuts of edges) {
    const kept = lines.slice(lines.findLastIndex((text) => !keepsTo(text, cuts)) + 1);
    const rows = kept.map((text) => [0, ...cuts].map((from, at) => text.slice(from, cuts[at]).trim()));
    if (filled(rows) === cuts.length && rows.length > best.length) best = rows;
  }
  return best.length > 0 ? { rows: best, wrapped: true } : undefined;
}

/** Where columns may part: after each if they are flush right, before each if flush left, or halfway. */
function columnEdges(data: readonly string[]): number[][] | undefined {
  const rows = data.map((text) => [...text.matchAll(/\S+/g)]);
  if (rows[0].length < 2 || rows.some((words) => words.length !== rows[0].length)) return undefined;
  if (!data.some((text) => /\s\s/.test(text)) || data.some((text) => text.includes("\t"))) return undefined;
  const ends = rows[0]
    .map((_, at) => Math.max(...rows.map((words) => words[at].index + words[at][0].length)))
    .slice(0, -1);
  const starts = rows[0].map((_, at) => Math.min(...rows.map((words) => words[at].index))).slice(1);
  if (ends.some((end, at) => end >= starts[at])) return undefined;
  const halfway = ends.map((end, at) => (end + starts[at]) >> 1);
  return /^\s/.test(data[0]) ? [ends, starts, halfway] : [starts, ends, halfway];
}

/** Whether no word of a line lies across a cut. */
function keepsTo(text: string, cuts: readonly number[]): boolean {
  return cuts.every((cut) => !/^\S\S$/.test(text.slice(cut - 1, cut + 1)));
}

/** The ways to split a line of names whose own separator is in doubt, the likeliest first. */
export function otherSplits(text: string): string[][] {
  const line = text.trim();
  const withUnits = line.match(/[^\s[(]*(\s?(\[[^\]]*\]|\([^)]*\)))+\S*|\S+/g) ?? [];
  return [line.split(/\s*\t\s*|\s{2,}/), withUnits, line.split(/[,;]/)];
}
