import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { type ConfigurationFrame, createDecoder, encodeFrame, readPmu, type Station } from "@drefc/pmu";
import type { Row } from "../row.js";

const PMUS = 100;
const RATE = 120;
const PHASORS = 8;
const SECONDS = 15;
const HEAD = { id: 1, second: 1_700_000_000, fraction: 0, timeQuality: 0 };

/** A configuration, and a second of its data. The phasors are rectangular floats, which cost the most. */
function streamOf(pmus: number): { configuration: ConfigurationFrame; frames: Uint8Array[] } {
  const stations = Array.from({ length: pmus }, (_, id): Station => ({
    name: `Station ${id}`,
    id,
    nominalHz: 60,
    format: { polar: false, floatPhasors: true, floatAnalogs: true, floatFrequency: true },
    phasors: Array.from({ length: PHASORS }, (_, k) => ({
      name: `P${k}`,
      kind: k < 4 ? "voltage" : "current",
      scale: 1,
    })),
    analogs: ["MW", "Mvar"].map((name) => ({ name, scale: 1 })),
    digitals: [{ names: Array<string>(16).fill(""), normal: 0, valid: 0 }],
    changeCount: 0,
  }));
  const configuration: ConfigurationFrame = {
    type: "configuration",
    ...HEAD,
    level: 2,
    timeBase: RATE,
    dataRate: RATE,
    stations,
  };
  const frames = Array.from({ length: RATE }, (_, fraction) => {
    const measurements = stations.map(({ id, phasors }) => ({
      status: 0,
      frequencyHz: 60 - fraction / 1000,
      rateHzPerSecond: -0.12,
      phasors: phasors.map((_, k) => ({ magnitude: 132_000 + id, angleRadians: k + id + fraction / 50 })),
      analogs: [id, fraction],
      digitals: [fraction],
    }));
    return encodeFrame({ type: "data", ...HEAD, fraction, measurements }, configuration);
  });
  return { configuration, frames };
}

/** `second` does a second's work, and gives how many measurements it read. */
async function measure(work: string, second: () => number | Promise<number>): Promise<Row> {
  for (let warm = 0; warm < SECONDS; warm++) await second();
  const before = process.cpuUsage();
  let read = 0;
  for (let count = 0; count < SECONDS; count++) read += await second();
  const { user, system } = process.cpuUsage(before);
  if (read !== SECONDS * RATE * PMUS) throw new Error(`${work}: read ${read} measurements.`);
  const share = (user + system) / 1e6 / SECONDS;
  return {
    work: `${PMUS} PMUs of ${PHASORS} phasors, ${RATE} frames a second: ${work}`,
    ours: `${((user + system) / read).toFixed(2)} µs of CPU a measurement`,
    result: `${(100 * share).toFixed(1)} % of a core`,
    target: "< 10 %",
    met: share < 0.1,
  };
}

function decode(streams: number): () => number {
  const { configuration, frames } = streamOf(PMUS / streams);
  const decoders = Array.from({ length: streams }, () => createDecoder([configuration]));
  return () => {
    let read = 0;
    for (const bytes of frames) {
      for (const decoder of decoders) {
        for (const frame of decoder.push(bytes)) if (frame.type === "data") read += frame.measurements.length;
      }
    }
    return read;
  };
}

/** The whole client, with a sender in the same process whose time counts too. Each frame is sent on its own. */
async function receive(): Promise<Row> {
  const { configuration, frames } = streamOf(PMUS);
  let send: (bytes: Uint8Array) => void = () => undefined;
  const server = createServer({ noDelay: true }, (socket) => {
    send = (bytes) => socket.write(bytes);
    socket.on("error", () => undefined).resume();
    send(Buffer.concat([encodeFrame(configuration), frames[0]]));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const samples = readPmu({
    url: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`,
    id: HEAD.id,
    station: "Station 0",
  });
  await samples.next();
  const row = await measure("through TCP to samples in per unit", async () => {
    let read = 0;
    for (const bytes of frames) {
      send(bytes);
      if ((await samples.next()).value?.type === "sample") read += PMUS;
    }
    return read;
  });
  await samples.return();
  server.close();
  return row;
}

/** The CPU time of reading a large system's PMUs. */
export async function run(): Promise<Row[]> {
  return [
    await measure("decoded from one stream", decode(1)),
    await measure("decoded from a stream each", decode(PMUS)),
    await receive(),
  ];
}
