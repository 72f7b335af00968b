import {
  chmodSync,
  existsSync,
  mkdtempSync,
  realpathSync,
  renameSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { installInto, npm } from "./npm.js";
import { readManifest, ROOT } from "./workspace.js";

/**
 * Works around a fault of `npm install --global` with a git URL.
 *
 * npm prepares its temporary clone with an inner `npm install`, which inherits --global. That replaces the
 * package's folder, dependencies and all, by a link to the clone. npm then unpacks through the link, deletes
 * the clone and reports success. So once the inner install is over, this puts the folder back.
 *
 * @returns {void}
 */
export function mendGlobalInstall() {
  const {
    npm_config_global: global,
    npm_config_location: location,
    _PACOTE_NO_PREPARE_: inner,
  } = process.env;
  if ((global !== "true" && location !== "global") || inner || !basename(ROOT).startsWith("git-clone"))
    return;
  const { name, dependencies, optionalDependencies } = readManifest(ROOT);
  const folder = join(npm("root", "--global"), name);
  if (!existsSync(folder) || realpathSync(folder) !== realpathSync(ROOT)) return;

  // npm may still be unpacking dependencies through the link, so the folder is filled aside and swapped in.
  const filled = mkdtempSync(join(dirname(folder), `.${name}-`));
  chmodSync(filled, statSync(dirname(folder)).mode);
  writeFileSync(join(filled, "package.json"), JSON.stringify({ dependencies, optionalDependencies }));
  installInto(filled);
  unlinkSync(folder);
  renameSync(filled, folder);
}
