import { once } from "node:events";
import type { Measurement } from "@drefc/plant";
import type { LiveController } from "@drefc/workflow";
import { EXIT } from "../exit-code.js";
import { decodeText, readJsonLines } from "./json-lines.js";
import { createNoticeLog } from "./notice-log.js";

/** Feeds standard input to a controller, and prints its actions. */
export async function runLive(controller: LiveController): Promise<void> {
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
      // A controller checks each sample itself.
      const { actions, notices = [] } = controller.push(line.value as Measurement);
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
