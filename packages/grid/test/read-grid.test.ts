import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { createGridPlant, parseGrid, readCseeFsGrid, readGrid } from "../src/index.js";
import { nadirOf, runStages, smallGrid } from "./small-grid.js";

const folder = mkdtempSync(join(tmpdir(), "drefc-grid-"));
afterAll(() => rmSync(folder, { recursive: true }));

const CASE = `function mpc = five
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  1 3 0 0 0 0 1 1 0 20 1 1.1 0.9;
  2 1 300 60 1 25 1 1 0 400 1 1.1 0.9;
  3 2 40 10 0 0 1 1 0 20 1 1.1 0.9;
  4 2 0 0 0 0 1 0.99 0 20 1 1.1 0.9;
  5 4 70 0 0 0 1 1 0 20 1 1.1 0.9;
];
mpc.gen = [
  1 100 0 Inf -Inf 1.02 100 1 500 0;
  1 50 0 Inf -Inf 1.02 100 1 500 0;
  2 30 5 0 0 1 100 1 50 0;
  3 160 0 99 -99 1.01 100 1 200 0;
  4 500 0 99 -99 1.05 100 0 900 0;
];
mpc.branch = [
  1 2 0.001 0.02 0 0 0 0 1.025 0 1;
  2 3 0.002 0.03 0.1 0 0 0 0 0 1;
  2 3 0.002 0.03 0.1 0 0 0 0 0 0;
  3 4 0 0.05 0 0 0 0 0 -3 1;
  4 5 0 0.05 0 0 0 0 0 0 1;
];
mpc.bus_name = { 'a'; 'b'; 'c'; 'd'; 'e' };
`;
const unit = (name, bus) => ({ name, bus, ratedMva: 500, inertiaSeconds: 5, transientReactancePu: 0.3 });

function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function readWith(caseContent, changes = {}) {
  write("five.m", caseContent);
  const dynamics = {
    network: { matpower: "five.m" },
    machines: [unit("G", 1)],
    loads: [{ name: "Load", bus: 2 }],
  };
  return readGrid(write("grid.json", JSON.stringify(smallGrid({ ...dynamics, ...changes }))));
}

