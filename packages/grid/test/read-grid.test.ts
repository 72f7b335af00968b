import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { faultFile } from "../../recordings/test/scratch.js";
import { createGridPlant, parseGrid, readCseeFsGrid, readGrid, solvePowerFlow } from "../src/index.js";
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
    [
      "code that leaves its tables alone",
      `${CASE}define_constants;\nkv = mpc.bus(1, BASE_KV)';\nmpc.gencost(:, 5) = 0;\nold.bus = [1];\nif kv >= 20, disp('50% [high'); end\nend\n`,
    ],
    ["a second function", `${CASE}function mpc = other\nmpc.bus = [1];`],
    ["another name for its struct", CASE.replaceAll("mpc", "net")],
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
    ...[
      "[mpc.bus, mpc.gen] = scale_load(1.2, mpc.bus, mpc.gen);",
      "[mpc, info] = modify(mpc);",
      "for k = 1:5, mpc.bus(k, 3) = 0; end",
      "x = 2, mpc.gen(mpc.gen(:, 1) == 3, 2) = x;",
      "mpc.('bus')(2, 3) = 1;",
      "mpc(1).baseMVA = 10;",
      "mpc.baseMVA *= 2;",
      "disp('100%'); mpc.bus(2, 3) = 1;",
      "if x, mpc.dcline = [1 2 0 0 0]; end",
      "if (x) mpc.bus(2, 3) = 1; end",
      "eval('mpc.bus(2, 3) = 1');",
      "apply_winter_peak",
      "load winter.mat",
    ].map((code) => [code, CASE + code, /line 26: code (may )?change/]),
    ["two slacks", CASE.replace("3 2 40", "3 3 40"), /2 buses of type 3: 1, 3/],
    [
      "an island with no generator",
      CASE.replace("-3 1;", "-3 0;"),
      /island of bus 4 .* type of its buses to 4/,
    ],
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

describe("a case's power flow is MATPOWER's", () => {
  const flowOf = async (name) => {
    const warnings = [];
    const grid = await readGrid(faultFile(`grids/${name}.json`), {
      onWarning: (text) => warnings.push(text),
    });
    return { grid, warnings, voltages: solvePowerFlow(grid).buses.map(({ voltagePu }) => voltagePu) };
  };

  it("behind the 150° of shift150.json", async () => {
    expect((await flowOf("shift150")).voltages[2]).toBeCloseTo(1.01, 3);
  });

  it("or is refused, as scaled.json is", async () => {
    await expect(flowOf("scaled")).rejects.toThrow(/scaled\.m, line 16: code changes bus/);
  });

  it("from the first PV bus in slack-off.json", async () => {
    expect(await flowOf("slack-off")).toMatchObject({
      grid: { machines: [{ bus: 2, slack: true }] },
      warnings: [expect.stringContaining("first PV bus, 2")],
    });
  });

  it("at the last set point in two-vg.json", async () => {
    const { voltages, warnings } = await flowOf("two-vg");
    expect([voltages[1], warnings]).toEqual([
      expect.closeTo(0.99, 9),
      [expect.stringMatching(/line 10: bus 2 .* 1.02 and 0.99/)],
    ]);
  });

  it.each([
    ["a machine at a PQ bus", { machines: [unit("G", 1), unit("H", 2)] }],
    ["a converter at a PV bus", { renewables: [{ name: "Wind", bus: 3, ratedMw: 200 }] }],
    [
      "a converter at the slack",
      { machines: [unit("G", 3)], renewables: [{ name: "Wind", bus: 1, ratedMw: 500 }] },
    ],
  ])("with %s, though the case stores a flat start", async (_, changes) => {
    const voltagesOf = (grid) => solvePowerFlow(grid).buses.map(({ voltagePu }) => voltagePu);
    const plain = voltagesOf(await readWith(CASE));
    expect(voltagesOf(await readWith(CASE, changes))).toEqual(plain.map((pu) => expect.closeTo(pu, 7)));
  });
});

it("readCseeFsGrid refuses another case", async () => {
  await expect(readCseeFsGrid(write("other.m", CASE))).rejects.toThrow(/other\.m, taken as HFLF\.m.*"TP01"/);
});
