import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { MEMBERS, readManifest, ROOT } from "../scripts/workspace.js";
import { run, tool } from "./run.js";
import { copyRepository, scratchFolders } from "./scratch.js";

const scratch = scratchFolders();

/** The members whose version changes when a copy of the workspace is given one changeset. */
async function bumpedBy(name, kind) {
  const needed = (path) =>
    /(^|\/)package\.json$|^pnpm-workspace\.yaml$|^\.changeset\/config\.json$/.test(path);
  const copy = await copyRepository(scratch(kind), needed);
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  writeFileSync(join(copy, ".changeset", "test.md"), `---\n"${name}": ${kind}\n---\n\nA change.\n`);
  // A new package waits at 0.0.0 for its first release, and a range on that admits not even a patch.
  const released = ({ manifest }) => (manifest.version === "0.0.0" ? "0.1.0" : manifest.version);
  for (const member of MEMBERS) {
    const manifest = JSON.stringify({ ...member.manifest, version: released(member) });
    writeFileSync(join(copy, member.group, member.name, "package.json"), manifest);
  }
  await run(copy, tool("changeset"), ["version"]);
  return MEMBERS.filter(
    (member) => readManifest(join(copy, member.group, member.name)).version !== released(member),
  ).map(({ manifest }) => manifest.name);
}

describe("changeset version", () => {
  it("bumps only the package itself for a patch, which its dependents' ranges admit", async () => {
    expect(await bumpedBy("@drefc/icdf", "patch")).toEqual(["@drefc/icdf"]);
  });

  it("bumps a package and exactly those that depend on it for a breaking change", async () => {
    const affected = MEMBERS.map(({ manifest }) => manifest)
      .filter(({ name, dependencies }) => name === "@drefc/icdf" || dependencies?.["@drefc/icdf"])
      .map(({ name }) => name);
    expect(affected).toContain("@drefc/solver");
    expect(affected).not.toContain("@drefc/gmm");
    expect(await bumpedBy("@drefc/icdf", "major")).toEqual(affected);
  });
});
