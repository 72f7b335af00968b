import { availableParallelism } from "node:os";
import { unlessAborted } from "../abort.js";
import { checkOptions, DEFAULT_QUEUE_NAME, type PlantOptions, warnerOf } from "../options.js";
import { readPlantSource } from "../plant-source.js";
import type { Task } from "../task.js";
import { type JobRunner, readOrder, startJobRunner } from "./job-runner.js";
import { jobSchema, type Order, readMessage, type Reply, RUN_LIFE_SECONDS, runKeys } from "./messages.js";
import { connectRedis, type RedisLink } from "./redis-link.js";

// Scenarios run on other threads, so this one is always free to renew a lock, and a short one is safe.
const LOCKS = { lockDuration: 4000, stalledInterval: 1000, maxStalledCount: 3 };
const KEPT_ORDERS = 16;

/** The options of a worker. */
export interface WorkerOptions extends PlantOptions {
  readonly queue: string;
  readonly plant?: string;
}

/** Runs scenarios from a queue until `signal` is aborted, and gives their number. It does only these tasks. */
export async function serveQueue(tasks: readonly Task[], options: WorkerOptions): Promise<number> {
  checkOptions(options);
  const source = await readPlantSource(options);
  const link = await connectRedis(options.queue);
  let lastWarning = "";
  const warn = (message: string): void => {
    if (message !== lastWarning) warnerOf(options, "warnings")(message);
    lastWarning = message;
  };
  let runner: JobRunner | undefined;
  try {
    runner = await startJobRunner(source, tasks, warn);
    return await serve(link, runner, options, warn);
  } finally {
    link.close();
    await runner?.close();
  }
}

async function serve(
  { bullmq, redis, shown, explain }: RedisLink,
  runner: JobRunner,
  {
    queueName = DEFAULT_QUEUE_NAME,
    threads = availableParallelism(),
    version,
    signal,
    onEvent,
  }: WorkerOptions,
  warn: (message: string) => void,
): Promise<number> {
  const orders = new Map<string, Promise<Order>>();
  let served = 0;

  function fetchOrder(key: string): Promise<Order> {
    const order = orders.get(key) ?? redis.get(key).then((text) => readOrder(text ?? "", version));
    orders.set(key, order);
    if (orders.size > KEPT_ORDERS) orders.delete([...orders.keys()][0]);
    return order;
  }

  async function handle(data: unknown): Promise<void> {
    const { run, index, scenario } = readMessage(jobSchema, JSON.stringify(data), "A job");
    const keys = runKeys(queueName, run);
    if (!(await redis.exists(keys.order))) return;
    const order = fetchOrder(keys.order);
    const reply: Reply = { index, result: await runner.answer(order, scenario) };
    await Promise.all([
      redis.xadd(keys.replies, "*", "reply", JSON.stringify(reply)),
      redis.expire(keys.replies, 4 * RUN_LIFE_SECONDS),
    ]);
    if (!("error" in reply.result) && (await order).work) served++;
  }

  const worker = new bullmq.Worker(queueName, ({ data }) => handle(data), {
    connection: redis,
    concurrency: threads,
    autorun: false,
    ...LOCKS,
  });
  worker.on("failed", (_, error) => warn(`A job was dropped. ${explain(error)}.`));
  worker.on("error", (error) => warn(`Redis at ${shown}: ${explain(error)}. Carrying on.`));
  const tell = (message: string): void => onEvent?.({ type: "notice", message });
  const running = unlessAborted(worker.run(), signal);
  tell(
    `Ready: "${runner.plant.description.name}" on ${threads} thread(s), queue "${queueName}" at ${shown}.`,
  );
  try {
    await running;
  } catch (error) {
    if (!signal?.aborted) throw error;
    tell("Finishing the scenarios in hand. Interrupt again to leave them to other workers.");
  } finally {
    await worker.close(redis.status !== "ready");
  }
  return served;
}
