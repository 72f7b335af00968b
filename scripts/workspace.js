import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/**
 * @typedef {object} Manifest The fields of a package.json that the scripts read.
 * @property {string} name
 * @property {string} version
 * @property {string} description
 * @property {boolean} [private]
 * @property {object} [exports] Present in every library.
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [optionalDependencies]
 * @property {Record<string, string>} [devDependencies]
 */

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/**
 * @param {string} folder
 * @returns {Manifest}
 */
export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** Every published package and app, with its folder and manifest. */
export const MEMBERS = ["packages", "apps"].flatMap((group) =>
  readdirSync(join(ROOT, group))
    .map((name) => ({ name, group, folder: join(ROOT, group, name) }))
    // A package that was removed on another branch leaves its ignored files behind.
    .filter(({ folder }) => existsSync(join(folder, "package.json")))
    .map((member) => ({ ...member, manifest: readManifest(member.folder) }))
    .filter(({ manifest }) => !manifest.private),
);

/** The members that can be imported: all but the command. */
export const LIBRARIES = MEMBERS.filter(({ manifest }) => manifest.exports);

/** The packages that know nothing of power systems, files or Node. */
export const CORE = ["koopman", "gmm", "icdf", "wasserstein", "solver"];
