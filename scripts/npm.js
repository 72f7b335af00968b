import { execFileSync } from "node:child_process";

/**
 * Runs the npm that is running this script, and gives what it prints.
 *
 * @param {string[]} args
 * @returns {string}
 */
export function npm(...args) {
  const { npm_execpath: program } = process.env;
  if (!program) throw new Error("Run this script through npm.");
  return execFileSync(process.execPath, [program, ...args], { encoding: "utf8" }).trim();
}

/**
 * Installs into a folder's own node_modules, even during a global install, and runs no scripts.
 *
 * @param {string} folder
 * @param {string[]} args
 * @returns {void}
 */
export function installInto(folder, ...args) {
  const local = ["--global=false", "--location=project", `--prefix=${folder}`];
  npm("install", ...local, "--no-save", "--ignore-scripts", "--prefer-offline", "--no-audit", ...args);
}
