import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { serveSamples } from "@drefc/pmu";
import { expect, it, onTestFinished } from "vitest";
import { BIN, jsonLines, scratchFolder } from "./drefc.js";

const cwd = scratchFolder();
const REGULATOR = fileURLToPath(
  new URL("../../dc-regulation/test/fixtures/regulator-v1.json", import.meta.url),
);
const { columns, usualVoltagesPu } = JSON.parse(readFileSync(REGULATOR, "utf8")).reading;

/** Runs the command without holding up this process, which may be its PMU. */
function drefc(args, input = "") {
  return new Promise((resolve) => {
    const done = (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr });
    execFile(process.execPath, [BIN, ...args], { cwd }, done).stdin.end(input);
  });
}

const SAMPLES = Array.from({ length: 60 }, (_, step) => {
  const since = Math.max(0, step / 10 - 2);
  const frequencyHz = Math.fround(50 - 0.4 * since * Math.exp(-since / 6));
  return {
    timeSeconds: step / 10,
    frequencyHz,
    voltagesPu: usualVoltagesPu.map((pu) => pu - (since > 0 ? 0.005 : 0)),
  };
});

/** A PMU that sends those samples in volts. */
async function servePlant(voltages, scheme = "tcp") {
  const samples = SAMPLES.map((sample) => ({
    ...sample,
    voltagesPu: sample.voltagesPu.map((pu) => 127_000 * pu),
  }));
  const server = await serveSamples({
    url: `${scheme}://127.0.0.1:0`,
    id: 9,
    name: "North",
    nominalHz: 50,
    stepSeconds: 0.1,
    voltages,
    samples,
    speed: 20,
  });
  onTestFinished(() => server.close());
  return ["--pmu", server.url, "--id", "9", "--seconds", "6"];
}

it("drefc run acts on a PMU as on the same samples in JSON, with channels named as in the study or by hand", async () => {
  const totals = ({ stdout }) => jsonLines(stdout).map(({ totalMw }) => totalMw);
  const expected = totals(
    await drefc(["run", REGULATOR], SAMPLES.map((sample) => JSON.stringify(sample)).join("\n")),
  );
  expect(Math.max(...expected)).toBeGreaterThan(50);
  const names = ["A", "B", "C", "D", "E", "F"];
  const runs = [
    await drefc(["run", REGULATOR, ...(await servePlant(columns.voltages))]),
    await drefc([
      "dc",
      "run",
      REGULATOR,
      ...(await servePlant(names, "udp")),
      "--voltages",
      names.join(),
      "--base-kv",
      "127",
    ]),
  ];
  for (const run of runs)
    expect([run.stderr, totals(run)]).toEqual(["", expected.map((mw) => expect.closeTo(mw, 0))]);
});

it("drefc run refuses channels that do not fit, and says which there are", async () => {
  const pmu = await servePlant(["VA", "VB"]);
  const refusals = [
    [pmu, /no voltage called "v_bus1_pu". Choose from "VA", "VB"/],
    [[...pmu, "--voltages", "VA"], /reads 6 voltages/],
    [["--id", "9"], /Give --pmu too/],
  ];
  for (const [args, message] of refusals) {
    expect(await drefc(["run", REGULATOR, ...args])).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  }
});

it("drefc record writes volts as a file that inspect reads", async () => {
  const pmu = await servePlant(["VA", "VB", "VC", "V1", "Line 2", "Bus, west"]);
  const { stdout } = await drefc(["record", ...pmu, "--out", "volts.csv", "--json"]);
  expect(JSON.parse(stdout)).toMatchObject({ path: "volts.csv", rows: 60 });
  const inspected = await drefc(["inspect", "volts.csv"]);
  expect(inspected).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(SAMPLES.at(-1).frequencyHz.toFixed(3)),
  });
  expect(inspected.stdout).toMatch(/VA_kv[^]*Bus, west_kv/);
});

it("drefc simulate --serve plays a scenario, and Ctrl-C keeps what drefc record has so far", async () => {
  const server = spawn(process.execPath, [BIN, "simulate", "--serve", "0", "--json"], { cwd });
  onTestFinished(() => void server.kill());
  const { url } = JSON.parse(String(await once(server.stdout, "data")));
  expect(url).toMatch(/^tcp:\/\/127\.0\.0\.1:\d+$/);
  const endless = spawn(process.execPath, [BIN, "record", "--pmu", url, "--out", "endless.csv"], { cwd });
  onTestFinished(() => void endless.kill());
  await drefc(["record", "--pmu", url, "--id", "1", "--seconds", "4", "--out", "played.csv"]);
  endless.kill("SIGINT");
  expect(await once(endless, "exit")).toEqual([0, null]);

  const [played, kept] = ["played.csv", "endless.csv"].map((name) =>
    readFileSync(join(cwd, name), "utf8")
      .trim()
      .split("\n")
      .map((line) => line.split(",").slice(1)),
  );
  expect([played.length, played[0]]).toEqual([41, ["frequency_hz", ...columns.voltages]]);
  expect([Number(played[1][0]), played[40][0] < 49.7]).toEqual([expect.closeTo(50, 2), true]);
  expect(kept.slice(0, 3)).toEqual(played.slice(0, 3));
});
