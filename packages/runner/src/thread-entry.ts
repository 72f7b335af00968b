import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { InputError } from "@drefc/files";
import type { Scenario } from "@drefc/plant";
import { createPlantKeeper } from "./plant-keeper.js";
import type { PlantIdentity, PlantSource } from "./plant-source.js";
import { packError, type SentError } from "./sent-error.js";
import type { ScenarioResult, ScenarioTask, Task } from "./task.js";

type SentAssignment = Pick<Task, "name" | "module"> & { readonly payloadJson: string };

/** A message to a thread. Each gets one answer, before the next is sent. */
export type ThreadRequest =
  | { readonly type: "identify" | "close" }
  | {
      readonly type: "run";
      /** Left out while it is the same as in the last request. */
      readonly assignment?: SentAssignment;
      readonly scenarios: readonly Scenario[];
      readonly plantDigest: string;
    };

/** A message from a thread: an answer, an error in its place, or a warning before either. */
export type ThreadReply =
  { readonly answer: unknown } | { readonly error: SentError } | { readonly warning: string };

const port = parentPort as MessagePort;
const send = (reply: ThreadReply): void => port.postMessage(reply);
const keeper = createPlantKeeper(workerData.drefcPlant as PlantSource, (warning) => send({ warning }));
let task: ScenarioTask<unknown>;

port.on("message", (request: ThreadRequest) => {
  serve(request).then(
    (answer) => send({ answer }),
    (error: unknown) => send({ error: packError(error) }),
  );
});

async function serve(request: ThreadRequest): Promise<PlantIdentity | ScenarioResult[] | undefined> {
  if (request.type === "identify") return keeper.identify();
  if (request.type !== "run") return void (await keeper.close());
  if (request.assignment) task = await prepare(request.assignment);
  const results: ScenarioResult[] = [];
  for (const scenario of request.scenarios)
    results.push(await keeper.run(task, scenario, request.plantDigest));
  return results;
}

async function prepare({ name, module, payloadJson }: SentAssignment): Promise<ScenarioTask<unknown>> {
  const exported = Object.values<Partial<Task & { tasks: Record<string, Task> }> | null>(
    await import(module),
  );
  const found = exported
    .flatMap((value) => [value, ...Object.values(value?.tasks ?? {})])
    .find((value) => value?.name === name && value.prepare !== undefined);
  if (!found?.prepare) throw new InputError(`${module} does not export the task "${name}". Export it there.`);
  return found.prepare(JSON.parse(payloadJson));
}
