import { parsePlantDescription, type Scenario } from "@drefc/plant";
import { z } from "zod";
import { unlessAborted } from "../abort.js";
import type { Backend } from "../backend.js";
import { DEFAULT_QUEUE_NAME, type SessionOptions, warnerOf } from "../options.js";
import type { PlantIdentity } from "../plant-source.js";
import type { ScenarioResult } from "../task.js";
import { openThreadBackend } from "../thread-backend.js";
import { type Dispatch, dispatch } from "./dispatch.js";
import { type Job, type Order, readMessage } from "./messages.js";
import { connectRedis } from "./redis-link.js";

/** The workers are not counted. The width only delays the estimate of the time. */
const ASSUMED_WIDTH = 8;
const identitySchema = z.strictObject({ description: z.unknown(), digest: z.string() });

/**
 * Runs scenarios on `drefc worker` processes. If the options name a plant, every worker must have that
 * one. Otherwise the first worker to answer says which, so this machine needs no simulator.
 */
export async function openQueueBackend(url: string, options: SessionOptions): Promise<Backend> {
  const { version, signal, onEvent } = options;
  const warn = warnerOf(options, "warnings");
  const tell = (message: string): void => onEvent?.({ type: "notice", message });
  if ((options.threads ?? options.timeLimitSeconds ?? options.retries) !== undefined) {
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
    current = dispatch(link, queue, { version, work }, scenarios, deliver, tell);
    await current.done;
    await current.withdraw();
  }

  async function close(): Promise<void> {
    await current?.withdraw();
    link.close();
  }

  async function identify(): Promise<PlantIdentity> {
    if ((options.plant ?? options.grid) !== undefined) {
      const local = await openThreadBackend(options);
      await local.close();
      return local.plant;
    }
    let reply = "";
    await unlessAborted(
      run(undefined, [{ seed: 0 }], (_, result) => {
        if ("failure" in result) throw new Error(`No worker described its plant. ${result.failure}`);
        reply = result.json;
      }),
      signal,
    );
    const identity = readMessage(identitySchema, reply, "A worker's plant");
    const description = parsePlantDescription(identity.description, "A worker's plant");
    tell(`The workers' plant is "${description.name}".`);
    return { description, digest: identity.digest };
  }

  const plant = await identify().catch(async (error: unknown) => {
    await close();
    throw error;
  });
  return {
    plant,
    width: ASSUMED_WIDTH,
    run: ({ task, payloadJson }, scenarios, deliver) =>
      run({ task: task.name, payloadJson, plantDigest: plant.digest }, scenarios, deliver),
    close,
  };
}
