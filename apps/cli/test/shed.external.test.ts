import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { drefc, jsonLines, scratchFolder } from "./drefc.js";

const cwd = scratchFolder();
const run = (line) => drefc(line.split(" "), { cwd });
const read = (name) => readFileSync(join(cwd, name), "utf8");
const edit = (from, to, change) =>
  writeFileSync(join(cwd, to), JSON.stringify(change(JSON.parse(read(from)))));

let fit;
beforeAll(() => {
  expect(run("simulate --out . --events 100 --threads 1").status).toBe(0);
  fit = run("shed fit study.json --out controller.json");
});

describe("drefc shed fit", () => {
  it("prints the error, the mixture, γ, ζ and the coverage of the controller that it writes", () => {
    expect(fit.status, fit.stderr).toBe(0);
    expect(fit.stdout).toMatch(/Out-of-sample error.*Error mixture.*γ.*ζ.*Coverage/s);
    expect(fit.stdout).toContain(
      `${(1000 * JSON.parse(read("controller.json")).margin.marginHz).toFixed(1)} mHz above`,
    );
  });

  it("calibrates on the plant when asked", () => {
    const calibrated = run("shed fit study.json --out plant.json --calibrate 90 --threads 1 --json");
    expect(JSON.parse(calibrated.stdout)).toMatchObject({ errorSource: "plant", gammaSource: "calibrated" });
    const released = readFileSync(new URL("fixtures/released/shed-fit.json", import.meta.url), "utf8");
    expect(Object.keys(JSON.parse(calibrated.stdout))).toEqual(
      expect.arrayContaining(Object.keys(JSON.parse(released))),
    );
  });

  it("names a misspelt key, and leaves the controller as it was", () => {
    const before = read("controller.json");
    edit("study.json", "misspelt.json", (study) => ({ ...study, confidense: 0.99 }));
    const { status, stderr } = run("shed fit misspelt.json --out controller.json");
    expect([status, stderr]).toEqual([2, expect.stringContaining('Did you mean "confidence"')]);
    expect(read("controller.json")).toBe(before);
  });

  it.each([
    ["--out simulated.csv", "would replace"],
    ["--out unused.json --grid grid.json", "no effect without --calibrate"],
  ])("refuses %s", (options, message) => {
    const { status, stderr } = run(`shed fit study.json ${options}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(existsSync(join(cwd, "unused.json"))).toBe(false);
  });
});

describe("drefc shed decide", () => {
  let whole;
  beforeAll(() => {
    whole = jsonLines(run("shed decide controller.json simulated.csv --json").stdout);
  });
  const keepRows = (name, keep) => {
    const [header, ...rows] = read("simulated.csv").trim().split("\n");
    const kept = rows.filter((row) => keep(row.split(",")[0], Number(row.split(",")[1])));
    writeFileSync(join(cwd, name), [header, ...kept].join("\n"));
  };

  it("gives the same line for each event when everything after the decision is cut off", () => {
    keepRows("cut.csv", (_, seconds) => seconds < 2.55);
    expect(whole).toHaveLength(100);
    expect(jsonLines(run("shed decide controller.json cut.csv --json").stdout)).toEqual(whole);
  });

  it("exits with 3, and still gives every line, when everything is not enough", () => {
    edit("controller.json", "small.json", (c) => ({
      ...c,
      resources: c.resources.map((r) => ({ ...r, maxMw: 5 })),
    }));
    const { status, stdout } = run("shed decide small.json simulated.csv --json");
    const lines = jsonLines(stdout);
    const insufficient = lines.filter((line) => line.status === "insufficient");
    expect([status, lines.length]).toEqual([3, 100]);
    expect(insufficient.length).toBeGreaterThan(10);
    expect(insufficient.filter(({ totalMw, shortfallHz }) => totalMw !== 30 || !(shortfallHz > 0))).toEqual(
      [],
    );
  });

  it("gives an event that ends too soon a line without an amount, and decides the rest", () => {
    keepRows("short.csv", (event, seconds) => seconds < (event === whole[1].event ? 2 : 3));
    const { status, stdout, stderr } = run("shed decide controller.json short.csv --json");
    const unusable = expect.objectContaining({ event: whole[1].event, status: "unusable", totalMw: null });
    expect(jsonLines(stdout)).toEqual(whole.with(1, unusable));
    expect([status, stderr]).toEqual([2, expect.stringContaining(`event ${whole[1].event}`)]);
  });
});

describe("drefc shed evaluate", () => {
  it("compares every method on the same scenarios, alike for one thread and two", () => {
    const [one, two] = [1, 2].map((threads) =>
      run(`shed evaluate controller.json --events 24 --json --threads ${threads}`),
    );
    expect(two.stdout).toBe(one.stdout);
    const { methods, shifted } = JSON.parse(one.stdout);
    expect(Object.keys(methods).join()).toBe(
      "drefc,paper,robust,robustNadir,noMargin,relays,tunedRelays,rocof,none,hindsight",
    );
    expect(methods.hindsight).toMatchObject({
      events: 24,
      safeShare: 1,
      safeLowerBound: expect.closeTo(0.05 ** (1 / 24), 9),
    });
    expect(methods.none.safeShare).toBeLessThan(methods.drefc.safeShare);
    expect(methods.drefc.meanCost).toBeLessThan(methods.robust.meanCost);
    expect(shifted.methods.radius1.meanMw).toBeGreaterThan(shifted.methods.radius0.meanMw);
  });
});
