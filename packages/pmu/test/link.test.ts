import { createSocket } from "node:dgram";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, onTestFinished } from "vitest";
import {
  COMMANDS,
  connectPmu,
  createDecoder,
  encodeFrame,
  readPmu,
  recordPmu,
  serveSamples,
} from "../src/index.js";
import { servePmu } from "../src/link/serve-pmu.js";
import { openSession } from "../src/link/session.js";
import { collect, configurationOf, dataAt, measurement, ofType, station } from "./streams.js";

const ONE = configurationOf([station("A", ["V1", "V2"])]);
const frameAt = (step, status = 0, volts = [1, 0.5]) =>
  dataAt(step, measurement(50 - step / 8, volts, status));
const stepsOf = (events) =>
  ofType(events, "data").map(({ measurements }) => (50 - measurements[0].frequencyHz) * 8);
const count = (type, wanted) => (items) => ofType(items, type).length >= wanted;

async function serve(frames, more = {}) {
  const server = await servePmu({ url: "tcp://127.0.0.1:0", configuration: ONE, frames, ...more });
  onTestFinished(() => server.close());
  return server.url;
}

/** A server that does only what `answer` does with each command. */
async function serveRaw(answer) {
  const server = createServer((socket) => {
    const decoder = createDecoder();
    socket
      .on("error", () => undefined)
      .on("data", (bytes) => decoder.push(bytes).forEach(({ command }) => answer(command, socket)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `tcp://127.0.0.1:${server.address().port}`;
}

describe.each(["tcp", "udp"])("over %s", (scheme) => {
  const url = `${scheme}://127.0.0.1:0`;

  it.each([2, 3])(
    "a client reads configuration %i and then data, and stops the PMU when it leaves",
    async (level) => {
      let stopped;
      const address = await serve(
        async function* (signal) {
          stopped = once(signal, "abort");
          for (let step = 0; ; step++) yield await sleep(2, frameAt(step));
        },
        { url },
      );
      const events = await collect(connectPmu({ url: address, id: 7, level }), count("data", 3));
      expect(events[0]).toMatchObject({ type: "configuration", level });
      expect(stepsOf(events)).toEqual([0, 1, 2]);
      await stopped;
    },
  );

  it("a client connects again when the stream ends", async () => {
    let step = 0;
    const address = await serve(
      async function* () {
        yield frameAt(step++);
      },
      { url },
    );
    const events = await collect(
      connectPmu({ url: address, id: 7, timeoutSeconds: 0.3, retrySeconds: 0.01 }),
      count("data", 2),
    );
    expect(stepsOf(events)).toEqual([0, 1]);
    expect(ofType(events, "notice")[0].message).toMatch(/closed the connection|no data came/);
  });

  it("a wrong id is named when nothing answers", async () => {
    const address = await serve(async function* () {}, { url });
    const [notice] = await collect(connectPmu({ url: address, id: 8, timeoutSeconds: 0.05 }), () => true);
    expect(notice.message).toMatch(/no configuration came for id 8; check the id/);
  });

  it("a port in use is refused by name", async () => {
    await expect(
      serve(async function* () {}, { url: await serve(async function* () {}, { url }) }),
    ).rejects.toThrow(/the port is in use/);
  });
});

describe("a client", () => {
  it("waits twice as long after each failure, up to a bound, and starts again after data", async () => {
    let connections = 0;
    const url = await serveRaw(
      (_, socket) =>
        socket.writable &&
        socket.end(
          ++connections === 8 ? Buffer.concat([encodeFrame(ONE), encodeFrame(frameAt(0), ONE)]) : "",
        ),
    );
    const events = await collect(connectPmu({ url, id: 7, retrySeconds: 0.001 }), count("notice", 9));
    const waitsMs = ofType(events, "notice").map(({ message }) => 1000 * /again in (\S+) s/.exec(message)[1]);
    expect(waitsMs).toEqual([1, 2, 4, 8, 16, 32, 32, 1, 2]);
  });

  it("asks for configuration 3 when a device does not answer for 2", async () => {
    const url = await serveRaw((command, socket) => {
      if (command === COMMANDS.sendConfiguration3) socket.write(encodeFrame({ ...ONE, level: 3 }));
    });
    const events = await collect(connectPmu({ url, id: 7, timeoutSeconds: 0.5 }), count("configuration", 1));
    expect(events.at(-1).level).toBe(3);
  });

  it("ends at its signal, while it waits for an answer", async () => {
    const stop = new AbortController();
    const url = await serveRaw(() => stop.abort());
    expect(await collect(connectPmu({ url, id: 7, signal: stop.signal }))).toEqual([]);
  });

  it("listens to a PMU that sends unasked, and keeps the data that came before the configuration", async () => {
    const [probe, sender] = [createSocket("udp4"), createSocket("udp4")];
    await once(probe.bind(0, "127.0.0.1"), "listening");
    await once(sender.bind(0, "127.0.0.1"), "listening");
    const { port } = probe.address();
    await once(probe.close(), "close");
    const bytes = Buffer.concat([
      encodeFrame(frameAt(0), ONE),
      encodeFrame(ONE),
      encodeFrame(frameAt(1), ONE),
    ]);
    const timer = setInterval(() => sender.send(bytes, port, "127.0.0.1"), 20);
    onTestFinished(() => void (clearInterval(timer), sender.close()));
    const events = await collect(
      connectPmu({ url: `udp-listen://127.0.0.1:${port}`, id: 7 }),
      count("data", 2),
    );
    expect(stepsOf(events)).toEqual([0, 1]);
  });

  it.each([
    [{ url: "127.0.0.1:4712" }, /no address of a PMU. Give tcp:\/\/HOST:PORT/],
    [{ url: "tcp://:4712" }, /no address/],
    [{ url: "tcp://127.0.0.1:70000" }, /no address/],
    [{ url: "tcp://127.0.0.1:0" }, /port is 0/],
    [{ id: 1.5 }, /id is 1.5/],
    [{ timeoutSeconds: NaN }, /timeoutSeconds is NaN/],
  ])("refuses %j before it connects", (change, message) => {
    expect(() => connectPmu({ url: "tcp://127.0.0.1", id: 1, ...change })).toThrow(message);
  });
});

describe("a change of configuration", () => {
  const CHANGING = 0x0400;
  const longer = configurationOf([station("A", ["V1", "V2", "V3"])]);
  const swapped = configurationOf([station("A", ["V2", "V1"])]);

  /** Feeds a session, and gives for each data frame its step and the value under the name V1. */
  function follow(...frames) {
    const commands = [];
    const session = openSession(7, 2, (command) => commands.push(command));
    const events = frames.flatMap((frame) =>
      session.take(Array.isArray(frame) ? encodeFrame(...frame) : encodeFrame(frame)),
    );
    let index;
    const read = events.flatMap((event) => {
      if (event.type === "configuration")
        index = event.stations[0].phasors.findIndex(({ name }) => name === "V1");
      return event.type === "data"
        ? [[stepsOf([event])[0], event.measurements[0].phasors[index].magnitude]]
        : [];
    });
    return { read, commands, kinds: ofType(events, "notice").map(({ kind }) => kind) };
  }

  it("that shows only in the size of the data loses no frame", () => {
    const wide = (step) => [frameAt(step, 0, [1, 2, 3]), longer];
    expect(follow(ONE, [frameAt(0), ONE], wide(1), wide(2), longer, wide(3))).toEqual({
      read: [0, 1, 2, 3].map((step) => [step, 1]),
      commands: [COMMANDS.sendConfiguration2, COMMANDS.start, COMMANDS.sendConfiguration2],
      kinds: ["configuration"],
    });
  });

  it("that is announced before it happens is read when the announcement ends", () => {
    const after = (step) => [frameAt(step, 0, [0.5, 1]), swapped];
    const { read, commands } = follow(
      ONE,
      [frameAt(0, CHANGING), ONE],
      ONE,
      [frameAt(1, CHANGING), ONE],
      after(2),
      swapped,
      after(3),
    );
    expect(read).toEqual([0, 1, 2, 3].map((step) => [step, 1]));
    expect(commands).toHaveLength(4);
  });

  it("that is announced after it happened misreads no frame", () => {
    const after = (step) => [frameAt(step, CHANGING, [0.5, 1]), swapped];
    expect(follow(ONE, [frameAt(0), ONE], after(1), swapped, after(2)).read).toEqual([
      [0, 1],
      [2, 1],
    ]);
  });

  it("of another stream changes nothing", () => {
    const { read, kinds } = follow(ONE, { ...swapped, id: 8 }, [frameAt(0), ONE]);
    expect([read, kinds]).toEqual([[[0, 1]], ["other-stream"]]);
  });
});

describe("a recording", () => {
  function folder() {
    const path = mkdtempSync(join(tmpdir(), "pmu-"));
    onTestFinished(() => rmSync(path, { recursive: true }));
    return path;
  }

  it("holds the good frames of its seconds, whatever the clock does", async () => {
    const url = await serve(async function* () {
      yield frameAt(0, 0, [132_000, 66_000]);
      yield frameAt(1, 0x8000);
      for (let step = 2; step < 20; step++)
        yield { ...frameAt(step, 0, [131_500, NaN]), second: 1_700_003_600 };
    });
    const [path, notices] = [join(folder(), "out.csv"), []];
    const voltages = [{ name: "V1" }, { name: "V2", baseVolts: 60_000 }];
    const { rows } = await recordPmu(path, {
      url,
      id: 7,
      seconds: 0.4,
      voltages,
      onNotice: ({ kind }) => notices.push(kind),
    });
    expect([rows, notices]).toEqual([3, ["invalid"]]);
    expect(readFileSync(path, "utf8").split("\n")).toEqual([
      "time_s,frequency_hz,V1_kv,V2_pu",
      "1700000000.000000,50,132,1.1",
      "1700003600.200000,49.75,131.5,",
      "1700003600.300000,49.625,131.5,",
      "",
    ]);
  });

  it("without one good frame says why, and leaves no file", async () => {
    const url = await serve(async function* () {
      for (let step = 0; step < 5; step++) yield frameAt(step, 0x2000);
    });
    const place = folder();
    await expect(recordPmu(join(place, "out.csv"), { url, id: 7, seconds: 0.3 })).rejects.toThrow(
      /No good sample.*lost its time source/,
    );
    expect(readdirSync(place)).toEqual([]);
  });
});

it("a series is played to each client from its start", async () => {
  const samples = [50, 49.5, 49.25].map((frequencyHz) => ({ frequencyHz, voltagesPu: [0.96875] }));
  const playback = {
    name: "Grid",
    nominalHz: 50,
    stepSeconds: 0.1,
    voltages: ["v_bus1_pu"],
    samples,
    speed: 50,
  };
  const server = await serveSamples({ ...playback, url: "tcp://127.0.0.1:0" });
  onTestFinished(() => server.close());
  for (const read of await Promise.all(
    [1, 2].map(() => collect(readPmu({ url: server.url, id: 1, seconds: 0.3 }))),
  )) {
    expect(read).toMatchObject(samples);
    expect(read[2].timeSeconds - read[0].timeSeconds).toBeCloseTo(0.2, 6);
  }
});
