import type { Inspection } from "@drefc/recordings";

const ROWS = 10;

/** Draws a trace in half blocks, with the frequency up the side and the time along the foot. */
export function plotTrace(
  { fromSeconds, spanSeconds, ranges }: NonNullable<Inspection["trace"]>,
  unit: string,
  columns: number,
): string {
  const filled = ranges.filter((range) => range !== null);
  const low = Math.min(...filled.map(([value]) => value));
  const high = Math.max(...filled.map(([, value]) => value));
  const decimals = Math.min(9, Math.max(2, 2 - Math.floor(Math.log10(high - low || 1))));
  const labels = [high, low].map((value) => `${value.toFixed(decimals)} ${unit}`);
  const margin = Math.max(...labels.map(({ length }) => length));
  const width = Math.max(20, Math.min(72, columns - margin - 3));
  const levelOf = (value: number): number => Math.round(((value - low) / (high - low || 1)) * (2 * ROWS - 1));
  const bars = Array.from({ length: width }, (_, column) => {
    const from = Math.floor((column * ranges.length) / width);
    // Starting one span early joins each bar to the last.
    const spans = ranges.slice(
      Math.max(0, from - 1),
      Math.max(from + 1, Math.floor(((column + 1) * ranges.length) / width)),
    );
    const levels = spans.flatMap((range) => range?.map(levelOf) ?? []);
    return (level: number): boolean => level >= Math.min(...levels) && level <= Math.max(...levels);
  });
  const lines = Array.from({ length: ROWS }, (_, row) => {
    const level = 2 * (ROWS - 1 - row);
    const label = row === 0 ? labels[0] : row === ROWS - 1 ? labels[1] : "";
    const marks = bars.map((covers) => " ▄▀█"[Number(covers(level)) + 2 * Number(covers(level + 1))]);
    return `${label.padStart(margin)} ${label ? "┤" : "│"}${marks.join("")}`.trimEnd();
  });
  const [start, end] = [fromSeconds, fromSeconds + (ranges.length - 1) * spanSeconds].map(
    (seconds) => `${Number(seconds.toPrecision(4))} s`,
  );
  const indent = " ".repeat(margin + 1);
  return [
    ...lines,
    `${indent}└${"─".repeat(width)}`,
    `${indent} ${start}${end.padStart(width - start.length)}`,
  ].join("\n");
}
