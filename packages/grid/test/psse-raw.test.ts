import { describe, expect, it } from "vitest";
import { solvePowerFlow, traceTrip } from "../src/index.js";
import { DYR, EXAMPLE_DYR, EXAMPLE_RAW, importText, writeRaw } from "./psse-case.js";

const gridOf = async (...args) => (await importText(...args)).grid;
const flowOf = async (...args) => solvePowerFlow(await gridOf(...args));
const near = (value, digits = 7) =>
  JSON.parse(JSON.stringify(value), (_, entry) =>
    typeof entry === "number" ? expect.closeTo(entry, digits) : entry,
  );
const rowOf = (grid, model) => grid.imported.models.find((row) => row.model === model);
const plain = await gridOf(writeRaw(33));

describe("a RAW file", () => {
  it("gives its equipment in service", () => {
    expect(plain.network.buses.map(({ shuntMvar }) => shuntMvar)).toEqual([1, 0, 35]);
    expect(plain.network.branches).toEqual([
      { from: 1, to: 3, resistancePu: 0.002, reactancePu: 0.03, chargingPu: 0.1, ratio: 1, shiftDegrees: 0 },
      { from: 3, to: 2, resistancePu: 0.001, reactancePu: 0.05, chargingPu: 0, ratio: 1.05, shiftDegrees: 0 },
    ]);
    expect(plain.machines).toMatchObject([
      {
        name: "1:1",
        slack: true,
        voltagePu: 1.02,
        ratedMva: 500,
        maxMw: 450,
        transientReactancePu: 0.3,
        inertiaSeconds: 5,
      },
      { name: "2:1", slack: false, mw: 20, inertiaSeconds: 4 },
    ]);
    expect(plain.imported.warnings).toEqual([
      expect.stringMatching(/not a solution: bus \d is out by \d+ MVA/),
    ]);
  });

  it.each([30, 31, 32, 34, 35])("gives the same grid in revision %d", async (revision) => {
    expect(await gridOf(writeRaw(revision))).toEqual(plain);
  });

  it.each([
    ["blanks for commas", (text) => text.replaceAll(",", "  ")],
    ["tabs and double quotes", (text) => text.replaceAll(",", "\t,").replaceAll("'", '"')],
    ["CRLF and a Ctrl-Z", (text) => `${text.replaceAll("\n", "\r\n")}\r\n\x1a`],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    [
      "names in Latin-1 with commas, slashes and apostrophes",
      (text) => Buffer.from(text.replace("'B1'", "'O'NEIL, Å/B'"), "latin1"),
    ],
    ["Fortran's exponents", (text) => text.replace("0.002,0.03", ".2D-2,3.0-2")],
    [
      "empty fields and comments",
      (text) => text.replace("3,'1',1,1,1,300,60", "3,,,,,300,60 / it's, a load\n\n@! note"),
    ],
    ["a metered end", (text) => text.replace("1,3,'1'", "1,-3,'1'")],
    ["no revision", (text) => text.replace("0,100,33,0,1,60", "0 100.0")],
    [
      "an isolated bus with equipment",
      () =>
        writeRaw(33, {
          bus: ["9,'',230,4"],
          load: ["9,'1',1,1,1,50"],
          generator: ["9,'1',50"],
          branch: ["3,9,'1',0,0.1"],
        }),
    ],
    [
      "equipment out of service",
      () =>
        writeRaw(33, {
          load: ["3,'2',0,1,1,50"],
          shunt: ["3,'2',0,0,9"],
          switched: ["1,1,0,0,1,1,0,100,'',9"],
          generator: ["2,'2',9,0,9,9,1,0,9,0,1,0,0,1,0"],
        }),
    ],
    [
      "a load behind a line of zero impedance",
      () => writeRaw(33, { bus: ["9,'',230,1"], branch: ["3,9,'1',0,0"] }, { load: ["9,'1',1,1,1,300,60"] }),
    ],
    [
      "a load behind a switch",
      () =>
        writeRaw(
          35,
          { bus: ["9,'',230,1"], switch: ["3,9,'1',0.0001", `1,9,'1',0.0001,${"0,".repeat(12)}0`] },
          { load: ["9,'1',1,1,1,300,60"] },
        ),
    ],
  ])("is read alike with %s", async (_, change) => {
    expect(await flowOf(change(writeRaw(33)))).toEqual(near(solvePowerFlow(plain)));
  });

  it.each([
    ["3,'1',1,1,1,300,60", "3,'1',1,1,1,3o0,60", /my\.raw, line 8, in the load data: PL is "3o0"/],
    [
      "3,'1',1,1,1,300,60",
      "7,'1',1,1,1,300,60",
      /line 8, in the load data: I is 7, and there is no such bus/,
    ],
    ["2,'B2'", "1,'B2'", /line 5, in the bus data: bus 1 is listed twice/],
    [
      "1,3,'1',0.002,0.03,0.1,9,9,9,0,0.01,0,0,1",
      "1,3,'1',0.002",
      /line 15, in the branch data: X is missing/,
    ],
    ["3,2,0,'1',1", "3,2,0,'1',4", /line 18, in the transformer data: CW is 4/],
    [/\n1\.05,0,0\n[^]*/, "", /line 19: the file ends within a record of the transformer data/],
    ["0,100,33", "0,100,36", /line 1, .* the revision is 36/],
    ["0,100,33", "1,100,33", /not one of changes/],
  ])("names the line of a fault (%#)", async (old, text, message) => {
    await expect(importText(writeRaw(33).replace(old, text))).rejects.toThrow(message);
  });

  it("warns when it stops with no end marked", async () => {
    const grid = await gridOf(writeRaw(33).replace(/\n0 \/ END OF transformer[^]*/, ""));
    expect(grid.imported.warnings[0]).toMatch(/stops in its transformer data/);
  });

  it("counts substations, and reads past GNE devices", async () => {
    const substation = ["1,'S',0,0,0.1", "1,'N',3,1", "0", "1,2,'1','SW',2,1", "0", "3,1,'L','1'", "0"];
    const grid = await gridOf(
      writeRaw(35, {
        gne: ["'G','M',1,3,11,0,0", "1,1,3", "0,0,0,0,0,0,0,0,0,0", "0"],
        substation: [...substation, ...substation],
      }),
    );
    expect([rowOf(grid, "GNE device").count, rowOf(grid, "Substation").count]).toEqual([1, 2]);
  });
});

