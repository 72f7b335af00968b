import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { listCommands } from "./list-commands.js";

/**
 * The API report of the built command: the help of each of its commands.
 *
 * @param {string} folder
 * @returns {Promise<string>}
 */
export async function describeCommands(folder) {
  const { COMMANDS } = await import(pathToFileURL(join(folder, "dist", "command-table.js")).href);
  const sections = listCommands(COMMANDS).map((words) => {
    const help = execFileSync(process.execPath, [join(folder, "dist", "bin.js"), ...words, "--help"]);
    return `### ${["drefc", ...words].join(" ")}\n\n\`\`\`text\n${help}\`\`\`\n`;
  });
  return ['## API Report File for "@drefc/cli"\n', "> Written by `npm run api:update`.\n", ...sections].join(
    "\n",
  );
}
