import { once } from "node:events";
import type { Notice } from "@drefc/stream";
import type { Command } from "commander";
import { EXIT } from "../exit-code.js";
import { decodeText, readJsonLines } from "./json-lines.js";
import { createNoticeLog } from "./notice-log.js";

/** What the two streaming controllers have in common. */
export interface LiveController {
  push(sample: unknown): {
    readonly actions: readonly { readonly status: string }[];
    readonly notices: readonly Notice[];
  };
}

/** Makes `command` a live run of the controller that `open` reads from the command's one argument. */
export function defineLiveRun(command: Command, open: (path: string) => Promise<LiveController>): void {
  command
    .option("--json", "has no effect: the output is always JSON lines")
    .addHelpText(
      "after",
      `
Each line of standard input is one measurement, in this shape or under the study's column names:
  {"timeSeconds": 12.3, "frequencyHz": 49.98, "voltagesPu": [1.02, 1.01]}
Each action is one line of standard output. Bad samples get a warning and never stop the run.
This is a study and decision-support tool, not a certified protection relay.`,
    )
    .action(async (path: string) => runLive(await open(path)));
}

async function runLive(controller: LiveController): Promise<void> {
  if (process.stdin.isTTY)
    console.error("Reading measurements from the terminal, one JSON line each. Ctrl-D ends.");
  const log = createNoticeLog();
  let insufficient = false;
  for await (const lines of readJsonLines(decodeText(process.stdin))) {
    for (const line of lines) {
      if ("fault" in line) {
        log.add(line.number, "malformed", line.fault);
        continue;
      }
      const { actions, notices } = controller.push(line.value);
      for (const { kind, message } of notices) log.add(line.number, kind, message);
      for (const action of actions) {
        insufficient ||= action.status === "insufficient";
        if (!process.stdout.write(`${JSON.stringify(action)}\n`)) await once(process.stdout, "drain");
      }
    }
  }
  log.close();
  if (insufficient) process.exitCode = EXIT.limitNotMet;
}
