import type { FailedScenario } from "@drefc/evaluation";
import { isInputError } from "@drefc/files";
import type { PlantDescription, Scenario } from "@drefc/plant";
import type { Backend } from "./backend.js";
import { Interruption, unlessInterrupted } from "./interruption.js";
import { printAboveBar, startProgressBar } from "./progress-bar.js";
import { fingerprintInputs, fingerprintPlant } from "./run-inputs.js";
import type { RunOptions } from "./run-options.js";
import { openSavedProgress, type SavedProgress, type SavedResult } from "./saved-progress.js";
import { type ScenarioResult, type TaskName, type TaskResult, toJson } from "./task.js";
import { openThreadBackend } from "./thread-backend.js";
import { createWarner } from "./warnings.js";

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
  /** Runs a task on every scenario, under a progress bar with this label. Await it before the next. */
  run<Name extends TaskName>(
    task: Name,
    payload: unknown,
    scenarios: readonly Scenario[],
    label: string,
  ): Promise<TaskRun<TaskResult<Name>>>;
}

/**
 * Opens a session for `work`, and closes it afterwards. Results are saved as they arrive, and stay on
 * disk for `--resume` unless `work` succeeds.
 *
 * @param command The command's name, under which its progress is saved.
 */
export async function withSession<Value>(
  command: string,
  options: RunOptions,
  work: (session: Session) => Promise<Value>,
): Promise<Value> {
  const progress = openSavedProgress(command, options, createWarner("warnings"));
  let backend: Backend | undefined;
  let value: Value;
  try {
    try {
      backend = await openBackend(options);
      value = await work(
        createSession(backend, await fingerprintPlant(backend.plant, options.plant), progress),
      );
    } finally {
      await backend?.close();
    }
  } catch (error) {
    const path = progress.keep();
    const advice = path && `The results so far are in ${path}. Add --resume to finish the run.`;
    if (advice && !isInputError(error)) printAboveBar(advice);
    // Dying of the signal tells a calling script to stop as well.
    if (error instanceof Interruption) process.kill(process.pid, error.signal);
    throw error;
  }
  await progress.discard();
  return value;
}

async function openBackend(options: RunOptions): Promise<Backend> {
  const warn = createWarner("retries");
  if (options.queue === undefined) return openThreadBackend(options, warn);
  return (await import("./queue/queue-backend.js")).openQueueBackend(options.queue, options, warn);
}

function createSession(backend: Backend, plant: string, progress: SavedProgress): Session {
  const warn = createWarner("failures");
  let running = false;

  async function run<Value>(
    task: TaskName,
    payload: unknown,
    scenarios: readonly Scenario[],
    label: string,
  ): Promise<TaskRun<Value>> {
    if (running) throw new Error("A session runs one task at a time, and none after an error.");
    running = true;
    const assignment = { task, payloadJson: toJson(payload, `The payload of ${task}`) };
    const results = await progress.begin(fingerprintInputs(plant, assignment, scenarios));
    const missing = [...scenarios.keys()].filter((index) => !results.has(index));
    const saved = scenarios.length - missing.length;
    if (saved > 0) printAboveBar(`${label}: resuming with ${saved} of ${scenarios.length} scenarios done.`);
    const bar = startProgressBar(label, scenarios.length, saved);

    function deliver(position: number, result: ScenarioResult): void {
      const index = missing[position];
      results.set(index, "json" in result ? { value: JSON.parse(result.json) } : result);
      progress.save(index, result);
      bar.tick("failure" in result);
      if ("failure" in result) warn(`Scenario ${scenarios[index].seed} gave no result. ${result.failure}`);
    }

    try {
      const remaining = missing.map((index) => scenarios[index]);
      await unlessInterrupted(backend.run(assignment, remaining, deliver));
    } finally {
      bar.close();
    }
    running = false;
    return putInOrder(scenarios, results);
  }

  return { description: backend.plant.description, run };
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
