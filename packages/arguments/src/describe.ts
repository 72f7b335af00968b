import { isList, isMatrixObject } from "./arrays.js";

/** A value in a few words, for the end of an error: "…, but is an array." */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (isList(value)) return "an array";
  if (value instanceof Map) return "a Map";
  if (isMatrixObject(value)) return `a ${value.rows} × ${value.columns} matrix`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
