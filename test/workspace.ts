import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Every package and app, with its folder and manifest. */
export const MEMBERS = ["packages", "apps"].flatMap((group) =>
  readdirSync(join(ROOT, group)).map((name) => {
    const folder = join(ROOT, group, name);
    return { name, group, folder, manifest: JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) };
  }),
);

/** The packages that know nothing of power systems, files or Node. */
export const CORE = ["koopman", "gmm", "icdf", "wasserstein", "solver"];

/** The `js` blocks of a Markdown file, each with the `text` block that follows it as its output. */
export function examplesOf(path) {
  const blocks = readFileSync(path, "utf8").matchAll(/^```js\n(.*?)^```\n(?:\n```text\n(.*?)^```$)?/gms);
  return [...blocks].map(([, code, output]) => ({ code, output }));
}
