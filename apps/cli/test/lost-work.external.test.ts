import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { faultFile } from "../../../packages/recordings/test/scratch.js";
import { BIN, scratchFolder } from "./drefc.js";

// These need Linux: /dev/full is a full disk, and ulimit caps the size of files and the time.
const cwd = scratchFolder();
cpSync(new URL("fixtures/released", import.meta.url), cwd, { recursive: true });
const read = (name) => readFileSync(join(cwd, name), "utf8");
const progress = () =>
  existsSync(join(cwd, ".drefc-progress")) ? readdirSync(join(cwd, ".drefc-progress")) : [];
const PLANT = "--threads 1";

/** Runs a line of bash in which `drefc` has a minute of processor time. */
function shell(line, nodeOptions = "") {
  const define = `drefc() { "${process.execPath}" ${nodeOptions} "${BIN}" "$@"; }`;
  return spawnSync("bash", ["-c", `set -o pipefail; ulimit -t 60; ${define}; ${line}`], {
    cwd,
    encoding: "utf8",
  });
}

describe("an output that cannot be written", () => {
  it.each([
    `shed fit study.json --calibrate 99999 ${PLANT} --out study.json/c.json`,
    `evaluate controller.json --events 99999 ${PLANT} --report /proc/none/r.html`,
    `design --control shed --training-events 9999 ${PLANT} --out study.json`,
  ])("is refused before the work: %s", (line) => {
    expect(shell(`drefc ${line}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^drefc: Cannot write [^\n]*\n$/),
    });
  });

  it("leaves the progress of a calibration, which --resume turns into the controller", () => {
    expect(shell("drefc simulate --out trained --events 30 --threads 1").status).toBe(0);
    // A small model is quick to fit.
    const study = JSON.parse(read("trained/study.json"));
    const small = {
      ...study,
      columns: { ...study.columns, voltages: [] },
      horizonSeconds: 8,
      windowSeconds: 0.3,
    };
    writeFileSync(join(cwd, "trained/study.json"), JSON.stringify(small));
    const fit = "drefc shed fit trained/study.json --calibrate 40 --threads 1";
    expect(shell(`${fit} --out /dev/full`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Add --resume.*\/dev\/full: the disk is full/s),
    });
    expect(shell(`${fit} --out late.json --resume`)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("resuming with 40 of 40"),
    });
    expect([JSON.parse(read("late.json")).calibration, progress()]).toEqual([expect.anything(), []]);
  });
});

describe("standard output", () => {
  const evaluate = `drefc shed evaluate controller.json --events 2 --methods drefc,none ${PLANT}`;

  it("may close, with standard error, and the report is still written", () => {
    expect(shell(`${evaluate} --report r.html 2>&1 | true`).status).toBe(0);
    expect(read("r.html")).toContain("</html>");
  });

  it("ends a live command when it closes", () => {
    const { nominalHz, columns } = JSON.parse(read("regulator.json")).reading;
    const endless = `for (let step = 0; ; step++) {
      const frequencyHz = ${nominalHz} - 0.03 * Math.min(20, Math.max(0, (step % 300) - 50));
      const sample = { timeSeconds: step / 10, frequencyHz, voltagesPu: [${columns.voltages.map(() => 1)}] };
      require("node:fs").writeFileSync(1, JSON.stringify(sample) + "\\n");
    }`;
    writeFileSync(join(cwd, "feed.cjs"), endless);
    const { stdout } = shell(
      `"${process.execPath}" feed.cjs 2>/dev/null | drefc run regulator.json | head -1 >/dev/null; echo \${PIPESTATUS[1]}`,
    );
    expect(stdout).toBe("0\n");
  });

  it.each(["--version", "--help", "shed decide controller.json simulated.csv --json"])(
    "gives a message and exit code 1 on a full disk: %s",
    (line) => {
      const { status, stderr } = shell(`drefc ${line} >/dev/full`);
      expect([status, stderr.match(/^(drefc:| +at ).*/gm)]).toEqual([
        1,
        [expect.stringContaining("standard output: the disk is full")],
      ]);
    },
  );

  it("gives exit code 1 on a disk that takes only a part", () => {
    expect(shell("ulimit -f 1; drefc inspect simulated.csv >part.txt")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Cannot write to standard output"),
    });
  });

  it("leaves the progress of an evaluation that it has lost", () => {
    expect(shell(`${evaluate} --json --progress-dir kept >/dev/full`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Add --resume"),
    });
    expect(readdirSync(join(cwd, "kept"))).toHaveLength(1);
  });
});

describe("under a cap on memory and time", () => {
  const capped = (line) => shell(`ulimit -t 20; ${line}`, "--max-old-space-size=256");
  writeFileSync(join(cwd, "deep.json"), `${"[".repeat(200_000)}${"]".repeat(200_000)}`);
  writeFileSync(join(cwd, "nan.json"), read("study.json").replace(/"limitHz": [\d.]+/, '"limitHz": NaN'));
  writeFileSync(join(cwd, "blank.csv.gz"), gzipSync(`t,f\n0,50\n1,49\n2,49\n${"\n".repeat(2 ** 21)}`));

  it.each([
    ["fit deep.json", "limit of 100"],
    ["fit nan.json", /line \d+, column \d+/],
    ["fit /dev/zero", "larger than the limit"],
    ["inspect blank.csv.gz", "500 times its size"],
    [`evaluate controller.json --events 1e9 ${PLANT}`, "a million"],
    [`design --control shed --confidence 0.99999999 ${PLANT}`, "limit of a million"],
    [`design --control shed --training-events 500000 ${PLANT}`, "more than a fit can read"],
  ])("%s is refused with exit code 2", (line, message) => {
    expect(capped(`drefc ${line}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });

  it("far-cell.xlsx is read", () => {
    expect(JSON.parse(capped(`drefc inspect "${faultFile("files/far-cell.xlsx")}" --json`).stdout).rows).toBe(
      200,
    );
  });
});
