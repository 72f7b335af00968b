import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The `js` blocks of a package's README or another page, each with the `text` block that follows it as its output. */
export function examplesOf(folder, page = "README.md") {
  const readme = readFileSync(join(folder, page), "utf8");
  const blocks = readme.matchAll(/^```js\n(.*?)^```\n(?:\n```text\n(.*?)^```$)?/gms);
  return [...blocks].map(([, code, output = ""]) => ({ code, output }));
}
