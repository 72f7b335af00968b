import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { COMMANDS, createDecoder, encodeFrame, findQualityFault } from "../src/index.js";
import {
  configurationOf,
  cut,
  cuts,
  dataAt,
  FLOATS,
  FORMATS,
  FULL_MEASUREMENT,
  fullStation,
  HEAD,
  measurement,
  ofType,
  seal,
  slowChecksum,
  station,
} from "./streams.js";

const decode = (...chunks) => {
  const decoder = createDecoder();
  return chunks.flatMap((chunk) => decoder.push(chunk));
};
const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");

describe("a frame", () => {
  it("ends with the CRC-CCITT of the rest", () => {
    expect(slowChecksum(Buffer.from("123456789"))).toBe(0x29b1);
    const bytes = encodeFrame({ type: "command", ...HEAD, second: 0, command: COMMANDS.start });
    expect(Buffer.from(bytes)).toEqual(seal(4, [0, 2]));
  });

  it.each([
    { type: "header", ...HEAD, version: 2, text: "Umspannwerk Süd" },
    { type: "command", ...HEAD, version: 1, second: 2 ** 32 - 1, command: 8, extension: [0xaa, 1] },
  ])("of the type $type is read as it was written", (frame) => {
    expect(decode(encodeFrame(frame))).toEqual([frame]);
  });

  it.each([1, 2, 3])("of configuration %i keeps every field", (level) => {
    const details = {
      globalId: "0123456789abcdef".repeat(2),
      latitudeDegrees: 39.875,
      longitudeDegrees: -4.0625,
      elevationMetres: Infinity,
      serviceClass: "P",
      windowMicroseconds: 40_000,
      groupDelayMicroseconds: 20_000,
    };
    const detailed = {
      name: "A name of more than sixteen bytes",
      details,
      phasors: [
        {
          name: "Iß",
          kind: "current",
          scale: 0.5,
          angleOffsetRadians: 0.25,
          component: "b",
          modifications: 6,
          userFlags: 9,
        },
      ],
      analogs: [{ name: "MW", scale: 0.5, offset: -3 }],
    };
    const plain = { analogs: [{ name: "MW", scale: -5, sampling: 1 }] };
    const stations = [
      { ...fullStation(FORMATS[5]), nominalHz: 60, changeCount: 3, ...(level === 3 ? detailed : plain) },
    ];
    const frame = configurationOf(stations, { level, version: 2, dataRate: -5 });
    expect(decode(encodeFrame(frame))).toEqual([frame]);
  });

  it.each([2, 3])("of data holds its values in all 16 formats at once, under configuration %i", (level) => {
    const configuration = configurationOf(
      FORMATS.map((format) => fullStation(format)),
      { level },
    );
    const data = dataAt(3, ...FORMATS.map(() => FULL_MEASUREMENT));
    const [, { measurements }] = decode(encodeFrame(configuration), encodeFrame(data, configuration));
    const phasors = [
      { magnitude: expect.closeTo(132_000, -1), angleRadians: expect.closeTo(0.5, 3) },
      { magnitude: expect.closeTo(750, 0), angleRadians: expect.closeTo(-2.25, 3) },
    ];
    expect(measurements).toEqual(FORMATS.map(() => ({ ...FULL_MEASUREMENT, phasors })));
  });

  it.each([
    // 3 − 4j counts of 8 V and −5 counts of 0.25 A; −125 mHz; −0.25 Hz/s.
    [0, "0003 fffc fffb 0000", [40, Math.atan2(-4, 3), 1.25, Math.PI]],
    // A magnitude above 32,767 is unsigned, and angles count in 0.1 mrad.
    [1, "c000 1388 0004 ec78", [393_216, 0.5, 1, -0.5]],
  ])("of integers in format %i is scaled as the standard says", (format, phasors, expected) => {
    const configuration = configurationOf([fullStation(FORMATS[format])]);
    const [frame] = createDecoder([configuration]).push(seal(0, hex(`0000 ${phasors} ff83 ffe7 fe64 8001`)));
    const [read] = frame.measurements;
    expect(read.phasors.flatMap(Object.values)).toEqual(expected);
    expect(read).toMatchObject({ frequencyHz: 49.875, rateHzPerSecond: -0.25, analogs: [-412] });
  });

  it("under configuration 3 applies scales and offsets to floats, and under 2 does not", () => {
    const channels = {
      phasors: [{ name: "V", kind: "voltage", scale: 2, angleOffsetRadians: 0.25 }],
      analogs: [{ name: "MW", scale: 3, offset: 5 }],
    };
    const ones = seal(0, hex(`0000 ${"3f800000".repeat(5)}`));
    const read = (level) =>
      createDecoder([configurationOf([station("A", [], channels)], { level })]).push(ones)[0].measurements[0];
    expect(read(3)).toMatchObject({ phasors: [{ magnitude: 2, angleRadians: 0.75 }], analogs: [8] });
    expect(read(2)).toMatchObject({ phasors: [{ magnitude: 1, angleRadians: 1 }], analogs: [1] });
  });

  it("gives NaN for an absent value, in every format", () => {
    const configuration = configurationOf(FORMATS.map((format) => fullStation(format)));
    const nothing = { magnitude: NaN, angleRadians: NaN };
    const absent = {
      ...FULL_MEASUREMENT,
      frequencyHz: NaN,
      rateHzPerSecond: NaN,
      phasors: [nothing, nothing],
      analogs: [NaN],
    };
    const data = dataAt(0, ...FORMATS.map(() => absent));
    expect(createDecoder([configuration]).push(encodeFrame(data, configuration))).toMatchObject([data]);
  });

  it("of configuration 3 goes in parts when it is long, and is refused when one is lost", () => {
    const stations = Array.from({ length: 500 }, (_, index) => fullStation(FLOATS, `Station ${index}`));
    const bytes = Buffer.from(encodeFrame(configurationOf(stations, { level: 3 })));
    const size = bytes.readUInt16BE(2);
    expect([0, size, 2 * size].map((at) => bytes.readUInt16BE(at + 14))).toEqual([1, 2, 0xffff]);
    expect(decode(bytes)[0].stations.map(({ name }) => name)).toEqual(stations.map(({ name }) => name));
    for (const lost of [0, 1]) {
      const kinds = decode(bytes.subarray(0, lost * size), bytes.subarray((lost + 1) * size)).map(
        ({ kind }) => kind,
      );
      expect(new Set(kinds)).toEqual(new Set(["malformed"]));
    }
    expect(() => encodeFrame(configurationOf(stations))).toThrow(/65,535 is the most.*configuration 3/);
  });

  it("has names that end at a zero, may be in Latin-1, and are cut between characters", () => {
    const body = Buffer.from(encodeFrame(configurationOf([station("A", ["123456789012345ü"])]))).subarray(
      14,
      -2,
    );
    body.write("S\xfcd\0rubbish", 6, "latin1");
    expect(decode(seal(3, body))[0].stations[0]).toMatchObject({
      name: "Süd",
      phasors: [{ name: "123456789012345" }],
    });
  });

  it.each([
    [{ frequencyHz: 90 }, /the frequency, in counts, is 40000/],
    [{ phasors: [] }, /has 0 phasors. Give 2/],
    [{ phasors: Array(2).fill({ magnitude: 1e6, angleRadians: 0 }) }, /V1, in counts, is 125000/],
    [{ status: -1 }, /status is -1/],
  ])("refuses %j, which its fields cannot hold", (change, message) => {
    const configuration = configurationOf([fullStation(FORMATS[0])]);
    expect(() => encodeFrame(dataAt(0, { ...FULL_MEASUREMENT, ...change }), configuration)).toThrow(message);
  });
});

