import { type ChildProcess, execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readController, shedKind } from "@drefc/load-shedding";
import { listScenarios } from "@drefc/plant";
import { type SessionOptions, withSession } from "@drefc/runner";
import { evaluate } from "@drefc/workflow";
import { formatMs, type Row, speedRow } from "../row.js";

const BIN = fileURLToPath(import.meta.resolve("@drefc/cli/dist/bin.js"));
const PLANT = `python3 "${fileURLToPath(new URL("../../../examples/plant.py", import.meta.url))}"`;
const EVALUATED_EVENTS = 500;
const QUEUED_EVENTS = 1000;

/** Two threads against one, and the queue against a thread. */
export async function run(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), "drefc-bench-"));
  try {
    return [...(await compareThreads(folder)), await measureQueue(folder)];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Evaluates twice in a session. Each thread compiles the code for itself, which only the first time pays for. */
async function compareThreads(cwd: string): Promise<Row[]> {
  for (const line of ["simulate --out .", "shed fit study.json --out controller.json"]) {
    execFileSync(process.execPath, [BIN, ...line.split(" ")], { cwd, stdio: "pipe" });
  }
  const controller = await readController(join(cwd, "controller.json"));

  function measure(threads: number): Promise<{ coldMs: number; warmMs: number; result: string }> {
    const startMs = performance.now();
    return withSession({ threads, progressDir: cwd }, async (session) => {
      await evaluate(session, shedKind, controller, {
        events: EVALUATED_EVENTS,
        shifted: { events: 0 },
        seed: 1,
      });
      const coldMs = performance.now() - startMs;
      const warm = await evaluate(session, shedKind, controller, {
        events: EVALUATED_EVENTS,
        shifted: { events: 0 },
        seed: 2,
      });
      return {
        coldMs,
        warmMs: performance.now() - startMs - coldMs,
        result: JSON.stringify(warm.evaluation),
      };
    });
  }

  const [one, two] = [await measure(1), await measure(2)];
  if (one.result !== two.result) throw new Error("Two threads gave another evaluation than one.");
  const work = `Evaluating shedding on two threads, ${EVALUATED_EVENTS} events`;
  return [
    speedRow(`${work}, in the middle of a run`, two.warmMs, "one thread", one.warmMs, 1.7),
    speedRow(`${work}, with start-up and compilation`, two.coldMs, "one thread", one.coldMs, 1),
  ];
}

/** The example plant is so quick that the queue's share of the time stands clear of the noise. */
async function measureQueue(folder: string): Promise<Row> {
  const row = { work: "A scenario of the example plant, by queue and one worker", target: "none" };
  if (["redis-server", "python3"].some((program) => spawnSync(program, ["--version"]).error)) {
    return { ...row, ours: "", peer: "redis-server or python3 is missing", result: "", met: undefined };
  }
  const port = await findFreePort();
  const queue = `redis://127.0.0.1:${port}`;
  const children: ChildProcess[] = [];

  function start(program: string, args: readonly string[]): Promise<void> {
    const child = spawn(program, args, { cwd: folder });
    children.push(child);
    return new Promise((resolve, reject) => {
      child.on("exit", () => reject(new Error(`${program} ended before it was ready.`)));
      for (const stream of [child.stdout, child.stderr]) {
        stream.on("data", (text: Buffer) => text.includes("Ready") && resolve());
      }
    });
  }

  try {
    await start("redis-server", ["--bind", "127.0.0.1", "--port", String(port), "--save", ""]);
    await start(process.execPath, [BIN, "worker", "--queue", queue, "--plant", PLANT, "--threads", "1"]);
    const localMs = await timeScenario({ plant: PLANT, threads: 1, progressDir: folder });
    const queuedMs = await timeScenario({ plant: PLANT, queue, progressDir: folder });
    const result = `${(queuedMs - localMs).toFixed(2)} ms of overhead`;
    return { ...row, ours: formatMs(queuedMs), peer: `one thread ${formatMs(localMs)}`, result, met: true };
  } finally {
    for (const child of children) child.kill("SIGKILL");
  }
}

function timeScenario(options: SessionOptions): Promise<number> {
  return withSession(options, async (session) => {
    const simulate = (count: number): Promise<unknown> =>
      session.run(shedKind.tasks.record, {}, listScenarios("training", 1, count));
    await simulate(QUEUED_EVENTS / 5);
    const startMs = performance.now();
    await simulate(QUEUED_EVENTS);
    return (performance.now() - startMs) / QUEUED_EVENTS;
  });
}

async function findFreePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
