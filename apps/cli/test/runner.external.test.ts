import { once } from "node:events";
import { appendFileSync, existsSync, readdirSync, truncateSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "./drefc.js";
import { createFixture, EVENTS, SEEDS, until } from "./fixture-run.js";

const scratch = scratchFolder();
let unbroken;

async function unbrokenRecordings() {
  if (unbroken) return unbroken;
  const fixture = createFixture(scratch);
  expect(await fixture.simulate("--plant", fixture.plant, "--threads", "1").ended).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^This takes at most 24 runs of the plant.\n(At this pace.*\n)?$/),
  });
  expect(fixture.starts().map(({ seed }) => seed)).toEqual(SEEDS);
  return (unbroken = fixture.read("out/simulated.csv"));
}

async function interrupted(signal) {
  const fixture = createFixture(scratch, { 20: "hang" });
  const run = fixture.simulate("--plant", fixture.plant, "--threads", "1");
  await fixture.reached(20);
  await until(() => existsSync(fixture.path(".drefc-progress")));
  run.child.kill(signal);
  const ended = await run.ended;
  await until(() => fixture.livePlants().length === 0);
  fixture.setFaults({});
  const [name] = readdirSync(fixture.path(".drefc-progress"));
  return { fixture, ended, progressName: `.drefc-progress/${name}` };
}

describe("worker threads", () => {
  it("give the same recordings on three threads as on one, and leave nothing behind", async () => {
    const fixture = createFixture(scratch);
    await fixture.simulate("--plant", fixture.plant, "--threads", "3").ended;
    expect(fixture.read("out/simulated.csv")).toBe(await unbrokenRecordings());
    expect(fixture.starts()).toHaveLength(EVENTS);
    expect(fixture.livePlants()).toEqual([]);
    expect(existsSync(fixture.path(".drefc-progress"))).toBe(false);
  });

  it("never load the queue's dependencies, which a queue explains if they are missing", async () => {
    const fixture = createFixture(scratch);
    const hook = `export const resolve = (name, context, next) => next(/^(bullmq|ioredis)/.test(name) ? "absent" : name, context);`;
    writeFileSync(fixture.path("hook.mjs"), hook);
    writeFileSync(
      fixture.path("omit.mjs"),
      `(await import("node:module")).register("./hook.mjs", import.meta.url);`,
    );
    const env = { NODE_OPTIONS: "--import ./omit.mjs" };
    const args = ["simulate", "--events", "1", "--plant", fixture.plant];
    expect((await fixture.launch(args, env).ended).status).toBe(0);
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const queued = await fixture.launch(
      [...args, "--queue", `redis://127.0.0.1:${server.address().port}`],
      env,
    ).ended;
    server.close();
    expect(queued).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/optional packages bullmq and ioredis/),
    });
  });
});

describe("a faulty plant", () => {
  it("costs nothing when a retry succeeds", async () => {
    const fixture = createFixture(scratch, { 5: "crash once" });
    const { stderr } = await fixture.simulate("--plant", fixture.plant, "--threads", "1").ended;
    expect(stderr).toMatch(
      `Scenario ${SEEDS[5]}: The plant failed at "start": it exited with code 1. Retry 1 of 2.`,
    );
    expect(fixture.read("out/simulated.csv")).toBe(await unbrokenRecordings());
  });

  it("has every crash, hang, rubbish and collapse counted and explained", async () => {
    const fixture = createFixture(scratch, { 2: "crash", 7: "rubbish", 9: "collapse", 11: "hang" });
    const options = ["--threads", "2", "--retries", "1", "--time-limit", "4"];
    const { status, stdout, stderr } = await fixture.simulate("--plant", fixture.plant, ...options).ended;
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      recorded: EVENTS - 4,
      collapsed: [{ seed: SEEDS[9], reason: "lost synchronism" }],
      failed: [
        { seed: SEEDS[2], message: expect.stringContaining("Traceback: singular Jacobian") },
        { seed: SEEDS[7], message: expect.stringContaining("Solving the power flow") },
        { seed: SEEDS[11], message: expect.stringContaining("time limit of 4 s") },
      ],
    });
    expect(stderr).toMatch(/1 of 24 scenarios collapsed.*\n.*3 of 24 scenarios gave no result/);
    expect(fixture.starts().filter(({ seed }) => seed === SEEDS[2])).toHaveLength(2);
    expect(fixture.livePlants()).toEqual([]);
  });

  it("is bad input if it cannot even describe itself", async () => {
    const { status, stderr } = await createFixture(scratch).simulate("--plant", "echo no licence >&2; exit 3")
      .ended;
    expect(status).toBe(2);
    expect(stderr).toMatch(/exited with code 3.\n.*\n.*no licence\nCheck the command of --plant/);
  });
});

describe("--resume", () => {
  it.each(["SIGINT", "SIGKILL"])("finishes a run that %s ended, as if unbroken", async (signal) => {
    const { fixture, ended, progressName } = await interrupted(signal);
    expect(ended.signal).toBe(signal);
    if (signal === "SIGINT") expect(ended.stderr).toMatch(/Add --resume/);
    // As a kill in the middle of a write leaves it.
    truncateSync(fixture.path(progressName), statSync(fixture.path(progressName)).size - 9);
    const saved = fixture.read(progressName).match(/}}\n{"step"/g).length - 1;
    const before = fixture.starts().length;
    expect(
      (await fixture.simulate("--plant", fixture.plant, "--threads", "2", "--resume").ended).status,
    ).toBe(0);
    expect(saved).toBeGreaterThan(0);
    expect(fixture.starts().length - before).toBe(EVENTS - saved);
    expect(fixture.read("out/simulated.csv")).toBe(await unbrokenRecordings());
    expect(existsSync(fixture.path(".drefc-progress"))).toBe(false);
  });

  it("refuses changed inputs, says which, and keeps the saved results", async () => {
    const { fixture, progressName } = await interrupted("SIGTERM");
    const saved = fixture.read(progressName);
    const refusal = async (...args) => {
      const { status, stderr } = await fixture.simulate("--plant", fixture.plant, "--resume", ...args).ended;
      expect(status).toBe(2);
      return stderr;
    };
    expect(await refusal("--seed", "2")).toMatch(/inputs have changed: the scenarios/);
    expect(await refusal("--control", "dc")).toMatch(/inputs have changed: the kind of run\./);
    appendFileSync(fixture.path("plant.mjs"), "// edited\n");
    expect(await refusal()).toMatch(/inputs have changed: the plant\./);
    expect(fixture.read(progressName)).toBe(saved);
  });
});