describe("a stream of bytes", () => {
  const configuration = configurationOf([station("A", ["V"])]);
  const frames = Array.from({ length: 8 }, (_, step) =>
    encodeFrame(dataAt(step, measurement(50 - step, [1])), configuration),
  );
  const whole = Buffer.concat([encodeFrame(configuration), ...frames]);
  const frequencies = (decoded) =>
    ofType(decoded, "data").map(({ measurements }) => measurements[0].frequencyHz);

  it("gives the same frames however it is cut, even byte by byte into one buffer", () => {
    const expected = decode(whole);
    expect(frequencies(expected)).toEqual([50, 49, 48, 47, 46, 45, 44, 43]);
    fc.assert(
      fc.property(cuts, (places) => void expect(decode(...cut(whole, places))).toEqual(expected)),
      { seed: 1 },
    );
    const [decoder, buffer] = [createDecoder(), Buffer.alloc(1)];
    expect([...whole].flatMap((byte) => decoder.push(buffer.fill(byte)))).toEqual(expected);
  });

  it("loses only the frame in which a bit is flipped, even in its size, and says so", () => {
    for (let bit = 0; bit < 8 * frames[3].length; bit++) {
      const damaged = frames[3].map((byte, at) => (at === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
      const decoded = decode(encodeFrame(configuration), ...frames.with(3, damaged));
      expect(frequencies(decoded)).toEqual([50, 49, 48, 46, 45, 44, 43]);
      expect(ofType(decoded, "fault").length).toBeGreaterThan(0);
    }
  });

  it("loses no frame to rubbish between them", () => {
    const rubbish = fc.array(fc.oneof(fc.constantFrom(0xaa, 0x01, 0x31, 0xff, 0), fc.nat(255)), {
      maxLength: 40,
    });
    fc.assert(
      fc.property(fc.array(rubbish, { minLength: 8, maxLength: 8 }), cuts, (runs, places) => {
        const bytes = Buffer.concat([
          encodeFrame(configuration),
          ...frames.flatMap((frame, i) => [Buffer.from(runs[i]), frame]),
        ]);
        expect(frequencies(decode(...cut(bytes, places)))).toEqual(frequencies(decode(whole)));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("reads no data without a configuration 2 or 3 of its own stream and size", () => {
    const kindAfter = (change) => decode(encodeFrame({ ...configuration, ...change }), frames[0])[1].kind;
    expect([{ level: 1 }, { id: 8 }, { stations: [] }].map(kindAfter)).toEqual([
      "no-configuration",
      "no-configuration",
      "malformed",
    ]);
  });

  it("never throws on a mangled frame whose checksum is right", () => {
    const bodies = [2, 3].map((level) => [
      ...encodeFrame(configurationOf([fullStation(FLOATS)], { level })).subarray(14, -2),
    ]);
    const edits = fc.array(
      fc.tuple(fc.nat(), fc.nat(3), fc.array(fc.constantFrom(0, 1, 2, 0x80, 0xff), { maxLength: 3 })),
      { maxLength: 3 },
    );
    const outcomes = { configuration: 0, fault: 0 };
    fc.assert(
      fc.property(
        fc.nat(1),
        edits,
        fc.nat(7),
        fc.uint8Array({ maxLength: 60 }),
        (which, changes, type, other) => {
          const body = changes.reduce(
            (bytes, [at, count, added]) => bytes.toSpliced(at % bytes.length, count, ...added),
            bodies[which],
          );
          const [first, ...more] = decode(
            seal([3, 5][which], body),
            seal(type, other),
            seal(0, Buffer.alloc(32, other[0])),
          );
          if (first.type in outcomes) outcomes[first.type]++;
          expect(more.length).toBeLessThan(4);
        },
      ),
      { seed: 1, numRuns: 1500 },
    );
    expect(Math.min(outcomes.configuration, outcomes.fault)).toBeGreaterThan(250);
  });
});

describe("the status word", () => {
  it.each([
    [0x4000, 0, "invalid"],
    [0x8000, 0, "invalid"],
    [0xc000, 0, "invalid"],
    [0x2000, 0, "unsynchronised"],
    [0x1000, 0, "unsynchronised"],
    [0x01c0, 0, "unsynchronised"],
    [0x0010, 0, "unsynchronised"],
    [0x0020, 0, "unsynchronised"],
    [0, 0x0f, "unsynchronised"],
    [0, 0x09, "unsynchronised"],
    [0x0e8f, 0x78, undefined],
  ])("%i with the time quality %i is %s", (status, timeQuality, kind) => {
    expect(findQualityFault({ timeQuality }, { status })?.kind).toBe(kind);
  });
});
