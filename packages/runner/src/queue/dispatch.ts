import { randomUUID } from "node:crypto";
import type { Scenario } from "@drefc/plant";
import type { Queue } from "bullmq";
import { unpackError } from "../sent-error.js";
import type { ScenarioResult } from "../task.js";
import { type Job, type Order, readMessage, replySchema, RUN_LIFE_SECONDS, runKeys } from "./messages.js";
import type { RedisLink } from "./redis-link.js";

const JOBS_AT_ONCE = 1000;
const REPLIES_AT_ONCE = 50;
const POLL_MS = 250;
const INSPECTION_MS = 2000;
const WITHDRAWAL_SECONDS = 2;

/** One run on the queue. */
export interface Dispatch {
  /** Resolves once every scenario has been delivered, exactly once. */
  readonly done: Promise<void>;
  /** Stops the run if it is going on, and takes what is left of it off Redis. */
  withdraw(): Promise<void>;
}

/** Puts a job for each scenario on the queue, and collects the workers' replies. */
export function dispatch(
  { redis, answered, shown }: RedisLink,
  queue: Queue<Job>,
  order: Order,
  scenarios: readonly Scenario[],
  deliver: (index: number, result: ScenarioResult) => void,
  tell: (message: string) => void,
): Dispatch {
  const run = randomUUID();
  const keys = runKeys(queue.name, run);
  const jobId = (index: number): string => `${run}-${index}`;
  const outstanding = new Set<number>();
  const resubmitted = new Set<number>();
  let vanished: number[] = [];
  let lastReplyId = "0";
  let toldOfWaiting = false;
  let withdrawn = false;

  function settle(index: number, result: ScenarioResult): void {
    // A worker that died between its reply and the end of its job leaves a second reply, which is dropped.
    if (outstanding.delete(index) && !withdrawn) deliver(index, result);
  }

  async function submit(indices: readonly number[]): Promise<void> {
    for (const index of indices) outstanding.add(index);
    const jobs = indices.map((index) => ({
      name: "scenario",
      data: { run, index, scenario: scenarios[index] },
      opts: { jobId: jobId(index), removeOnComplete: true, removeOnFail: true },
    }));
    await answered(queue.addBulk(jobs));
  }

  async function collect(): Promise<boolean> {
    const [renewed, streams] = await answered(
      Promise.all([
        redis.expire(keys.order, RUN_LIFE_SECONDS),
        redis.xread("COUNT", REPLIES_AT_ONCE, "BLOCK", POLL_MS, "STREAMS", keys.replies, lastReplyId),
      ]),
    );
    const entries = streams?.[0][1] ?? [];
    for (const [id, [, text]] of entries) {
      lastReplyId = id;
      const { index, result } = readMessage(replySchema, text, "A worker's reply");
      if ("error" in result) throw unpackError(result.error);
      settle(index, result);
    }
    if (!renewed)
      throw new Error(`Redis at ${shown} has lost the run: it was emptied, or this program was paused.`);
    if (entries.length > 0) await answered(redis.xdel(keys.replies, ...entries.map(([id]) => id)));
    return entries.length > 0;
  }

  /** Called when no reply is waiting, so a job that had vanished by the last call will never be answered. */
  async function inspect(): Promise<void> {
    for (const index of vanished.filter((each) => outstanding.has(each))) {
      if (resubmitted.has(index))
        settle(index, { failure: "Every worker that took it stopped without a reply." });
      else await submit([index]);
      resubmitted.add(index);
    }
    const indices = [...outstanding];
    const jobs = await answered(Promise.all(indices.map((index) => queue.getJob(jobId(index)))));
    vanished = indices.filter((_, position) => !jobs[position]);
    if (!toldOfWaiting && (await answered(queue.getActiveCount())) === 0) {
      tell(`Waiting for workers on the queue "${queue.name}" at ${shown}. Start some with drefc worker.`);
      toldOfWaiting = true;
    }
  }

  async function drive(): Promise<void> {
    await answered(redis.set(keys.order, JSON.stringify(order), "EX", RUN_LIFE_SECONDS));
    let quietSinceMs = performance.now();
    for (let next = 0; !withdrawn && (next < scenarios.length || outstanding.size > 0);) {
      if (next < scenarios.length && outstanding.size <= JOBS_AT_ONCE) {
        const count = Math.min(JOBS_AT_ONCE, scenarios.length - next);
        await submit(Array.from({ length: count }, () => next++));
      }
      if (!(await collect())) {
        if (performance.now() - quietSinceMs < INSPECTION_MS) continue;
        await inspect();
      }
      quietSinceMs = performance.now();
    }
  }

  return {
    done: drive(),
    async withdraw() {
      withdrawn = true;
      if (redis.status !== "ready") return;
      const removals = [...outstanding].map((index) => queue.remove(jobId(index)));
      // Whatever cannot be removed now expires.
      await answered(
        Promise.all([redis.del(keys.order, keys.replies), ...removals]),
        WITHDRAWAL_SECONDS,
      ).catch(() => undefined);
    },
  };
}
