import { hostname } from "node:os";
import { InputError } from "@drefc/files";
import type { Scenario } from "@drefc/plant";
import { z } from "zod";
import type { PlantIdentity, PlantSource } from "../plant-source.js";
import { startPlantThread } from "../plant-thread.js";
import { packError } from "../sent-error.js";
import type { Assignment, ScenarioResult, Task } from "../task.js";
import { type Order, orderSchema, readMessage, type Reply } from "./messages.js";

/** Answers jobs on this machine's own plant, with a thread for each job in hand. */
export interface JobRunner {
  readonly plant: PlantIdentity;
  /** Never rejects: an error is part of the reply, for the user who waits on the run. */
  answer(order: Promise<Order>, scenario: Scenario): Promise<Reply["result"]>;
  close(): Promise<void>;
}

/** Reads a run's order. Another version of DREFC is refused first, since its results may differ. */
export function readOrder(text: string, version: string | undefined): Order {
  const theirs = readMessage(z.object({ version: orderSchema.shape.version }), text, "The run").version;
  if (theirs !== undefined && version !== undefined && theirs !== version) {
    throw new InputError(
      `It runs DREFC ${version}, and the run is from ${theirs}. Install one version everywhere.`,
    );
  }
  return readMessage(orderSchema, text, "The run");
}

/** Starts a {@link JobRunner}, and its plant, so that a faulty one is found before any job is taken. */
export async function startJobRunner(
  source: PlantSource,
  tasks: readonly Task[],
  warn: (message: string) => void,
): Promise<JobRunner> {
  const idle = [startPlantThread(source, warn)];
  const threads = new Set(idle);
  const assignments = new WeakMap<object, Assignment>();
  const close = async (): Promise<void> =>
    void (await Promise.all([...threads].map((thread) => thread.close())));
  const plant = await idle[0].identify().catch(async (error: unknown) => {
    await close();
    throw error;
  });

  async function run({ work }: Order, scenario: Scenario): Promise<ScenarioResult> {
    if (!work) return { json: JSON.stringify(plant) };
    const task = tasks.find(({ name }) => name === work.task);
    if (!task) throw new InputError(`It has no task "${work.task}" (work.task). Start workers that have it.`);
    if (work.plantDigest !== plant.digest) {
      throw new InputError(
        `Its plant, "${plant.description.name}", is not the plant of this run. ` +
          "Start every worker with the same --plant or --grid, or use another --queue-name.",
      );
    }
    const assignment = assignments.get(work) ?? { task, payloadJson: work.payloadJson };
    assignments.set(work, assignment);
    const thread = idle.pop() ?? startPlantThread(source, warn);
    threads.add(thread);
    try {
      const [result] = await thread.run(assignment, [scenario], plant.digest);
      idle.push(thread);
      return result;
    } catch (error) {
      // The thread itself may be what failed, and this worker has later runs to serve.
      threads.delete(thread);
      await thread.close();
      throw error;
    }
  }

  return {
    plant,
    async answer(order, scenario) {
      try {
        return await run(await order, scenario);
      } catch (error) {
        const { message, badInput } = packError(error);
        warn(message);
        return { error: { message: `The worker on ${hostname()} cannot go on. ${message}`, badInput } };
      }
    },
    close,
  };
}
