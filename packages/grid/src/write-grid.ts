import { writeFileAtomic } from "@drefc/files";
import type { Grid } from "./format/grid-schema.js";

/** The fields that are edited least, and are longest. */
const LAST = ["imported", "machines", "renewables", "loads", "network"];

/** Writes a grid file to be edited: the settings and scenarios first, and then one line for each device. */
export async function writeGrid(path: string, grid: Grid): Promise<void> {
  const fields = Object.entries(grid).sort(([a], [b]) => LAST.indexOf(a) - LAST.indexOf(b));
  await writeFileAtomic(path, `${format(Object.fromEntries(fields), "")}\n`);
}

function format(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    const lines = value.map((entry) => JSON.stringify(entry));
    return value.every((entry) => typeof entry === "number")
      ? `[${lines.join(", ")}]`
      : `[\n${inner}${lines.join(`,\n${inner}`)}\n${indent}]`;
  }
  const lines = Object.entries(value).flatMap(([key, entry]) =>
    entry === undefined ? [] : `${JSON.stringify(key)}: ${format(entry, inner)}`,
  );
  return `{\n${inner}${lines.join(`,\n${inner}`)}\n${indent}}`;
}
