import { isInputError } from "@drefc/files";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scratchWriter } from "../../recordings/test/scratch.js";
import { armRelays, formatRelayTable, prepareRelays, readRelayTable, runScenario } from "../src/index.js";

const write = scratchWriter();
const read = (text, name = "table.csv") => readRelayTable(write(name, text));
const first = { belowHz: 49.2, delaySeconds: 0.15 };
const loads = [
  { name: "Süd", maxMw: 300, cost: 1 },
  { name: "B", maxMw: 100, cost: 1, stepMw: 20 },
];

describe("a relay table", () => {
  it.each([
    ["below_hz,delay_s,share\n49.2,0.15,0.1\n", { share: 0.1 }],
    [
      "\ufeffsep=;\r\n# Ours\r\nStage;Threshold (Hz);Delay (ms);Shed (%)\r\nI;49,2;150;12,5\r\n;;;\r\n",
      { share: 0.125 },
    ],
    [
      "belowHz\tdelaySeconds\tRoCoF (Hz/s)\tshedMw\n49.2\t0.15\t-0.4\t80\n",
      { rateHzPerSecond: 0.4, shedMw: 80 },
    ],
    [
      'below_hz, delay_s, rate, "A, old (MW)", B %, C\n49.2, 0.15, 0, 5, 50, 7\n',
      { shedMw: { "A, old": 5, C: 7 }, share: { B: 0.5 } },
    ],
    [",frequency_hz,delay_s,resource,mw,share\n0,49.2,0.15,B,,25 %\n", { share: { B: 0.25 } }],
    [Buffer.from("below_hz;delay_s;Süd_mw\n49.2;0.15;9\n", "latin1"), { shedMw: { Süd: 9 } }],
    [Buffer.from("\ufeffbelow_hz,delay_s,Süd_share\n49.2,0.15,1\n", "utf16le"), { share: { Süd: 1 } }],
    ["UFLS settings, winter\n\nbelow_hz;delay_s;mw;Remarks\n49,2;0,15;5;checked\n", { shedMw: 5 }],
    [JSON.stringify([{ ...first, share: 1 }]), { share: 1 }],
  ])("is read as people write it (%#)", async (text, amounts) => {
    expect(await read(text)).toEqual({ stages: [{ ...first, ...amounts }] });
  });

  it.each([
    ["", /is no relay table/],
    ["below_hz,share\n49,0.1\n", /one threshold and one delay/],
    ["below_hz,delay_s,share\n49,0.1,0.1\n\n48.8,0.1,10\n", /line 4: share: a share is at most 1/],
    ["below_hz,delay_s,mw\n49,0.1 s,5\n", /line 2: "0.1 s" under "delay_s" is not a number/],
    ["below_hz,delay_s,mw\n49,2,0,1,5\n", /line 2 has a value under no heading/],
    ['below_hz,delay_s,mw\n49,0.1,"1,200"\n', /"1,200" under "mw" is not a number/],
    ["below_hz,delay_s,mw\n49,0.1,\n", /line 2: this stage sheds nothing/],
    ["below_hz,delay_s,mw\n,0.1,5\n", /line 2: belowHz is missing/],
    ["below_hz,delay_s,mw,A_mw\n49,0.1,5,5\n", /another column has given/],
    ["below_hz;delay_s;mw\n49,2;0,1;1.250\n", /line 2: a point.*may mark thousands/],
    ["below_hz,delay_s,A,A_mw\n49,0.1,5,5\n", /"A_mw" repeats/],
    ['below_hz,delay_s,mw\n49,"0.1,5\n', /is not valid CSV/],
  ])("is refused with its line and a remedy (%#)", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  it("is written as CSV that reads back the same, whatever its names", async () => {
    const names = ["load", "total", "share", "Stage", 'the "old", town; 2', "x_mw", "delay", "50 %", "#1"];
    const byName = Object.fromEntries(names.map((name, at) => [name, at / 10]));
    const table = {
      stages: [
        { ...first, shedMw: byName },
        { ...first, rateHzPerSecond: 1, share: byName },
      ],
      rateWindowSeconds: 0.2,
    };
    expect(await read(formatRelayTable(table))).toEqual(table);
  });

  it("gives a table or an input error, whatever a file holds", async () => {
    const piece = fc.constantFrom(
      ...'below_hz|delay_s|mw|share|resource|__proto__|49|0.1|1e999|-1|%|,|,|,|;|\n|\n|"|#|\t|{'.split("|"),
    );
    const heading = fc.constantFrom("", "below_hz,delay_s,", "below_hz,delay_s,mw\n");
    await fc.assert(
      fc.asyncProperty(heading, fc.array(piece, { maxLength: 14 }), async (head, pieces) => {
        const result = await read(head + pieces.join("")).catch((error) => error);
        expect(result instanceof Error ? isInputError(result) : result.stages.length > 0).toBe(true);
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

it("spreads a total in proportion to the loads' sizes, adds a share to it, and rounds up to blocks", () => {
  const site = { nominalHz: 50, stepSeconds: 0.1, loads };
  const relays = prepareRelays(site, {
    stages: [{ belowHz: 49, delaySeconds: 0, shedMw: 100, share: { Süd: 0.1 } }],
  })();
  expect([relays(49), relays(48.9)]).toEqual([
    [0, 0],
    [105, 40],
  ]);
});

it("adds what armed relays shed to the inputs, from the sample after their delay and up to each load's size", async () => {
  const given = [];
  const sample = (step) => ({
    timeSeconds: step / 10,
    frequencyHz: 50 - step / 10,
    trueLowestHz: 50,
    voltagesPu: [],
  });
  const plant = {
    description: { nominalHz: 50, stepSeconds: 0.1, durationSeconds: 0.6, loads, links: [] },
    start: () => sample(0),
    advance: ({ shedMw }) => [sample(given.push(shedMw))],
  };
  const armed = armRelays(plant, { stages: [{ belowHz: 49.85, delaySeconds: 0.2, share: 0.4 }] });
  await runScenario(armed, { seed: 1 }, () => ({ shedMw: [10, 80], holdSamples: Infinity }));
  expect(given).toEqual([...Array(4).fill([10, 80]), [130, 100], [130, 100]]);
  expect(armed.state).toEqual({ tripped: true, shedMw: [130, 100] });
});
