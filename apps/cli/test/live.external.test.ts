import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { BIN, drefc, jsonLines } from "./drefc.js";

const fixture = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const FILES = {
  dc: fixture("dc-regulation/test/fixtures/regulator-v1.json"),
  shed: fixture("load-shedding/test/fixtures/controller-v1.json"),
};

/** Forty seconds with a dip at 2 s, as rows in either shape. */
function dip(control, { from = 0, rate = 0.25, named = false } = {}) {
  const { columns, nominalHz } = JSON.parse(readFileSync(FILES[control], "utf8")).reading;
  return Array.from({ length: 400 }, (_, step) => {
    const since = Math.max(0, step / 10 - 2);
    const [time, hz] = [from + step / 10, nominalHz - rate * since * Math.exp(-since / 4)];
    const voltage = since > 0 ? 0.97 : 1;
    if (!named)
      return JSON.stringify({
        timeSeconds: time,
        frequencyHz: hz,
        voltagesPu: columns.voltages.map(() => voltage),
      });
    const voltages = Object.fromEntries(columns.voltages.map((name) => [name, voltage]));
    return JSON.stringify({ [columns.time]: time, [columns.frequency]: hz, ...voltages });
  });
}

const run = (control, lines) => drefc([control, "run", FILES[control]], { input: lines.join("\n") });

describe.each(["dc", "shed"])("drefc %s run", (control) => {
  const clean = run(control, dip(control));

  it("acts alike on the study's column names, and through any rubbish between the samples", () => {
    expect([clean.status, clean.stderr]).toEqual([0, ""]);
    expect(jsonLines(clean.stdout)[0]).toMatchObject({ event: 1, status: "ok" });
    const dirty = run(
      control,
      dip(control, { named: true }).flatMap((line) => [line, "{oops", "", "[1]", `${line}\r`]),
    );
    expect([dirty.status, dirty.stdout]).toEqual([0, clean.stdout]);
    expect(dirty.stderr).toMatch(/^warning: line 2: Dropped a line that is not JSON/);
    expect(dirty.stderr).toMatch(/In all: 800 malformed, 400 repeated\.\n$/);
    expect(dirty.stderr.split("\n").length).toBeLessThan(20);
  });

  it("ends with code 3 when the limit could not be met", () => {
    const { status, stdout } = run(control, dip(control, { rate: 3 }));
    expect(status).toBe(3);
    expect(
      jsonLines(stdout).some(({ status, shortfallHz }) => status === "insufficient" && shortfallHz > 0),
    ).toBe(true);
  });

  it("writes an action while its input is still open", async () => {
    const child = spawn(process.execPath, [BIN, control, "run", FILES[control]]);
    child.stdin.write(`${dip(control).slice(0, 40).join("\n")}\n`);
    const [chunk] = await once(child.stdout, "data");
    child.stdin.end();
    expect(String(chunk).split("\n")[0]).toBe(clean.stdout.split("\n")[0]);
    expect((await once(child, "exit"))[0]).toBe(0);
  });
});

it("drefc shed run fires once for each event", () => {
  const { stdout } = run("shed", [...dip("shed"), ...dip("shed", { from: 40 })]);
  expect(jsonLines(stdout).map(({ event, timeSeconds }) => [event, timeSeconds])).toEqual([
    [1, 3],
    [2, 43],
  ]);
});
