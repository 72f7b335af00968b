import { workerData } from "node:worker_threads";
import type { FailedScenario } from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import type { Grid } from "@drefc/grid";
import type { PlantDescription, Scenario } from "@drefc/plant";
import { unlessAborted } from "./abort.js";
import type { Backend } from "./backend.js";
import { createBudget } from "./budget.js";
import { checkOptions, type RunEvent, type SessionOptions, warnerOf } from "./options.js";
import { openOwnBackend } from "./own-backend.js";
import { openQueueBackend } from "./queue/queue-backend.js";
import { fingerprintInputs, fingerprintPlant } from "./run-inputs.js";
import { openSavedProgress, type SavedProgress, type SavedResult } from "./saved-progress.js";
import { type ScenarioResult, type Task, toJson } from "./task.js";
import { openThreadBackend } from "./thread-backend.js";

/** What came of a task. Every scenario is in `scenarios` or in `failed`, in the order given. */
export interface TaskRun<Value> {
  readonly values: readonly Value[];
  /** The scenario of each value. */
  readonly scenarios: readonly Scenario[];
  readonly failed: readonly FailedScenario[];
}

/** A plant with warm workers. Results are the same for any number of threads or machines. */
export interface Session {
  readonly description: PlantDescription;
  /** How the models of an imported case were treated, when the plant is the grid of one. */
  readonly imported?: Grid["imported"];
  /** The option of that name. */
  readonly version?: string;
  /**
   * Runs a task on every scenario. Await it before the next.
   *
   * @param about What to call it in events, and the most runs of the plant that one scenario takes (default: 1).
   */
  run<Result>(
    task: Task<Result>,
    payload: unknown,
    scenarios: readonly Scenario[],
    about?: { readonly label?: string; readonly runsEach?: number },
  ): Promise<TaskRun<Result>>;
  /** Announces that `work` takes at most this many runs of the plant, unless it is a part of other planned work. */
  plan<Value>(runs: number, work: () => Promise<Value>): Promise<Value>;
  /** Tells the session's listener. */
  notify(event: RunEvent): void;
}

/**
 * Opens a session for `work`, and closes it afterwards. With a `progressDir`, results are saved as they arrive,
 * and stay on disk for `resume` unless `work` succeeds. An aborted `signal` rejects with its reason.
 */
export async function withSession<Value>(
  options: SessionOptions,
  work: (session: Session) => Promise<Value>,
): Promise<Value> {
  if (workerData?.drefcPlant) {
    throw new InputError(
      "The module of a task opens a session when a thread imports it. Give the task, or the kind, a file of its own.",
    );
  }
  checkOptions(options);
  const { name = "session", progressDir, resume, plant, queue } = options;
  const progress =
    progressDir === undefined
      ? undefined
      : openSavedProgress(name, { progressDir, resume }, warnerOf(options, "warnings"));
  let backend: Backend | undefined;
  let value: Value;
  try {
    try {
      if (typeof plant === "object") backend = openOwnBackend(plant);
      else
        backend = await (queue === undefined ? openThreadBackend(options) : openQueueBackend(queue, options));
      const fingerprint = await fingerprintPlant(backend.plant, typeof plant === "string" ? plant : "");
      value = await work(createSession(backend, fingerprint, progress, options));
    } finally {
      await backend?.close();
    }
  } catch (error) {
    const path = progress?.keep();
    if (path !== undefined) options.onEvent?.({ type: "saved", path });
    throw error;
  }
  await progress?.discard();
  return value;
}

function createSession(
  backend: Backend,
  plant: string,
  progress: SavedProgress | undefined,
  options: SessionOptions,
): Session {
  const { version = "", signal, onEvent: notify = (): void => undefined } = options;
  const warn = warnerOf(options, "failures");
  const budget = createBudget(notify);
  let running = false;

  const run: Session["run"] = async (task, payload, scenarios, { label = task.name, runsEach = 1 } = {}) => {
    if (running) throw new Error("A session runs one task at a time, and none after an error.");
    signal?.throwIfAborted();
    running = true;
    const assignment = { task, payloadJson: toJson(payload, `The payload of ${task.name}`) };
    const results =
      (await progress?.begin(fingerprintInputs({ version, plant }, assignment, scenarios))) ??
      new Map<number, SavedResult>();
    const missing = [...scenarios.keys()].filter((index) => !results.has(index));
    const saved = scenarios.length - missing.length;
    await unlessAborted(Promise.resolve(backend.prepare?.(assignment, missing.length)), signal);
    const count = budget.begin({ runsEach, total: scenarios.length, saved, width: backend.width });

    function deliver(position: number, result: ScenarioResult): void {
      const index = missing[position];
      results.set(index, "json" in result ? { value: JSON.parse(result.json) } : result);
      progress?.save(index, result);
      notify({ type: "result", failed: "failure" in result });
      if ("failure" in result) warn(`Scenario ${scenarios[index].seed} gave no result. ${result.failure}`);
      count();
    }

    notify({ type: "start", label, total: scenarios.length, saved });
    try {
      const remaining = missing.map((index) => scenarios[index]);
      await unlessAborted(backend.run(assignment, remaining, deliver), signal);
    } finally {
      notify({ type: "end" });
    }
    running = false;
    return putInOrder(scenarios, results);
  };

  return {
    description: backend.plant.description,
    imported: backend.plant.imported,
    version: options.version,
    run,
    plan: budget.plan,
    notify,
  };
}

function putInOrder<Value>(
  asked: readonly Scenario[],
  results: ReadonlyMap<number, SavedResult>,
): TaskRun<Value> {
  const values: Value[] = [];
  const scenarios: Scenario[] = [];
  const failed: FailedScenario[] = [];
  asked.forEach((scenario, index) => {
    const result = results.get(index) as SavedResult;
    if ("failure" in result) return void failed.push({ seed: scenario.seed, message: result.failure });
    values.push(result.value as Value);
    scenarios.push(scenario);
  });
  return { values, scenarios, failed };
}
