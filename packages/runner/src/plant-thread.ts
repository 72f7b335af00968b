import { Worker } from "node:worker_threads";
import type { Scenario } from "@drefc/plant";
import type { PlantIdentity, PlantSource } from "./plant-source.js";
import { unpackError } from "./sent-error.js";
import type { Assignment, ScenarioResult } from "./task.js";
import type { ThreadReply, ThreadRequest } from "./thread-entry.js";

// A thread inherits Node's flags, and under `--input-type` it may start from text but not from a file.
const IMPORT_ENTRY = `import ${JSON.stringify(new URL("./thread-entry.js", import.meta.url))};`;
const THREAD_ENTRY = new URL(`data:text/javascript,${encodeURIComponent(IMPORT_ENTRY)}`);

/** A worker thread with its own plant. Await each call before the next; only `close` may interrupt. */
export interface PlantThread {
  identify(): Promise<PlantIdentity>;
  /** An assignment crosses to the thread only when it is not the object of the last call. */
  run(assignment: Assignment, scenarios: readonly Scenario[], plantDigest: string): Promise<ScenarioResult[]>;
  close(): Promise<void>;
}

/**
 * Starts a {@link PlantThread}. It is a plain `Worker`, because a pool such as Piscina cannot address one
 * thread, and each of ours must be handed its payload once and be told to close its plant.
 */
export function startPlantThread(source: PlantSource, warn: (message: string) => void): PlantThread {
  const worker = new Worker(THREAD_ENTRY, { workerData: { drefcPlant: source } });
  let waiting: { resolve(answer: unknown): void; reject(error: Error): void } | undefined;
  let ended: Error | undefined;
  let held: Assignment | undefined;

  const end = (error: Error): void => {
    ended ??= error;
    waiting?.reject(ended);
  };
  worker.on("error", end);
  worker.on("exit", () => end(new Error("A worker thread ended unexpectedly.")));
  worker.on("message", (reply: ThreadReply) => {
    if ("warning" in reply) warn(reply.warning);
    else if ("error" in reply) waiting?.reject(unpackError(reply.error));
    else waiting?.resolve(reply.answer);
  });

  async function ask<Answer>(request: ThreadRequest): Promise<Answer> {
    if (ended) throw ended;
    try {
      return await new Promise<Answer>((resolve, reject) => {
        waiting = { resolve, reject };
        worker.postMessage(request);
      });
    } finally {
      waiting = undefined;
    }
  }

  return {
    identify: () => ask({ type: "identify" }),
    run(assignment, scenarios, plantDigest) {
      const { task, payloadJson } = assignment;
      const news = assignment === held ? undefined : { name: task.name, module: task.module, payloadJson };
      held = assignment;
      return ask({ type: "run", assignment: news, scenarios, plantDigest });
    },
    async close() {
      // A busy thread is cut short, and its plant's process ends with it.
      if (!waiting && !ended) await ask({ type: "close" });
      await worker.terminate();
    },
  };
}
