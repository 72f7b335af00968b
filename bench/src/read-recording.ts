import { createReadStream } from "node:fs";
import { finished } from "node:stream/promises";
import { inspectRecording, readEpisodes } from "@drefc/recordings";
import { parse } from "csv-parse";

// Run as `node read-recording.js READER FILE` by the suite `recordings`.

/** What one reading cost, and how many events or numbers it found. */
export interface Reading {
  readonly cpuMs: number;
  readonly peakMb: number;
  readonly count: number;
}

const READERS: Readonly<Record<string, (path: string) => Promise<number>>> = {
  inspect: async (path) => (await inspectRecording(path)).onsets?.count ?? 0,
  async episodes(path) {
    const columns = { frequency: "frequency_hz", voltages: [3, 4, 5, 6, 7] };
    const { outcomes } = await readEpisodes([path], { nominalHz: 60, columns, actAfterSeconds: 1 });
    return outcomes.filter(({ status }) => status === "read").length;
  },
  async "csv-parse"(path) {
    let count = 0;
    const parser = createReadStream(path).pipe(parse({ from_line: 2 }));
    await finished(
      parser.on("data", (cells: string[]) => (count += cells.filter((cell) => Number(cell) >= 0).length)),
    );
    return count;
  },
};

const [reader, path] = process.argv.slice(2);
const before = process.cpuUsage();
const count = await READERS[reader](path);
if (count === 0) throw new Error(`${reader} found nothing in ${path}.`);
const { user, system } = process.cpuUsage(before);
const reading: Reading = {
  cpuMs: (user + system) / 1000,
  peakMb: (process.resourceUsage().maxRSS * 1024) / 1e6,
  count,
};
console.log(JSON.stringify(reading));
