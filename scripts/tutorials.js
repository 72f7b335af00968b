// Follows a tutorial as its reader would. Each `sh` block is a step, and a `text` block after it is what it prints.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./workspace.js";

export const TUTORIALS_FOLDER = join(ROOT, "docs", "tutorials");
/** The tutorials of the command. That of the five packages is a program, which its own test runs. */
export const TUTORIALS = ["psse.md", "recordings.md", "pmu.md"];

const STEP = /^```sh\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?/gms;
const PMU_ADDRESS = "127.0.0.1:4712";

/**
 * Runs a tutorial's steps in an empty folder. A step that fails throws.
 *
 * @param {string} name
 * @param {{ folder: string, bin: string }} places `bin` is the folder that holds `drefc`.
 * @returns {Promise<{ written: string, printed: string }>} The page, and the page with what the steps printed.
 */
export async function followTutorial(name, { folder, bin }) {
  const written = readFileSync(join(TUTORIALS_FOLDER, name), "utf8");
  const env = { ...process.env, CLONE: ROOT, NO_COLOR: "1", PATH: bin + delimiter + process.env.PATH };
  // The page's own port may be in use.
  const address = await freeAddress();
  /** @type {import("node:child_process").ChildProcess[]} */
  const children = [];
  /** @type {string[]} */
  const outputs = [];
  try {
    for (const [, commands] of written.matchAll(STEP)) {
      // A server has a terminal of its own, and the reader goes on once it has printed a line.
      const serves = commands.includes("--serve");
      const script = (serves ? "exec " : "") + commands.replaceAll(PMU_ADDRESS, address);
      const child = spawn("bash", ["-eo", "pipefail", "-c", script], { cwd: folder, env });
      children.push(child);
      child.stdin.end();
      let [stdout, stderr] = ["", ""];
      child.stdout.setEncoding("utf8").on("data", (text) => (stdout += text));
      child.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
      await Promise.race([once(child, "close"), ...(serves ? [once(child.stdout, "data")] : [])]);
      if (child.exitCode !== (serves ? null : 0) || child.signalCode) {
        throw new Error(`${name}: this step failed.\n${commands}\n${stdout}${stderr}`);
      }
      outputs.push(
        stdout
          .replace(/^\n+/, "")
          .replaceAll(address, PMU_ADDRESS)
          .replaceAll(pathToFileURL(folder).href, "file:///…"),
      );
    }
  } finally {
    for (const child of children) child.kill();
  }
  const printed = written.replace(STEP, (_, commands) => {
    const output = outputs.shift();
    return `\`\`\`sh\n${commands}\`\`\`\n${output ? `\n\`\`\`text\n${output}\`\`\`\n` : ""}`;
  });
  return { written, printed };
}

/**
 * A page without what depends on the clock: times of day, the rows of a timed recording, and far decimals.
 *
 * @param {string} page
 */
export function withoutTimes(page) {
  return page
    .replace(/"timeSeconds":[\d.]+/g, '"timeSeconds":…')
    .replace(/(?<=event\.csv: )\d+ rows/g, "… rows")
    .replace(/\d\.\d{5,}(e-\d+)?/g, (number) => Number(number).toFixed(2));
}

async function freeAddress() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return `127.0.0.1:${port}`;
}
