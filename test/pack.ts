import { join } from "node:path";
import { MEMBERS, ROOT } from "../scripts/workspace.js";
import { run, tool } from "./run.js";

/**
 * Packs every member as it is built into `folder`, and gives the path of each tarball by package name.
 * The step that compiles each again is left to stale-output.test.ts.
 */
export async function packMembers(folder) {
  const args = ["-r", "--filter=@drefc/*", "--filter=!@drefc/bench", "pack", "--pack-destination", folder];
  await run(ROOT, tool("pnpm"), [...args, "--config.ignore-scripts=true"]);
  return Object.fromEntries(
    MEMBERS.map(({ name, manifest }) => [
      manifest.name,
      join(folder, `drefc-${name}-${manifest.version}.tgz`),
    ]),
  );
}
