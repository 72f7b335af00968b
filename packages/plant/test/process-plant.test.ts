import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { parsePlantDescription, PlantError, runScenario, startProcessPlant } from "../src/index.js";
import { description } from "./ramp-plant.js";

const SCRIPTED = fileURLToPath(new URL("scripted-plant.mjs", import.meta.url));
const inputs = { shedMw: [], linkMw: [] };

const startScripted = (code = "") => startProcessPlant(`"${process.execPath}" "${SCRIPTED}" '${code}'`);

async function faultOf(code) {
  const plant = await startScripted(code);
  const error = await runScenario(plant, { seed: 1 }, () => ({ holdSamples: 2 })).catch((fault) => fault);
  await plant.close();
  expect(error).toBeInstanceOf(PlantError);
  return error.message;
}

function isRunning(pid) {
  return /^\s*[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" }).stdout);
}

describe("startProcessPlant", () => {
  it("runs one scenario after another, with the protocol's defaults filled in", async () => {
    const plant = await startScripted();
    expect(plant.description).toMatchObject({ name: "scripted", voltages: [], loads: [], links: [] });
    await expect(plant.advance(inputs, 1)).rejects.toThrow(/Call start/);
    expect(await runScenario(plant, { seed: 2 }, () => ({}))).toEqual({ nadirHz: 48 });
    expect(await plant.start({ seed: 2, shift: { inertia: 0.5, governorTime: 1 } })).toEqual({
      timeSeconds: 0,
      frequencyHz: 49,
      voltagesPu: [],
      trueLowestHz: 49,
    });
    await plant.close();
  });

  it("is not put off by blank lines, CRLF, a byte-order mark, or megabytes of error output", async () => {
    const plant = await startScripted(
      'console.error("x".repeat(2e6)); console.log("\\r\\n\\ufeff" + JSON.stringify(reply) + "\\r\\n"); return false',
    );
    expect(await runScenario(plant, { seed: 1 }, () => ({}))).toEqual({ nadirHz: 49 });
    await plant.close();
  });

  it("passes on a collapse, and asks for nothing after it", async () => {
    const plant = await startScripted(
      'return { samples: [{ timeSeconds: 0.2, frequencyHz: 0, collapse: "diverged" }] }',
    );
    expect(await runScenario(plant, { seed: 1 }, () => ({ holdSamples: 3 }))).toEqual({
      nadirHz: 0,
      collapse: "diverged",
    });
    expect(await plant.advance(inputs, 1)).toEqual([]);
    await plant.close();
  });

  it.each([
    [
      'console.error("\\x1b[31mno licence"); process.exit(7)',
      /"advance": it exited with code 7.\n.*\n {2}\| no licence$/,
    ],
    ['console.log("Solving...")', /printed "Solving...", which is not JSON.*standard error/],
    ['console.log(`{"samples": [NaN]}`)', /JSON has no NaN/],
    ['return { error: "singular Jacobian" }', /reported "singular Jacobian"/],
    ["reply.samples.pop()", /gave 1 samples instead of 2/],
    ['reply.samples[0].collapse = "diverged"', /gave 2 samples instead of 1/],
    ["reply.samples[1].timeSeconds = 3", /samples\[1\].timeSeconds is 3 instead of 1/],
    ["reply.samples[0].frequencyHz = 0.99", /frequencyHz is 0.99 in a 50 Hz system/],
    ["reply.samples[0].voltagesPu = [1]", /voltagesPu has 1 values/],
    ['reply.samples[1].colapse = "diverged"', /Did you mean "collapse"/],
    ["console.log(JSON.stringify(reply))", /nothing asked for|timeSeconds is 0.5 instead of 1.5/],
    ['process.stdout.write("x".repeat(7e7))', /without a line break/],
  ])("explains a plant that does %s", async (code, message) => {
    expect(await faultOf(code)).toMatch(message);
  });

  it("explains a command that does not exist", async () => {
    await expect(startProcessPlant("./no-such-plant")).rejects.toThrow(/code 127.*no-such-plant/s);
  });

  it("refuses a later protocol", async () => {
    await expect(startProcessPlant(`echo '{"protocol": 2}'; cat`)).rejects.toThrow(
      /speaks protocol 2, and this release speaks 1/,
    );
  });

  it("kills a plant that hangs, with all that it has started", async () => {
    const command = "trap '' TERM; sleep 600 & echo $$ $! >&2; wait";
    const { message } = await startProcessPlant(command, { timeLimitSeconds: 1 }).catch((error) => error);
    expect(message).toMatch(/no reply within the time limit of 1 s/);
    const pids = /(\d+) (\d+)$/.exec(message).slice(1);
    await expect.poll(() => pids.filter(isRunning)).toEqual([]);
    expect(isRunning(String(process.pid))).toBe(true);
  });

  it("notices a crash while a process that the plant started still holds its output open", async () => {
    const message = await faultOf(
      'console.error(spawn("sleep", ["600"], { stdio: "inherit" }).pid); process.exit(1)',
    );
    expect(message).toMatch(/exited with code 1/);
    await expect.poll(() => isRunning(/\d+$/.exec(message)[0])).toBe(false);
  });
});

describe("parsePlantDescription", () => {
  it.each([
    [{ limitHz: 0.985 }, /limitHz: 0.985 is not a limit/],
    [{ stepSeconds: 1e-9 }, /durationSeconds/],
    [{ breakerDelaySeconds: 200 }, /breakerDelaySeconds: 200 outlasts/],
    [{ voltages: ["a", "a"] }, /voltages: "a" is used twice/],
    [{ loads: [{ name: "x", maxMW: 1 }] }, /Did you mean "maxMw"/],
  ])("refuses %j", (change, message) => {
    expect(() => parsePlantDescription({ ...description, ...change })).toThrow(message);
  });

  it("keeps a breaker delay, and assumes none", () => {
    expect(parsePlantDescription({ ...description, breakerDelaySeconds: 0.2 }).breakerDelaySeconds).toBe(0.2);
    expect(parsePlantDescription(description)).not.toHaveProperty("breakerDelaySeconds");
  });
});