describe("a transformer", () => {
  // 250 MVA, 241.5 kV on a 220 kV winding to 19 kV on a 21 kV one, 0.4 % and 12 % on its own base, with a core.
  const windings = {
    1: ["1.05,220,5", "0.95,21"],
    2: ["241.5,220,5", "19,21"],
    3: [`${241.5 / 220},220,5`, `${19 / 21},21`],
  };
  const impedances = { 1: "0.0016,0.048,250", 2: "0.004,0.12,250", 3: `1e6,${Math.hypot(0.004, 0.12)},250` };
  const base = (220 / 230) ** 2;
  const cores = { 1: "0.003,-0.004", 2: `${3e5 * base},${0.002 * base}` };

  it.each([
    [1, 1, 1],
    [2, 2, 2],
    [3, 3, 1],
    [1, 3, 2],
  ])("is the same with CW %d, CZ %d and CM %d", async (cw, cz, cm) => {
    const transformer = [`3,2,0,'1',${cw},${cz},${cm},${cores[cm]}`, impedances[cz], ...windings[cw]];
    const { branches, buses } = (await gridOf(writeRaw(33, {}, { transformer }))).network;
    expect(branches[1]).toMatchObject(
      near({
        resistancePu: 0.0016 * 0.95 ** 2,
        reactancePu: 0.048 * 0.95 ** 2,
        ratio: 1.05 / 0.95,
        shiftDegrees: 5,
      }),
    );
    expect(buses[2]).toMatchObject(near({ shuntMw: 0.3, shuntMvar: 34.6 }));
  });

  it.each([
    [1, [0.03, 0.02, 0.05]],
    [3, [0.03, 0.02]],
  ])("with three windings and status %d is a star", async (status, legs) => {
    const transformer = [
      `3,2,1,'1',1,2,1,0,0,2,'',${status}`,
      "0,0.1,200,0,0.07,100,0,0.04,50",
      "1.02",
      "1",
      "0.98,0,3",
    ];
    const { branches } = (await gridOf(writeRaw(33, {}, { transformer }))).network;
    const ends = [
      { from: 3, ratio: 1.02 },
      { from: 2, ratio: 1 },
      { from: 1, ratio: 0.98, shiftDegrees: 3 },
    ];
    expect(branches.slice(1)).toMatchObject(
      near(legs.map((reactancePu, at) => ({ ...ends[at], to: 4, reactancePu }))),
    );
  });

  it.each([
    [33, "1.05,0,0,0,0,0,0,0,1,1,1,1,33,7", ["7,0.9,0.8,1.1,1.2,0,0"]],
    [
      35,
      `1.05,0,0,${"0,".repeat(12)}0,0,0,1,1,1,1,33,7`,
      ["7,0.5,1,0,0.6,1,0,0.7,1,0,0.8,1,0,0.9,1,0,1,1,0", "1.1,1.2,0,0,0,0"],
    ],
  ])("has its impedance corrected at its tap in revision %d", async (revision, winding, correction) => {
    const grid = await gridOf(
      writeRaw(revision, { correction }, { transformer: ["3,2,0", "0,0.05", winding, "1"] }),
    );
    expect(grid.network.branches[1].reactancePu).toBeCloseTo(0.055, 12);
  });

  it("in a generator's record leaves the stored flow as it is, and puts the machine behind it", async () => {
    const raw = EXAMPLE_RAW.replace(/(103,'1 '.* 0\.23), 0\.0, 0\.0,1\.0,/, "$1,0,0.1,1.02,");
    const [flow, before] = [await flowOf(raw, EXAMPLE_DYR), await flowOf(EXAMPLE_RAW, EXAMPLE_DYR)];
    expect(flow.buses.slice(0, 12)).toEqual(near(before.buses, 4));
    const { mw, mvar } = before.machines[4];
    expect(flow.machines[4]).toMatchObject(
      near({ mw, mvar: mvar + (0.1 * (mw ** 2 + mvar ** 2)) / 450 / (1.03 / 1.02) ** 2 }, 1),
    );
  });
});

