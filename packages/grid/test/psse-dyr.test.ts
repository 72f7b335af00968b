import { describe, expect, it } from "vitest";
import { createGridPlant, describeImport } from "../src/index.js";
import { DYR, EXAMPLE_DYR, EXAMPLE_RAW, importText, writeRaw } from "./psse-case.js";

const gridOf = async (dyr, raw = writeRaw(33)) => (await importText(raw, dyr)).grid;
const rowsOf = (grid, model) => grid.imported.models.filter((row) => row.model === model);
const plain = await gridOf(DYR);
const GENROU = "2 'GENROU' 1 6 0.05 0.6 0.08 3.5 1 1.8 1.7 0.3 0.5 0.22 0.15 0.1 0.4 /\n";

describe("a DYR file", () => {
  it("gives each unit its models, and the machine its H, D and x′", async () => {
    const { machines } = await gridOf(DYR.replace(/2 'GENCLS'.*/, GENROU));
    expect(machines[0].models[1]).toEqual({
      model: "TGOV1",
      parameters: { R: 0.05, T1: 0.5, VMAX: 1, VMIN: 0, T2: 2, T3: 7, Dt: 0 },
    });
    expect(machines[1]).toMatchObject({ inertiaSeconds: 3.5, dampingPu: 1, transientReactancePu: 0.3 });
    expect(machines[1].models[0].parameters).toMatchObject({ Tdop: 6, Xqp: 0.5, Xdpp: 0.22, S12: 0.4 });
  });

  it.each([
    ["a value on each line", DYR.replaceAll(" ", "\r\n")],
    ["commas at either end of lines", DYR.replaceAll(" ", ", ").replace(", 0.5,", "\n, 0.5,\n")],
    ["comments", `/ the units\n@! governors\n${DYR.replaceAll("/", "/ it's 'one' / 2")}`],
    [
      "small letters, and padded or quoted names",
      DYR.replace("'TGOV1' 1", "\"tgov1 \" '1 '").replace("'GENCLS'", "GENCLS"),
    ],
  ])("is read alike with %s", async (_, dyr) => {
    expect(await gridOf(dyr)).toEqual(plain);
  });

  it.each([
    ["0.05 0.5", "0.05\n x", /my\.dyr, line 2, in TGOV1: T1 is "x"/],
    ["2 7 0 /", "2 7 /", /line 2, in TGOV1: there are 6 values, and the model takes 7/],
    ["2 7 0 /", "2 7 0", /line 2, in TGOV1: value 9 is "GENCLS". End the record with a slash/],
    ["4 0 /", "4 0", /line 3: the record that begins here has no slash/],
    ["0.05 0.5", "0 0.5", /line 2, in TGOV1: R is 0/],
    ["0.05 0.5", "0.05 -0.5", /line 2, in TGOV1: T1 is -0.5/],
    ["1 4 0", "1 -4 0", /line 3, in GENCLS: H, D and X′d are -4/],
    [/GENCLS/g, "GENXYZ", /no unit in service has a GENROU/],
  ])("names the line of a fault (%#)", async (old, text, message) => {
    await expect(gridOf(DYR.replace(old, text))).rejects.toThrow(message);
  });
});

it.each([
  [57, 1],
  [59.2, 0.4],
  [59.8, 0.3],
])("drafts a first decision that suits a limit of %d Hz", async (limitHz, seconds) => {
  const { grid } = await importText(EXAMPLE_RAW, EXAMPLE_DYR, { limitHz });
  expect(createGridPlant(grid).description.actAfterSeconds).toBe(seconds);
});

