import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:net";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { runKeys } from "../../../packages/runner/src/queue/messages.js";
import { version } from "../src/version.js";
import { scratchFolder } from "./drefc.js";
import { createFixture, EVENTS, SEEDS, until } from "./fixture-run.js";

const PASSWORD = "s3cr3t/word";
const scratch = scratchFolder();
const urlOf = (port, password = PASSWORD) => `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;
let server, port, url, local;

async function listen() {
  const listener = createServer((socket) => socket.on("error", () => undefined).resume()).listen(
    0,
    "127.0.0.1",
  );
  await once(listener, "listening");
  return listener;
}

async function freePort() {
  const listener = await listen();
  const free = listener.address().port;
  await once(listener.close(), "close");
  return free;
}

async function startRedis() {
  const options = ["--bind", "127.0.0.1", "--port", `${port}`, "--requirepass", PASSWORD, "--save", ""];
  server = spawn("redis-server", options, { cwd: scratch });
  let log = "";
  server.stdout.on("data", (text) => (log += text));
  await once(server, "spawn");
  await until(() => log.includes("Ready to accept connections"));
}

function connect() {
  const redis = new Redis({ host: "127.0.0.1", port, password: PASSWORD, protocol: 2 });
  onTestFinished(() => redis.disconnect());
  return redis;
}

async function startWorker(faults = {}, name = "") {
  const fixture = createFixture(scratch, faults);
  const args = ["worker", "--queue", url, "--plant", `${fixture.plant} ${name}`, "--threads", "1", "--json"];
  const worker = fixture.launch(args);
  await until(() => worker.output.stderr.includes("Ready"));
  return { ...fixture, ...worker, seeds: () => fixture.starts().map(({ seed }) => seed) };
}

/** Expects the output and the recordings of a local run, whose fourth scenario always crashes. */
async function expectLocalResult(fixture, run) {
  if (!local) {
    const own = createFixture(scratch, { 3: "crash" });
    local = {
      ...(await own.simulate("--plant", own.plant, "--threads", "1").ended),
      csv: own.read("out/simulated.csv"),
    };
  }
  expect(await run.ended).toMatchObject({ status: 0, stdout: local.stdout });
  expect(fixture.read("out/simulated.csv")).toBe(local.csv);
}

beforeEach(async () => {
  port = await freePort();
  url = urlOf(port);
  await startRedis();
  return () => server.kill("SIGKILL");
});

describe("the queue", () => {
  it("gives exactly the result of a local run with two workers, and leaves nothing of it in Redis", async () => {
    const workers = await Promise.all([startWorker({ 3: "crash" }), startWorker({ 3: "crash" })]);
    const fixture = createFixture(scratch);
    await expectLocalResult(fixture, fixture.simulate("--queue", url));
    for (const { child } of workers) child.kill("SIGTERM");
    const ends = await Promise.all(workers.map(({ ended }) => ended));
    const [first, second] = ends.map(({ stdout }) => JSON.parse(stdout).scenarios);
    expect([first + second, Math.min(first, second) > 0]).toEqual([EVENTS, true]);
    expect(ends.map(({ status }) => status)).toEqual([0, 0]);
    expect(workers.flatMap((worker) => worker.livePlants())).toEqual([]);
    expect(await connect().keys("*-*-*")).toEqual([]);
    expect(JSON.stringify(ends)).not.toContain("s3cr3t");
  });

  it("loses no scenario to a killed worker, and starts again only the one that it held", async () => {
    const doomed = await startWorker({ 3: "crash", 8: "hang" });
    const fixture = createFixture(scratch);
    const run = fixture.simulate("--queue", url);
    await doomed.reached(8);
    doomed.child.kill("SIGKILL");
    const survivor = await startWorker();
    await expectLocalResult(fixture, run);
    expect([...new Set(doomed.seeds())]).toEqual(SEEDS.slice(0, 9));
    expect(survivor.seeds().sort()).toEqual(SEEDS.slice(8).sort());
    expect(doomed.livePlants()).toEqual([]);
  });

  it("waits for workers, counts a repeated reply once, and replaces a job that has vanished", async () => {
    const fixture = createFixture(scratch);
    const run = fixture.simulate("--queue", url, "--plant", fixture.plant);
    await until(() => run.output.stderr.includes("Waiting for workers"));
    const queue = new Queue("drefc", { connection: connect() });
    const jobs = await queue.getWaiting();
    await queue.add("scenario", jobs.find(({ data }) => data.index === 0).data);
    await jobs.find(({ data }) => data.index === 5).remove();
    const worker = await startWorker({ 3: "crash" });
    await expectLocalResult(fixture, run);
    expect(worker.seeds().slice(-2)).toEqual([SEEDS[0], SEEDS[5]]);
  });

  it("ends a run when Redis dies, saves no password, and resumes with the same worker", async () => {
    const worker = await startWorker({ 3: "crash", 8: "hang" });
    const fixture = createFixture(scratch);
    const run = fixture.simulate("--queue", url);
    await worker.reached(8);
    await until(() => readdirSync(fixture.path(".")).includes(".drefc-progress"));
    server.kill("SIGKILL");
    const { status, stderr } = await run.ended;
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/Add --resume.*\n.*no answer came within 8 s/),
    ]);
    const saved = fixture.read(`.drefc-progress/${readdirSync(fixture.path(".drefc-progress"))[0]}`);
    expect(saved + stderr + worker.output.stderr).not.toContain("s3cr3t");
    worker.setFaults({ 3: "crash" });
    process.kill(Number(worker.starts().at(-1).pid), "SIGKILL");
    await startRedis();
    await expectLocalResult(fixture, fixture.simulate("--queue", url, "--resume"));
    expect(worker.seeds().filter((seed) => seed === SEEDS[0])).toHaveLength(1);
  });

  it("lets a worker stop cleanly while Redis is away", async () => {
    const worker = await startWorker();
    server.kill("SIGKILL");
    await until(() => worker.output.stderr.includes("refused"));
    worker.child.kill("SIGINT");
    expect(await worker.ended).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/other workers.\n$/),
    });
  });

  it("refuses to mix plants or versions, and takes nothing but a scenario from a job", async () => {
    const worker = await startWorker({}, "another");
    const fixture = createFixture(scratch);
    const { status, stderr } = await fixture.simulate("--queue", url, "--plant", fixture.plant).ended;
    expect([status, stderr]).toEqual([2, expect.stringMatching(/"another", is not the plant of this run/)]);

    const redis = connect();
    const queue = new Queue("drefc", { connection: redis });
    for (const [order, extra, complaint] of [
      [{ version: "0.0.1" }, {}, "the run is from 0.0.1"],
      [{ version, plant: "echo" }, {}, 'The run: unknown field "plant"'],
      [{ version, work: { task: "other", payloadJson: "{}", plantDigest: "" } }, {}, "work.task"],
      [{ version }, { plant: "echo" }, 'A job: unknown field "plant"'],
    ]) {
      const run = randomUUID();
      await redis.set(runKeys("drefc", run).order, JSON.stringify(order));
      await queue.add("scenario", { run, index: 0, scenario: { seed: 1 }, ...extra });
      await until(() => worker.output.stderr.includes(complaint));
    }
    expect([worker.seeds(), worker.child.exitCode]).toEqual([[], null]);
  });

  it("explains a Redis that is absent, silent or locked, without the password", async () => {
    const silent = await listen();
    onTestFinished(() => void silent.close());
    const fixture = createFixture(scratch);
    const ends = await Promise.all([
      fixture.simulate("--queue", urlOf(await freePort())).ended,
      fixture.simulate("--queue", urlOf(silent.address().port)).ended,
      fixture.launch(["worker", "--queue", urlOf(port, "s3cr3t-not")]).ended,
      fixture.launch(["worker", "--queue", `redis://127.0.0.1:${port}/99`], {
        DREFC_REDIS_PASSWORD: PASSWORD,
      }).ended,
    ]);
    const reasons = [
      "the connection was refused",
      "no answer came within 4 s",
      "Check the user and the password",
      "DB index",
    ];
    expect(ends).toMatchObject(
      reasons.map((reason) => ({
        status: 2,
        stderr: expect.stringMatching(
          `^drefc: Cannot connect to Redis at redis://127.0.0.1:.*${reason}.*\n$`,
        ),
      })),
    );
    expect(JSON.stringify(ends)).not.toContain("s3cr3t");
  });
});