describe("readGrid", () => {
  it("reads a grid whose network is written out", async () => {
    expect(await readGrid(write("plain.json", JSON.stringify(smallGrid())))).toEqual(parseGrid(smallGrid()));
  });

  it("reads the manual's example, which falls below its limit unless load is shed", async () => {
    const manual = readFileSync(new URL("../../../docs/grids.md", import.meta.url), "utf8");
    const plant = createGridPlant(
      await readGrid(write("manual.json", /```json\n(.*?)```/s.exec(manual)![1])),
    );
    for (const seed of [0, 1, 2, 3, 4]) {
      expect(nadirOf(runStages(plant, { seed }, [100]))).toBeLessThan(plant.description.limitHz);
      expect(nadirOf(runStages(plant, { seed }, [26], [74, 1]))).toBeGreaterThan(plant.description.limitHz);
    }
  });

  it("takes from a MATPOWER case what is in service, into a grid that needs no file", async () => {
    const grid = await readWith(CASE);
    expect(grid.network.buses.map(({ id }) => id)).toEqual([1, 2, 3, 4]);
    expect(grid.network.buses[1]).toEqual({ id: 2, shuntMw: 1, shuntMvar: 25 });
    expect(grid.network.branches.map(Object.values)).toEqual([
      [1, 2, 0.001, 0.02, 0, 1.025, 0],
      [2, 3, 0.002, 0.03, 0.1, 1, 0],
      [3, 4, 0, 0.05, 0, 1, -3],
    ]);
    expect(grid.network.injections).toEqual([
      { bus: 2, mw: 30, mvar: 5, slack: false },
      { bus: 3, mw: 160, mvar: 0, voltagePu: 1.01, slack: false },
    ]);
    expect(grid.machines).toMatchObject([{ mw: 150, voltagePu: 1.02, slack: true }]);
    expect(grid.loads).toMatchObject([
      { name: "Load", mw: 300, mvar: 60 },
      { name: "Load at bus 3", mw: 40, mvar: 10 },
    ]);
    expect(parseGrid(JSON.parse(JSON.stringify(grid)))).toStrictEqual(grid);
  });

  it("keeps a case's other generators at constant power, in a true steady state", async () => {
    const plant = createGridPlant(
      await readWith(CASE, { loads: [{ name: "Load", bus: 2, shed: { maxMw: 1 } }] }),
    );
    expect(runStages(plant, { seed: 0 }, [10, 1e-9])[10].frequencyHz).toBeCloseTo(50, 7);
  });

  it("pairs several devices at a bus with its generators in order, and lets a device state its own power", async () => {
    const machines = [unit("A", 1), unit("B", 1), { ...unit("C", 3), mw: 120 }, { ...unit("D", 4), mw: 10 }];
    expect((await readWith(CASE, { machines })).machines).toMatchObject([
      { mw: 100, slack: true },
      { mw: 50, slack: false },
      { mw: 120, voltagePu: 1.01 },
      { mw: 10, voltagePu: 0.99 },
    ]);
  });

  it.each([
    ["Windows line ends and a byte-order mark", `\ufeff${CASE.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\ufeff${CASE}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${CASE}`, "utf16le").swap16()],
    ["a comment in a legacy code page", Buffer.from(`% Düsseldorf\n${CASE}`, "latin1")],
    ["commas and tabs", CASE.replace(/(?<=\d) (?=[\d-])/g, ",\t")],
    ["rows without semicolons", CASE.replace(/(?<=\d);\n/g, "\n")],
    ["rows on one line", CASE.replaceAll(";\n  ", "; ")],
    ["continued rows", CASE.replace("2 1 300", "2 1 ... the town\n 300")],
    ["exponents", CASE.replace("300", "+3.E2").replace("0.001", "1d-3")],
    [
      "comments that hold tables",
      CASE.replace("mpc.gen", "%{\nmpc.gen = [1];\n%}\n% mpc.bus = [];\nmpc.gen"),
    ],
    ["the bare names of version 1", CASE.replaceAll("mpc.", "")],
  ])("reads a case with %s alike", async (_, content) => {
    expect(content).not.toBe(CASE);
    expect(await readWith(content)).toEqual(await readWith(CASE));
  });

  it.each([
    [
      "code that changes a table",
      `${CASE}mpc.branch(:, 3) = mpc.branch(:, 3) / 16;`,
      /line 26: code changes branch/,
    ],
    ["code that changes the case", `${CASE}mpc = scale_load(2, mpc);`, /line 26: code changes mpc/],
    ["a scaled table", CASE.replace("];\nmpc.gen", "] / 1e3;\nmpc.gen"), /line 10: code changes bus/],
    ["an expression", CASE.replace("300", "600/2"), /line 6: "600\/2" is not a number/],
    ["a decimal comma", CASE.replace("1.01", "1,01"), /line 15: this row of gen has 11 numbers/],
    ["a missing value", CASE.replace("300", "NaN"), /line 6: column 3 of bus is NaN/],
    ["an unknown bus", CASE.replace("3 4 0", "3 9 0"), /line 22: there is no bus 9/],
    ["a cut", CASE.slice(0, CASE.indexOf("3 160")), /line 11: gen has no closing bracket/],
    ["a DC line in service", `${CASE}mpc.dcline = [1 2 1 10 9];`, /line 26: DC lines/],
    ["no tables", "hello", /does not set mpc\.baseMVA/],
  ])("refuses a case with %s", async (_, content, message) => {
    await expect(readWith(content)).rejects.toThrow(message);
  });

  it("names a device that the case cannot give a power", async () => {
    await expect(readWith(CASE, { machines: [unit("G", 4)] })).rejects.toThrow(
      /"G" is at bus 4.*no generator/,
    );
    const three = ["A", "B", "C"].map((name) => unit(name, 1));
    await expect(readWith(CASE, { machines: three })).rejects.toThrow(/"A" is one of 3 devices.*has 2/);
  });

  it("names a case that is missing, or given in place of a grid", async () => {
    await expect(readWith(CASE, { network: { matpower: "gone.m" } })).rejects.toThrow(
      /Cannot read .*gone\.m/,
    );
    await expect(readGrid(write("five.m", CASE))).rejects.toThrow(/has no dynamics/);
  });
});

it("readCseeFsGrid refuses another case", async () => {
  await expect(readCseeFsGrid(write("other.m", CASE))).rejects.toThrow(/other\.m, taken as HFLF\.m.*"TP01"/);
});
