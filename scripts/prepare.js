// npm runs this in its clone when it installs from a git URL. pnpm runs it after every install
// of the workspace, where there is nothing to do.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { mendGlobalInstall } from "./mend-global-install.js";
import { installInto } from "./npm.js";
import { readManifest, ROOT } from "./workspace.js";

if (!/pnpm[^/\\]*$/.test(process.env.npm_execpath ?? "")) {
  // Under --global, npm installs no development dependency.
  if (!existsSync(join(ROOT, "node_modules", "esbuild"))) {
    installInto(join(ROOT, "scripts"), `esbuild@${readManifest(ROOT).devDependencies?.esbuild}`);
  }
  await import("./bundle.js");
  mendGlobalInstall();
}
