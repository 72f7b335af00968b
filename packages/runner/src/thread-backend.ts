import { availableParallelism } from "node:os";
import { unlessAborted } from "./abort.js";
import type { Backend } from "./backend.js";
import { readPlantSource } from "./plant-source.js";
import { type PlantThread, startPlantThread } from "./plant-thread.js";
import { type PlantOptions, warnerOf } from "./options.js";

// Long enough to hide the cost of a message, and short enough that a kill loses next to nothing.
const BATCH_MS = 100;

/** Runs scenarios on worker threads, which start when first needed and stay warm from task to task. */
export async function openThreadBackend(options: PlantOptions): Promise<Backend> {
  const warn = warnerOf(options, "retries");
  const width = options.threads ?? availableParallelism();
  const source = await readPlantSource(options);
  const threads = [startPlantThread(source, warn)];
  let stopped = false;

  async function close(): Promise<void> {
    stopped = true;
    await Promise.all(threads.map((thread) => thread.close()));
  }

  const plant = await unlessAborted(threads[0].identify(), options.signal).catch(async (error: unknown) => {
    await close();
    throw error;
  });

  return {
    plant,
    width,
    close,
    prepare(assignment, scenarios) {
      while (threads.length < Math.min(width, scenarios)) threads.push(startPlantThread(source, warn));
      return Promise.all(threads.map((thread) => thread.run(assignment, [], plant.digest)));
    },
    async run(assignment, scenarios, deliver) {
      let next = 0;

      async function feed(thread: PlantThread): Promise<void> {
        for (let size = 1; next < scenarios.length && !stopped;) {
          const [first, startMs] = [next, performance.now()];
          // Batches shrink toward the end, so that the threads finish together.
          next += Math.min(size, Math.ceil((scenarios.length - next) / (2 * threads.length)));
          const results = await thread.run(assignment, scenarios.slice(first, next), plant.digest);
          const fitting = Math.floor((results.length * BATCH_MS) / (performance.now() - startMs));
          size = Math.max(1, Math.min(2 * results.length, fitting));
          results.forEach((result, offset) => deliver(first + offset, result));
        }
      }

      await Promise.all(threads.map(feed));
    },
  };
}
