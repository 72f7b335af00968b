import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { LIBRARIES } from "../scripts/workspace.js";

/** The names that several packages may export: which packages, and why. */
const SHARED = {
  FitOptions: [
    "gmm koopman",
    "Released. Each package stands alone, and these are the options of its own fit",
  ],
  Mixture: [
    "gmm wasserstein",
    "One shape, declared twice because the core packages do not import each other",
  ],
  ScalarMixture: ["gmm icdf wasserstein", "One shape, declared three times for the same reason"],
  marginWarnings: ["dc-regulation load-shedding", "Released. The same job, for each app's own controller"],
  readController: ["coordinated-control load-shedding", "The same job, for each app's own controller"],
};

/** The names that a package's index.ts takes from its own files, without the deprecated ones. */
function ownExports(folder) {
  const source = readFileSync(join(folder, "src", "index.ts"), "utf8");
  const lists = [...source.matchAll(/^export (?:type )?\{([^}]*)\} from "(.*)";/gm)];
  const others = source.match(/^export (?!(type )?\{|\* from "\.\/deprecated\.js").*/gm);
  expect(others, `${folder} exports in a form that this test does not read`).toBeNull();
  return lists
    .filter(([, , from]) => from.startsWith("./") && from !== "./deprecated.js")
    .flatMap(([, names]) => names.match(/\w+(?=\s*(,|$))/g));
}

it("gives no exported name two meanings, unless it is deprecated or listed with a reason", () => {
  const owners = new Map();
  for (const { name, folder } of LIBRARIES) {
    for (const exported of ownExports(folder)) owners.set(exported, [...(owners.get(exported) ?? []), name]);
  }
  const shared = [...owners].filter(([, packages]) => packages.length > 1);
  expect(Object.fromEntries(shared.map(([name, packages]) => [name, packages.sort().join(" ")]))).toEqual(
    Object.fromEntries(Object.entries(SHARED).map(([name, [packages]]) => [name, packages])),
  );
});

const WITH_OLD_NAMES = LIBRARIES.filter(({ folder }) => existsSync(join(folder, "src", "deprecated.ts")));

it.each(WITH_OLD_NAMES)("marks each export of the deprecated.ts of $name as deprecated", ({ folder }) => {
  const source = readFileSync(join(folder, "src", "deprecated.ts"), "utf8");
  const exports = [...source.matchAll(/(\/\*\*(?:(?!\*\/).)*\*\/\n)?^(export [^\n]*)/gms)];
  expect(exports.filter(([, comment]) => !comment?.includes("@deprecated")).map((match) => match[2])).toEqual(
    [],
  );
});
