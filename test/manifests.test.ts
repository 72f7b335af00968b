import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { MEMBERS, readManifest, ROOT } from "../scripts/workspace.js";
import { run } from "./run.js";
import { copyRepository, scratchFolders } from "./scratch.js";

const root = readManifest(ROOT);
const scratch = scratchFolders();

it.each(MEMBERS)("$name is ready to publish", ({ name, folder, manifest }) => {
  expect(manifest).toMatchObject({
    name: `@drefc/${name}`,
    description: expect.stringMatching(/\w/),
    keywords: expect.arrayContaining(["drefc"]),
    license: root.license,
    type: "module",
    engines: root.engines,
    files: ["dist"],
    publishConfig: { access: "public" },
    scripts: { prepack: "node ../../scripts/refresh-dist.js" },
  });
  expect(readFileSync(join(folder, "LICENSE"), "utf8")).toBe(readFileSync(join(ROOT, "LICENSE"), "utf8"));
});

describe("the root's dependencies", () => {
  const check = (folder, ...args) => run(folder, process.execPath, ["scripts/root-dependencies.js", ...args]);

  it("are exactly the third-party dependencies of the packages", async () => {
    expect(await check(ROOT)).toEqual({ stdout: "", stderr: "" });
  });

  it("are reported when a package gains one, until they are updated", async () => {
    const copy = await copyRepository(scratch("drift"), (path) => /package\.json$|^scripts\//.test(path));
    const icdf = join(copy, "packages", "icdf");
    const manifest = { ...readManifest(icdf), dependencies: { newcomer: "^1.0.0" } };
    writeFileSync(join(icdf, "package.json"), JSON.stringify(manifest));
    await expect(check(copy)).rejects.toThrow("newcomer: none in the root, ^1.0.0 in the packages.");
    await check(copy, "--update");
    expect(readManifest(copy).dependencies).toMatchObject({ ...root.dependencies, newcomer: "^1.0.0" });
  });
});

it("installs with the one version of pnpm that it names", () => {
  const pnpm = `pnpm@${root.devDependencies.pnpm}`;
  expect([root.packageManager, /pnpm@\S+/.exec(root.scripts.setup)[0]]).toEqual([pnpm, pnpm]);
});
