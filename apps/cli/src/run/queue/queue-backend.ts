import { parsePlantDescription, type Scenario } from "@drefc/plant";
import { z } from "zod";
import { version } from "../../version.js";
import type { Backend } from "../backend.js";
import { unlessInterrupted } from "../interruption.js";
import type { PlantIdentity } from "../plant-source.js";
import { printAboveBar } from "../progress-bar.js";
import { DEFAULT_QUEUE_NAME, type RunOptions } from "../run-options.js";
import type { ScenarioResult } from "../task.js";
import { openThreadBackend } from "../thread-backend.js";
import { type Dispatch, dispatch } from "./dispatch.js";
import { type Job, type Order, readMessage } from "./messages.js";
import { connectRedis } from "./redis-link.js";

const identitySchema = z.strictObject({ description: z.unknown(), digest: z.string() });

/**
 * Runs scenarios on `drefc worker` processes. If the options name a plant, every worker must have that
 * one. Otherwise the first worker to answer says which, so this machine needs no simulator.
 */
export async function openQueueBackend(
  url: string,
  options: RunOptions,
  warn: (message: string) => void,
): Promise<Backend> {
  if ((options.threads ?? options.timeLimit ?? options.retries) !== undefined) {
    warn("With --queue, each worker goes by its own --threads, --time-limit and --retries.");
  }
  const link = await connectRedis(url);
  const queue = new link.bullmq.Queue<Job>(options.queueName ?? DEFAULT_QUEUE_NAME, {
    connection: link.redis,
    streams: { events: { maxLen: 100 } },
  });
  // A fault that lasts surfaces in the command that waits on it.
  queue.on("error", () => undefined);
  let current: Dispatch | undefined;

  async function run(
    work: Order["work"],
    scenarios: readonly Scenario[],
    deliver: (index: number, result: ScenarioResult) => void,
  ): Promise<void> {
    current = dispatch(link, queue, { version, work }, scenarios, deliver);
    await current.done;
    await current.withdraw();
  }

  async function close(): Promise<void> {
    await current?.withdraw();
    link.close();
  }

  async function identify(): Promise<PlantIdentity> {
    if ((options.plant ?? options.grid) !== undefined) {
      const local = await openThreadBackend(options, warn);
      await local.close();
      return local.plant;
    }
    let reply = "";
    await unlessInterrupted(
      run(undefined, [{ seed: 0 }], (_, result) => {
        if ("failure" in result) throw new Error(`No worker described its plant. ${result.failure}`);
        reply = result.json;
      }),
    );
    const identity = readMessage(identitySchema, reply, "A worker's plant");
    const description = parsePlantDescription(identity.description, "A worker's plant");
    printAboveBar(`The workers' plant is "${description.name}".`);
    return { description, digest: identity.digest };
  }

  const plant = await identify().catch(async (error: unknown) => {
    await close();
    throw error;
  });
  return {
    plant,
    run: (assignment, scenarios, deliver) =>
      run({ ...assignment, plantDigest: plant.digest }, scenarios, deliver),
    close,
  };
}
