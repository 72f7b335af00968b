import { expect, it } from "vitest";
import { readIeee39 } from "../../../test/ieee39.js";
import { createMonitor, detectEvents } from "../src/index.js";

it("dates each of the 300 simulated generator trips to 1.0 s, and sees no other event", () => {
  const [, ...lines] = readIeee39("train.csv.gz").trim().split("\n");
  const frequencies = {};
  for (const [event, , hz] of lines.map((line) => line.split(",")))
    (frequencies[event] ??= []).push(Number(hz));
  const found = Object.values(frequencies).map((hz) => detectEvents(hz, { nominalHz: 60, stepSeconds: 0.1 }));
  expect(found).toEqual(Array(300).fill([{ onsetIndex: 10, detectedIndex: 12 }]));
});

it("takes no sample of the first 10 s of those trips, measured at a bus, for a bad one", () => {
  const [header, ...lines] = readIeee39("train.csv.gz").trim().split("\n");
  const voltages = header.split(",").flatMap((name, column) => (name.endsWith("_pu") ? [column] : []));
  const options = { nominalHz: 60, stepSeconds: 0.1, windowSamples: 11, voltageCount: voltages.length };
  const monitors = {};
  const notices = lines.flatMap((line) => {
    const row = line.split(",").map(Number);
    if (row[1] > 10) return [];
    const sample = {
      timeSeconds: row[1],
      frequencyHz: row[2],
      voltagesPu: voltages.map((column) => row[column]),
    };
    return (monitors[line.split(",")[0]] ??= createMonitor(options)).push(sample).notices;
  });
  expect([voltages.length > 1, Object.keys(monitors).length, notices]).toEqual([true, 300, []]);
});
