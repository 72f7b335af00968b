import { execFile } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../scripts/workspace.js";

/** The environment of a user's shell: without what npm, vitest and CI set for this run. */
const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    // Lower case is npm's own. Upper case is the user's configuration, as are the registry and the cache.
    ([name]) => !/^(npm_(?!config_(registry|cache|userconfig)$)|VITEST|NODE_ENV$|NODE_PATH$|CI$)/.test(name),
  ),
);

/** Runs a program with no input, and gives its output. If it fails, so does the test, with all that it printed. */
export function run(cwd, program, args, env = {}) {
  return new Promise((resolve, reject) => {
    const options = { cwd, env: { ...USER_ENV, ...env }, maxBuffer: 2 ** 28 };
    execFile(program, args, options, (error, stdout, stderr) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve({ stdout, stderr });
    }).stdin.end();
  });
}

/** The path of one of the workspace's tools. */
export function tool(name) {
  return join(ROOT, "node_modules", ".bin", name);
}

/** Runs `npm install`, with no more calls to the registry than it needs. */
export function npmInstall(cwd, ...args) {
  return run(cwd, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...args]);
}
