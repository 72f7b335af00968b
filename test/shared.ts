import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A path in the reference data beside the checkout. Its absence fails the test that needs it. */
export function sharedPath(relative) {
  const path = fileURLToPath(new URL(`../../shared/${relative}`, import.meta.url));
  if (!existsSync(path)) throw new Error(`${path} is missing. The second suite needs ../shared.`);
  return path;
}
