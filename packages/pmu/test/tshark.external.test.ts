import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { run } from "../../../test/run.js";
import { scratchFolders } from "../../../test/scratch.js";
import { COMMANDS, encodeFrame } from "../src/index.js";
import { configurationOf, cut, dataAt, FORMATS, FULL_MEASUREMENT, fullStation, HEAD } from "./streams.js";

const scratch = scratchFolders();

/** What tshark makes of these packets. They go through a capture file, and never through a network. */
async function dissect(name, packets, transport = ["-u", "4713,4713"]) {
  const folder = scratch(name);
  const lines = packets.map((bytes) => `0000 ${Buffer.from(bytes).toString("hex").replace(/../g, "$& ")}\n`);
  writeFileSync(join(folder, "dump.txt"), lines.join(""));
  await run(folder, "text2pcap", ["-q", ...transport, "dump.txt", "dump.pcap"]);
  const { stdout } = await run(folder, "tshark", ["-n", "-r", "dump.pcap", "-O", "synphasor", "-V"]);
  expect(stdout).not.toMatch(/Malformed|incorrect|Expert Info/);
  const all = (pattern) => [...stdout.matchAll(pattern)].map((match) => match[1]);
  return { text: stdout, all, numbers: (pattern) => all(pattern).map(Number) };
}

const each = (value, digits = 6) => FORMATS.map(() => expect.closeTo(value, digits));

it.each([
  [2, "UDP"],
  [3, "UDP"],
  [2, "TCP"],
])("tshark reads our data in all 16 formats, under configuration %i, over %s", async (level, transport) => {
  const configuration = configurationOf(
    FORMATS.map((format, index) => fullStation(format, `Station ${index}`)),
    { level },
  );
  const frames = [configuration, dataAt(3, ...FORMATS.map(() => FULL_MEASUREMENT))].map((frame) =>
    encodeFrame(frame, configuration),
  );
  const { all, numbers } = await (transport === "UDP"
    ? dissect(`udp-${level}`, frames)
    : dissect("tcp", cut(Buffer.concat(frames), [700, 1400, frames[0].length + 20]), ["-T", "4712,50000"]));
  expect(all(/Checksum Status: (\w+)/g)).toEqual(["Good", "Good"]);
  expect(numbers(/Fraction of second \(raw\): (\d+)/g)).toEqual([0, 300_000]);
  expect(all(/Station: "(.*?) *"/g)).toEqual(configuration.stations.map(({ name }) => name));
  expect(numbers(/"V1 *", +([\d.]+)V/g)).toEqual(each(132_000, -1));
  expect(numbers(/"V1 *",.*?∠ *([-\d.]+)/g)).toEqual(each(28.648, 1));
  expect(numbers(/"I1 *", +([\d.]+)A/g)).toEqual(each(750, 0));
  expect(numbers(/"I1 *",.*?∠ *([-\d.]+)/g)).toEqual(each(-128.916, 1));
  expect(numbers(/actual frequency(?: value)?: ([\d.]+)/gi)).toEqual(each(49.875));
  expect(numbers(/Rate of change of frequency: ([-\d.]+)/g)).toEqual(each(-0.25));
  // For an integer under configuration 2, tshark prints the field without its sign.
  expect(numbers(/"MW *", +([-\d.]+)/g).map((value) => (value << 16) >> 16)).toEqual(each(-412));
  expect(all(/Digital status word #1: (\w+)/g)).toEqual(FORMATS.map(() => "0x8001"));
});

it("tshark reads our other frames, and the details of configuration 3", async () => {
  const details = {
    globalId: "0123456789abcdef".repeat(2),
    latitudeDegrees: 39.875,
    longitudeDegrees: -4.0625,
    elevationMetres: 529,
    serviceClass: "P",
    windowMicroseconds: 40_000,
    groupDelayMicroseconds: 20_000,
  };
  const phasors = [{ name: "I", kind: "current", scale: 0.5, angleOffsetRadians: 0.25, component: "b" }];
  const stations = [{ ...fullStation(FORMATS[0]), nominalHz: 60, details, phasors }];
  const frames = [
    ...[1, 3].map((level) => configurationOf(stations, { level, dataRate: -5 })),
    { type: "header", ...HEAD, text: "A header" },
    ...Object.values(COMMANDS).map((command) => ({ type: "command", ...HEAD, command })),
  ];
  const { text, all } = await dissect(
    "others",
    frames.map((frame) => encodeFrame(frame)),
  );
  expect(all(/Checksum Status: (\w+)/g)).toEqual(frames.map(() => "Good"));
  expect(all(/Frame Type: (.*) \(/g).slice(0, 4)).toEqual([
    "Configuration Frame 1",
    "Configuration Frame 3",
    "Header Frame",
    "Command Frame",
  ]);
  expect(all(/Command: (.*) \(/g)).toEqual(
    [/off/, /on/, /HDR/, /CFG-1/, /CFG-2/, /CFG-3/, /extended/].map((name) => expect.stringMatching(name)),
  );
  const facts = [
    /Global PMU ID.*01 23 45 67 89 ab cd ef/,
    /Current, Phase B/,
    /scale factor: 0.5\n/,
    /Latitude: 39.875/,
    /Longitude: -4.0625/,
    /Elevation: 529/,
    /Service class: Protection/,
    /window length: 40000/,
    /group delay: 20000/,
    /line frequency: 60Hz/,
    /1 frame per 5 second/,
  ];
  expect(facts.filter((fact) => !fact.test(text))).toEqual([]);
});
