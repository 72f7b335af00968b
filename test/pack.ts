import { join } from "node:path";
import { MEMBERS, ROOT } from "../scripts/workspace.js";
import { run, tool } from "./run.js";

/** Packs every member into `folder`, and gives the path of each tarball by package name. */
export async function packMembers(folder, ...options) {
  const args = ["-r", "--filter=@drefc/*", "--filter=!@drefc/bench", "pack", "--pack-destination", folder];
  await run(ROOT, tool("pnpm"), [...args, ...options]);
  return Object.fromEntries(
    MEMBERS.map(({ name, manifest }) => [
      manifest.name,
      join(folder, `drefc-${name}-${manifest.version}.tgz`),
    ]),
  );
}
