import { readFileSync } from "node:fs";

/** The text of a file of reference values in test/fixtures. */
export function readReference(relative) {
  return readFileSync(new URL(`fixtures/${relative}`, import.meta.url), "utf8");
}
