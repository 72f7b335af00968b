import { describe, expect, it } from "vitest";
import { readSamples } from "../src/samples/read-samples.js";
import { collect, configurationOf, dataAt, FORMATS, HEAD, measurement, ofType, station } from "./streams.js";

const TWO = configurationOf([station("North", ["VA", "Bus 1"]), station("South", ["VA"])]);
const frame = (step, { north = 0, south = 0 } = {}) =>
  dataAt(step, measurement(49.9, [1.01, 1.02], north), measurement(49.8, [1.03], south));
const read = (events, choice) =>
  collect(readSamples(events, { station: events[0].stations[0].name, ...choice }));
const named = (...names) => ({ voltages: names.map((name) => ({ name })) });
const outcomes = (items) => items.map((item) => item.kind ?? item.frequencyHz);

describe("channels", () => {
  it("are by default the first station's frequency and every voltage", async () => {
    expect(await collect(readSamples([TWO, frame(3)]))).toMatchObject([
      { message: 'The stream has 2 stations. The frequency is that of the first, "North".' },
      {
        timeSeconds: HEAD.second + 0.3,
        frequencyHz: 49.9,
        voltagesPu: [1.01, 1.02, 1.03],
        names: ["North/VA", "Bus 1", "South/VA"],
      },
    ]);
  });

  it("are chosen by name, in any case, and under the name of their recorded column", async () => {
    const [sample] = await read([TWO, frame(0)], {
      station: "south",
      ...named("south/va", "bus_1_kv", "78/VA"),
    });
    expect(sample).toMatchObject({ frequencyHz: 49.8, voltagesPu: [1.03, 1.02, 1.01] });
  });

  it("are found by a name that the frame has cut to 16 bytes", async () => {
    const events = [configurationOf([station("A", ["voltage_at_bus_1"])]), dataAt(0, measurement(50, [0.9]))];
    expect(await read(events, named("voltage_at_bus_1_north"))).toMatchObject([{ voltagesPu: [0.9] }]);
  });

  it.each([
    [named("VB"), /no voltage called "VB". Choose from "North\/VA", "Bus 1", "South\/VA"/],
    [named("VA"), /2 voltages called "VA". Give it as STATION\/NAME/],
    [{ station: "East" }, /no station called "East". Choose from "North \(78\)", "South \(83\)"/],
    [{ nominalHz: 60 }, /measures a 50 Hz system, and 60 Hz is needed/],
  ])("that do not fit are refused: %j", async (choice, message) => {
    await expect(read([TWO], choice)).rejects.toThrow(message);
  });

  it("follow their names through a change of configuration, and are absent while it lacks them", async () => {
    const swapped = configurationOf([station("South", ["VA"]), station("North", ["Bus 1"])]);
    const after = dataAt(1, measurement(49.8, [1.03]), measurement(49.7, [0.99]));
    const gone = configurationOf([station("South", ["VA"])]);
    const items = await read(
      [TWO, frame(0), swapped, after, gone, dataAt(2, measurement(49.8, [1]))],
      named("North/VA", "Bus 1"),
    );
    expect(ofType(items, "sample")).toMatchObject([
      { voltagesPu: [1.01, 1.02] },
      { frequencyHz: 49.7, voltagesPu: [NaN, 0.99] },
    ]);
    expect(items.at(-1).message).toMatch(/without station "North"/);
  });
});

describe("bad data", () => {
  it("of the frequency's station gives a notice and no sample", async () => {
    const bad = [
      frame(1, { north: 0x8000 }),
      frame(2, { north: 0x2000 }),
      { ...frame(3), timeQuality: 15 },
      { ...frame(4), fraction: 2e6 },
    ];
    const absent = dataAt(5, measurement(NaN, [1, 1]), measurement(50, [1]));
    expect(outcomes(await read([TWO, ...bad, absent]))).toEqual([
      "invalid",
      "unsynchronised",
      "unsynchronised",
      "invalid",
      "invalid",
    ]);
  });

  it("of another station takes only its voltages", async () => {
    expect(await read([TWO, frame(0, { south: 0x4000 })])).toMatchObject([{ voltagesPu: [1.01, 1.02, NaN] }]);
  });
});

describe("voltages in volts", () => {
  const feed = (rows, more) => [
    configurationOf([station("A", ["V1", "V2"], more)]),
    ...rows.map(([hz, ...volts], step) => dataAt(step, measurement(hz, volts))),
  ];

  it("are divided by their base, or else start at their usual level", async () => {
    const voltages = [
      { name: "V1", baseVolts: 100_000 },
      { name: "V2", usualPu: 1.02 },
    ];
    const items = await read(
      feed([
        [50, 103_000, 204_000],
        [50, 99_000, 200_000],
      ]),
      { voltages },
    );
    expect(items.map(({ voltagesPu }) => voltagesPu)).toEqual([
      [1.03, 1.02],
      [0.99, 1],
    ]);
  });

  it.each([1e7, 0, 40])("find their level after a first reading of %d V", async (first) => {
    const items = await read(feed([[50, first, first], ...Array(4).fill([50, 1e5, 1e5])]));
    expect(items.at(-1).voltagesPu).toEqual([1, 1]);
  });

  it("show a dead bus, whose frequency is dropped although it is called good and no voltage is chosen", async () => {
    // The second phasor is a negative sequence, whose noise stays.
    const rows = [
      ...Array(6).fill([50, 132_000, 300]),
      ...Array(9).fill([47.1, 900, 350]),
      [49.9, 131_000, 300],
    ];
    expect(outcomes(await read(feed(rows), named()))).toEqual([
      ...Array(6).fill(50),
      ...Array(9).fill("dead-bus"),
      49.9,
    ]);
  });

  it("show a bus that is dead from the start, by the range of their integers", async () => {
    const phasors = ["V1", "V2"].map((name) => ({ name, kind: "voltage", scale: 9 }));
    const items = await read(
      feed(
        [
          [47, 400, 300],
          [47, 350, 380],
        ],
        { format: FORMATS[0], phasors },
      ),
    );
    expect(outcomes(items)).toEqual(["dead-bus", "dead-bus"]);
  });
});
