import { once } from "node:events";
import type { Measurement } from "@drefc/plant";
import { type PmuSource, readPmu } from "@drefc/pmu";
import { readJsonLines } from "@drefc/stream";
import type { LiveController } from "@drefc/workflow";
import { EXIT } from "../exit-code.js";
import { createNoticeLog } from "./notice-log.js";

/** Feeds a PMU's samples or else standard input to a controller, and prints its actions. */
export async function runLive(controller: LiveController, source?: PmuSource): Promise<void> {
  if (!source && process.stdin.isTTY)
    console.error("Reading measurements from the terminal, one JSON line each. Ctrl-D ends.");
  const log = createNoticeLog();
  /** Says whether standard output has room for more. A controller checks each sample itself. */
  function take(value: unknown, line?: number): boolean {
    const { actions, notices = [] } = controller.push(value as Measurement);
    for (const notice of notices) log.add(notice, line);
    if (actions.some(({ status }) => status === "insufficient")) process.exitCode = EXIT.limitNotMet;
    return (
      actions.length === 0 ||
      process.stdout.write(actions.map((action) => `${JSON.stringify(action)}\n`).join(""))
    );
  }
  for await (const item of source ? readPmu(source) : []) {
    if (item.type === "notice") log.add(item);
    else if (!take(item)) await once(process.stdout, "drain");
  }
  for await (const lines of source ? [] : readJsonLines(process.stdin)) {
    for (const line of lines) {
      if ("fault" in line) log.add({ kind: "malformed", message: line.fault }, line.number);
      else if (!take(line.value, line.number)) await once(process.stdout, "drain");
    }
  }
  log.close();
}
