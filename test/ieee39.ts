import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { ROOT } from "../scripts/workspace.js";

/** A file of the IEEE 39-bus sample data. */
export const ieee39Path = (name) => join(ROOT, "examples", "ieee39", name);

/** Its text, unpacked. */
export function readIeee39(name) {
  const bytes = readFileSync(ieee39Path(name));
  return (name.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
}