describe("a load", () => {
  const raw = writeRaw(
    35,
    {},
    { load: ["3,'1',1,1,1,100,10,60,20,40,-30,1,1,0,50,0,1", "1,'N',1,1,1,-20,0"] },
  ).replace("230,1,1,1,1,1,0", "230,1,1,1,1,0.9,0");

  it("has its parts at the stored voltage, less its own generation, and may be negative", async () => {
    const [mw, mvar] = [50 + 54 + 32.4, 10 + 18 + 24.3];
    const { loads } = await gridOf(raw);
    expect(loads[0]).toMatchObject(
      near({ mw, mvar, activeZip: [32.4 / mw, 104 / mw, 0], reactiveZip: [34.3 / mvar, 18 / mvar, 0] }),
    );
    expect([loads[1].mw, loads[1].group]).toEqual([-20, undefined]);
  });

  it("takes the model that is asked for", async () => {
    expect((await gridOf(raw, DYR, { loadModel: "power" })).loads[0]).toMatchObject({
      activeZip: [0, 0, 1],
      reactiveZip: [0, 0, 1],
    });
  });
});

describe("a DC line", () => {
  const line = (demand, rectifier) => [
    `'D',1,10,${demand},400`,
    `${rectifier},2,30,5,0,1,230`,
    "3,2,30,5,0,1,230",
  ];

  it.each([
    [-40, 40.1],
    [40.1, 40.1],
  ])("within the island, set to %d MW, is two injections that differ by its loss", async (demand, drawn) => {
    const { network } = await gridOf(writeRaw(33, { "two-terminal": line(demand, 1) }));
    expect(network.injections).toMatchObject(
      near([
        { bus: 1, mw: -drawn },
        { bus: 3, mw: 40 },
      ]),
    );
  });

  it("from another island is a link, and that island is counted", async () => {
    const grid = await gridOf(
      writeRaw(33, {
        bus: ["9,'',230,3"],
        load: ["9,'1',1,1,1,7"],
        generator: ["9,'1',47"],
        "two-terminal": line(-40, 9),
      }),
      `${DYR}9 GENCLS 1 3 0/`,
    );
    expect(grid.links).toMatchObject(near([{ bus: 3, mw: 40, maxMw: 4, converter: "lineCommutated" }]));
    expect(rowOf(grid, "Other island")).toMatchObject({ treatment: "ignored", mw: 7 });
  });

  it("with voltage-source converters draws its losses where the voltage is held", async () => {
    const { network } = await gridOf(
      writeRaw(33, { vsc: ["'V',1,10", "1,1,1,200,1,100,1", "3,2,1,40,1,100,1"] }),
    );
    expect(network.injections).toMatchObject(
      near([
        { bus: 3, mw: 40 },
        { bus: 1, mw: -41 },
      ]),
    );
  });
});

