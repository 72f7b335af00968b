import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { sharedPath } from "../../../test/shared.js";
import { COMMANDS, createDecoder, encodeFrame } from "../src/index.js";

const rows = readFileSync(sharedPath("pmu/frames.tsv"), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"));
const BYTES = Object.fromEntries(
  rows.map(([name, , , hex]) => [name.replace("_hex_string", ""), Buffer.from(hex, "hex")]),
);
const decode = (...names) => createDecoder().push(Buffer.concat(names.map((name) => BYTES[name])));

it.each([
  ["cfg", "data", 1],
  ["cfg_multi", "data_multi", 2],
])("reads %s and %s, the standard's example, and writes the same bytes", (first, second, stations) => {
  const [configuration, data] = decode(first, second);
  expect(configuration).toMatchObject({ id: 7734, level: 2, timeBase: 1_000_000, dataRate: 30 });
  expect(configuration.stations).toMatchObject(
    Array(stations).fill({ name: "Station A", nominalHz: 60, changeCount: 22 }),
  );
  // Three balanced phases of 134 kV, and 500 A.
  const phasor = (magnitude, degrees, digits) => ({
    magnitude: expect.closeTo(magnitude, digits),
    angleRadians: expect.closeTo((degrees * Math.PI) / 180, 3),
  });
  const phasors = [
    phasor(134_000, 0, -2),
    phasor(134_000, -120, -2),
    phasor(134_000, 120, -2),
    phasor(500, 0, 0),
  ];
  const measured = {
    status: 0,
    frequencyHz: 62.5,
    rateHzPerSecond: 0,
    phasors,
    analogs: [100, 1000, 10_000],
    digitals: [0x3c12],
  };
  expect(data.measurements).toEqual(Array(stations).fill(measured));
  expect(Buffer.from(encodeFrame(configuration))).toEqual(BYTES[first]);
  expect(Buffer.from(encodeFrame(data, configuration))).toEqual(BYTES[second]);
});

it("reads the header and the command, and writes the same bytes", () => {
  const frames = decode("hf", "cf");
  expect(frames).toMatchObject([
    { text: "Hello I'm Header Frame." },
    { command: COMMANDS.start, timeQuality: 15 },
  ]);
  expect(frames.map((frame) => Buffer.from(encodeFrame(frame)))).toEqual([BYTES.hf, BYTES.cf]);
});