describe("nothing is dropped silently:", () => {
  it.each([
    ["1 'WEHGOV' 1 1 2 3 /", "WEHGOV"],
    ["1 'USRMDL' 1 'MYGOV' 5 0 0 2 1 0 1 2 /", "MYGOV"],
    ["1 'XYZ' 1 1 /", "XYZ"],
  ])("the unknown governor %s on most of the generation is a loud warning", async (record, name) => {
    const grid = await gridOf(DYR.replace(/1 'TGOV1'.*/, record));
    expect(rowsOf(grid, name)).toMatchObject([{ treatment: "ignored", count: 1, mw: 280 }]);
    expect(grid.imported.warnings).toContainEqual(
      expect.stringMatching(`^DO NOT RELY.*UNKNOWN GOVERNORS ON 93.3 %.*${name}; 280 MW`),
    );
  });

  it("an unknown exciter gets a stand-in, and an unknown stabiliser none", async () => {
    const grid = await gridOf(`${DYR}${GENROU}2 'AC7B' 1 1 /\n2 'PSS4B' 1 1 /`);
    expect(grid.machines[1].models.map(({ model }) => model)).toEqual(["GENROU", "SEXS"]);
    expect(["AC7B", "PSS4B"].map((model) => rowsOf(grid, model)[0].treatment)).toEqual([
      "approximated",
      "ignored",
    ]);
    expect(rowsOf(grid, "GENCLS").map(({ note }) => note)).toEqual([undefined, "a later record replaces it"]);
  });

  it("a unit with no record is netted, and can still trip", async () => {
    const { grid, trips } = await importText(writeRaw(33), DYR.replace(/2 'GENCLS'.*/, ""));
    expect(grid.renewables).toMatchObject([{ name: "2:1", mw: 20, zip: [0, 1, 0] }]);
    expect(rowsOf(grid, "Unit with no generator model")).toMatchObject([
      { treatment: "approximated", mw: 20 },
    ]);
    expect(trips.map(({ unit }) => unit)).toEqual(["2:1"]);
  });

  it("models of loads, of lines and of missing units are counted", async () => {
    const grid = await gridOf(`${DYR}0 'LDFRAL' * 1 0 1 0 /\nLine 'Toggle' Line_1 2 /\n8 'GENCLS' 1 3 0 /`);
    expect([rowsOf(grid, "LDFRAL")[0].mw, rowsOf(grid, "TOGGLE")[0].count]).toEqual([300, 1]);
    expect(grid.imported.warnings[0]).toMatch(
      /units that the RAW file lacks, such as 8:1 \(.*my\.dyr, line 6\)/,
    );
  });

  it("a limit that the dispatch passes is named", async () => {
    const grid = await gridOf(DYR.replace("0.5 1 0", "0.5 0.4 0"));
    expect(grid.imported.warnings).toContainEqual(expect.stringMatching(/beyond a limit.*: 1:1\./));
  });

  it("a case with no dynamics gets typical ones, and a loud warning", async () => {
    const grid = await gridOf("");
    expect(grid.imported.models.map(({ treatment }) => treatment)).toEqual(Array(3).fill("approximated"));
    expect(grid.imported.warnings[0]).toMatch(/^DO NOT RELY.*NO DYNAMIC DATA/);
  });

  it("each shaft of a cross-compound set gets its own stages", async () => {
    const grid = await gridOf(
      DYR.replace(/1 'TGOV1'.*/, "1 IEEEG1 1 2 '1' 20 0 0 .1 .1 -.1 1 0 .3 .3 0 7 .2 .1 .5 0 .4 0 0 0 /"),
    );
    expect(grid.machines.map(({ models }) => models[1].parameters)).toMatchObject([
      { K1: 0.6, K3: 0.4, K5: 0 },
      { K1: 0, K3: 0.2, K5: 0.8 },
    ]);
  });

  it("the table of the example has every record, and the drafts follow it", async () => {
    const result = await importText(EXAMPLE_RAW, EXAMPLE_DYR);
    expect(result.grid.imported.models.reduce((sum, { count }) => sum + count, 0)).toBe(
      EXAMPLE_DYR.split("/").length - 1,
    );
    expect(describeImport(result)).toMatch(
      /GGOV1 +exact +2 +420\n[^]*103:1 +trips +340 +58\.8\d\d Hz.*crosses the limit[^]*Area 1 COAST/,
    );
  });
});