describe("the stored solution", () => {
  it("is where the example starts", async () => {
    const { grid, mismatch } = await importText(EXAMPLE_RAW, EXAMPLE_DYR);
    expect(Math.hypot(mismatch.mw, mismatch.mvar)).toBeLessThan(0.05);
    const stored = grid.network.buses.map(({ start }) => ({
      voltagePu: start.voltagePu,
      angleDegrees: start.degrees,
    }));
    expect(solvePowerFlow(grid).buses).toMatchObject(near(stored, 3));
    expect(grid.imported.warnings).toEqual([]);
  });

  it("has its largest mismatch found", async () => {
    const { mismatch } = await importText(EXAMPLE_RAW.replace("510.0", "513.0"), EXAMPLE_DYR);
    expect(mismatch).toMatchObject(near({ bus: 4, mw: 3, mvar: 0 }, 1));
  });

  it("tells what a FACTS device supplies", async () => {
    const raw = EXAMPLE_RAW.replace(/.*0\.0, 80\.0\n/, "").replace(
      "\nQ",
      `${"\n0".repeat(8)}\n'S',2,0,1\n0\nQ`,
    );
    const { network } = await gridOf(raw, EXAMPLE_DYR);
    expect(network.injections).toMatchObject(
      near([{ bus: 2, mw: 0, mvar: 80 * network.buses[1].start.voltagePu ** 2 }], 1),
    );
  });

  it("tells whether a generator on a load bus is meant", async () => {
    const typed = await gridOf(EXAMPLE_RAW.replace("18.0,2", "18.0,1"), EXAMPLE_DYR);
    const added = await gridOf(EXAMPLE_RAW.replace("0 / END OF GENERATOR", "4,'1',90\n$&"), EXAMPLE_DYR);
    expect([typed.machines.length, rowOf(added, "Generator on a load bus").mw]).toEqual([8, 90]);
  });

  it("is made one by injections, with a loud warning, when the case has no power flow", async () => {
    const grid = await gridOf(EXAMPLE_RAW.replace("510.0", "9510.0"), EXAMPLE_DYR);
    expect(grid.imported.warnings[0]).toMatch(/^DO NOT RELY.*NO POWER FLOW.*bus 4 is out by 9000 MVA/);
    expect(traceTrip(grid, { seconds: 2 }).collapse).toBeUndefined();
  });

  it("gives way to the set point of a remote bus in a case that is not solved", async () => {
    const { buses } = await flowOf(writeRaw(33).replace("20,0,999,-999,1.02,0", "20,0,999,-999,1.01,3"));
    expect(buses[2].voltagePu).toBeCloseTo(1.01, 3);
  });
});
