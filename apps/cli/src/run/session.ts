import { rmdir } from "node:fs/promises";
import { isInputError } from "@drefc/files";
import { type RunEvent, type Session, type SessionOptions, withSession } from "@drefc/runner";
import { standardOutput } from "../output.js";
import { watchSignals } from "./interruption.js";
import { formatDuration, printAboveBar, type ProgressBar, startProgressBar } from "./progress-bar.js";
import { DEFAULT_PROGRESS_DIR, type RunOptions, toPlantOptions } from "./run-options.js";

/** A plant that always fails must not flood the terminal. */
const MOST_WARNINGS = 5;

/** A session that shows its progress, stops at Ctrl-C, and keeps its results for `--resume` under the command's name. */
export async function withCommandSession<Value>(
  name: string,
  options: Omit<RunOptions, "grid"> & Pick<SessionOptions, "grid">,
  work: (session: Session) => Promise<Value>,
): Promise<Value> {
  const { queue, resume, progressDir = DEFAULT_PROGRESS_DIR } = options;
  const { signal, listen } = watchSignals();
  const warnings = { retries: 0, failures: 0, warnings: 0 };
  let bar: ProgressBar | undefined;
  let savedPath: string | undefined;

  function onEvent(event: RunEvent): void {
    // Between tasks a fit may hold the thread, and a signal that waited for it would seem ignored.
    if (event.type === "start" || event.type === "end") listen(event.type === "start");
    switch (event.type) {
      case "plan":
        return printAboveBar(`This takes at most ${event.runs.toLocaleString("en")} runs of the plant.`);
      case "estimate":
        return printAboveBar(`At this pace, the rest takes about ${formatDuration(event.seconds)} or less.`);
      case "start":
        if (event.saved > 0)
          printAboveBar(`${event.label}: resuming with ${event.saved} of ${event.total} scenarios done.`);
        return void (bar = startProgressBar(event.label, event.total, event.saved));
      case "result":
        return bar?.tick(event.failed);
      case "end":
        return bar?.close();
      case "saved":
        return void (savedPath = event.path);
      case "notice":
        return printAboveBar(event.message);
    }
    const count = ++warnings[event.topic];
    if (count <= MOST_WARNINGS) printAboveBar(`warning: ${event.message}`);
    else if (count === MOST_WARNINGS + 1) printAboveBar(`warning: Further ${event.topic} are not shown.`);
  }

  try {
    return await withSession(
      { ...toPlantOptions(options), name, queue, resume, progressDir, signal, onEvent },
      // What was printed may be the only result, so the progress stays until that is out.
      async (session) => {
        const value = await work(session);
        await standardOutput.check();
        return value;
      },
    );
  } catch (error) {
    // Bad input would fail again, unless it is a path that could not be written.
    if (savedPath && !(isInputError(error) && !error.cause))
      printAboveBar(`The results so far are in ${savedPath}. Add --resume to finish the run.`);
    // Dying of the signal tells a calling script to stop as well.
    if (signal.aborted) process.kill(process.pid, signal.reason);
    throw error;
  } finally {
    // This fails, as it should, while the folder holds a run.
    if (options.progressDir === undefined) await rmdir(progressDir).catch(() => undefined);
  }
}
