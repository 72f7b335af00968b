import { type ChildProcess, execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { RunOptions } from "@drefc/cli/dist/run/run-options.js";
import { withSession } from "@drefc/cli/dist/run/session.js";
import { listScenarios } from "@drefc/plant";
import { formatMs, type Row, speedRow } from "../row.js";

const BIN = fileURLToPath(import.meta.resolve("@drefc/cli/dist/bin.js"));
const PLANT = `python3 "${fileURLToPath(new URL("../../../examples/plant.py", import.meta.url))}"`;
const EVALUATED_EVENTS = 700;
const QUEUED_EVENTS = 1000;

/** Two threads against one, and the queue against a thread. */
export async function run(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), "drefc-bench-"));
  try {
    return [compareThreads(folder), await measureQueue(folder)];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Times the whole command, start-up included. */
function compareThreads(cwd: string): Row {
  function drefc(line: string): { ms: number; output: string } {
    const startMs = performance.now();
    const output = execFileSync(process.execPath, [BIN, ...line.split(" ")], {
      cwd,
      encoding: "utf8",
      stdio: "pipe",
    });
    return { ms: performance.now() - startMs, output };
  }
  drefc("simulate --out .");
  drefc("shed fit study.json --out controller.json");
  const [one, two] = [1, 2].map((threads) =>
    drefc(`shed evaluate controller.json --events ${EVALUATED_EVENTS} --threads ${threads} --json`),
  );
  if (one.output !== two.output) throw new Error("Two threads gave another evaluation than one.");
  return speedRow(
    `\`shed evaluate\`, ${EVALUATED_EVENTS} events on two threads`,
    two.ms,
    "one thread",
    one.ms,
    1.7,
  );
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

function timeScenario(options: RunOptions): Promise<number> {
  return withSession("bench", options, async (session) => {
    const simulate = (count: number): Promise<unknown> =>
      session.run("simulate", { control: "shed" }, listScenarios("training", 1, count), "Timing");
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
