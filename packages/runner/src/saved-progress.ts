import { randomUUID } from "node:crypto";
import { readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { checkWritable, InputError } from "@drefc/files";
import { digest } from "./digest.js";
import { openProgressWriter, type ProgressWriter, readProgressFile } from "./progress-file.js";
import { listChanges, type RunInputs } from "./run-inputs.js";
import type { ScenarioResult } from "./task.js";

/** A scenario's result, parsed. */
export type SavedResult = { readonly value: unknown } | { readonly failure: string };

/** The results of one run of a command, kept on disk until it has finished. Each task is one step. */
export interface SavedProgress {
  /** Begins the next step, and gives the results saved for it by scenario index. Refuses changed inputs. */
  begin(inputs: RunInputs): Promise<Map<number, SavedResult>>;
  /**
   * Saves a result of the current step. A failure is saved only when the next step builds on it: until
   * then a resumed run tries that scenario again, since its cause may have been mended.
   */
  save(index: number, result: ScenarioResult): void;
  /** Ends an unfinished run. Gives the path of its results, if it has any. */
  keep(): string | undefined;
  /** Ends a finished run, and deletes its results with those of earlier attempts at it. */
  discard(): Promise<void>;
}

interface SavedStep {
  readonly inputs: Readonly<Record<string, string>>;
  readonly results: Map<number, SavedResult>;
}

/**
 * Opens the progress of a command. Every run has a file of its own, `<command>.<inputs>.<run>.jsonl`, so
 * that neither a second run in the same folder nor a forgotten `--resume` destroys any work.
 */
export function openSavedProgress(
  command: string,
  { progressDir: folder, resume }: { readonly progressDir: string; readonly resume?: boolean },
  warn: (message: string) => void,
): SavedProgress {
  const commandPrefix = `${command.replace(/\W+/g, "-")}.`;
  const failures = new Map<number, ScenarioResult>();
  let alike: string[] = [];
  let saved: SavedStep[] = [];
  let path = "";
  let step = -1;
  let unwritten: RunInputs | undefined;
  let writer: ProgressWriter | undefined;
  let broken = false;

  async function choosePath(inputs: RunInputs): Promise<void> {
    const runPrefix = `${commandPrefix}${digest(JSON.stringify(inputs)).slice(0, 12)}.`;
    path = join(folder, `${runPrefix}${randomUUID().slice(0, 8)}.jsonl`);
    alike = await listLargestFirst(folder, runPrefix);
    await checkWritable(path).catch(giveUp);
    if (!resume) return;
    const earlier = alike.at(0) ?? (await listLargestFirst(folder, commandPrefix)).at(0);
    if (earlier !== undefined) saved = await readSteps(earlier);
    if (earlier !== undefined && saved.length > 0) path = earlier;
    else warn(`There is no run to resume in ${folder}. Starting from the beginning.`);
  }

  function write(index: number, result: ScenarioResult): void {
    if (broken) return;
    try {
      writer ??= openProgressWriter(path);
      if (unwritten) writer.writeInputs(step, unwritten);
      unwritten = undefined;
      writer.writeResult(step, index, result);
    } catch (error) {
      giveUp(error);
    }
  }

  function giveUp(error: unknown): void {
    broken = true;
    warn(
      `Results cannot be saved for --resume (${(error as Error).message}). Choose another --progress-dir.`,
    );
  }

  return {
    async begin(inputs) {
      for (const [index, failure] of failures) write(index, failure);
      failures.clear();
      if (++step === 0) await choosePath(inputs);
      const earlier = saved.at(step);
      const changes = earlier ? listChanges(earlier.inputs, inputs) : [];
      if (changes.length > 0) {
        throw new InputError(
          `Cannot resume ${path}, because the inputs have changed: ${changes.join("; ")}. ` +
            "Restore them, or leave out --resume to start afresh.",
        );
      }
      unwritten = earlier ? undefined : inputs;
      return earlier?.results ?? new Map();
    },
    save(index, result) {
      if ("failure" in result) failures.set(index, result);
      else write(index, result);
    },
    keep() {
      writer?.close();
      return writer || saved.length > 0 ? path : undefined;
    },
    async discard() {
      writer?.close();
      await Promise.allSettled([...alike, ...(writer ? [path] : [])].map((file) => rm(file)));
    },
  };
}

async function listLargestFirst(folder: string, prefix: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  const files = await Promise.all(
    names
      .filter((name) => name.startsWith(prefix) && name.endsWith(".jsonl"))
      .map((name) => join(folder, name))
      .map(async (path) => ({ path, size: (await stat(path).catch(() => undefined))?.size ?? 0 })),
  );
  return files.sort((a, b) => b.size - a.size).map((file) => file.path);
}

async function readSteps(path: string): Promise<SavedStep[]> {
  const steps: SavedStep[] = [];
  for await (const line of readProgressFile(path)) {
    if ("inputs" in line) steps[line.step] = { inputs: line.inputs, results: new Map() };
    else steps.at(line.step)?.results.set(line.index, line);
  }
  return steps;
}
