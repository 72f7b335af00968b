import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Reading } from "../read-recording.js";
import { formatMs, type Row, speedRow } from "../row.js";

/** DREFC_BENCH_MB=100 gives a quick look. */
const FULL_MB = Number(process.env.DREFC_BENCH_MB ?? 1000);
const MOST_MEMORY_MB = 1000;
const VOLTAGES = [1, 2, 3, 4, 5].map((bus) => `v_bus${bus}_pu`);

const dipHz = (seconds: number): number =>
  60 - 0.5 * Math.max(0, seconds) * Math.exp(-Math.max(0, seconds) / 4);
const voltagesAt = (row: number): string =>
  VOLTAGES.map((_, bus) => (1 + 0.05 * Math.sin(row + bus)).toFixed(4)).join();

/** Events of 21 s at 0.1 s, one below the other. */
function* longFile(): Generator<string> {
  yield `event,time_s,frequency_hz,${VOLTAGES},shed_a_mw,shed_b_mw,shed_c_mw\n`;
  const rows = Array.from(
    { length: 211 },
    (_, row) =>
      `,${row / 10},${dipHz(row / 10 - 1).toFixed(4)},${voltagesAt(row)},${row < 20 ? "0,0,0" : "170,171,188"}\n`,
  );
  for (let event = 1; ; event++) yield event + rows.join(String(event));
}

/** One recording at 50 samples a second, stamped in epoch milliseconds, with its event at `eventSecond`. */
function* archive(eventSecond: number): Generator<string> {
  yield `timestamp,frequency_hz,${VOLTAGES}\n`;
  const rowsOf = (second: number): string[] =>
    Array.from(
      { length: 50 },
      (_, row) =>
        `${String(20 * row).padStart(3, "0")},${dipHz(second + row / 50).toFixed(4)},${voltagesAt(row)}\n`,
    );
  const quiet = rowsOf(-1);
  for (let second = 0; ; second++) {
    const stamp = String(1_700_000_000 + second);
    yield (
      stamp +
      (second >= eventSecond && second < eventSecond + 60 ? rowsOf(second - eventSecond) : quiet).join(stamp)
    );
  }
}

function* upTo(megabytes: number, pieces: Iterable<string>): Generator<string> {
  let block = "";
  let bytes = 0;
  for (const piece of pieces) {
    block += piece;
    if (block.length < 1e6) continue;
    yield block;
    bytes += block.length;
    if (bytes >= megabytes * 1e6) return;
    block = "";
  }
}

/** Each reading has a process of its own, so that its peak memory is its own. */
function measure(reader: string, path: string): Reading {
  const script = fileURLToPath(new URL("../read-recording.js", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script, reader, path], { encoding: "utf8" })) as Reading;
}

function memoryRow(work: string, { cpuMs, peakMb }: Reading): Row {
  return {
    work,
    ours: formatMs(cpuMs),
    result: `${Math.round(peakMb)} MB at the peak`,
    target: `< ${MOST_MEMORY_MB} MB`,
    met: peakMb < MOST_MEMORY_MB,
  };
}

/** Large CSV files: peak memory, growth of CPU time with size, and speed against the bare parser. */
export async function run(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), "drefc-bench-"));
  const path = join(folder, "large.csv");
  try {
    await writeFile(path, upTo(FULL_MB / 5, longFile()));
    const [fifth, peer] = [measure("inspect", path), measure("csv-parse", path)];
    await writeFile(path, upTo(FULL_MB, longFile()));
    const full = measure("inspect", path);
    // A second of this archive is 2,850 bytes, so the event comes near the end.
    await writeFile(path, upTo(FULL_MB, archive(Math.floor((FULL_MB * 1e6) / 3000))));
    const growth = full.cpuMs / fifth.cpuMs;
    return [
      memoryRow(`Inspect ${FULL_MB} MB of CSV, in ${full.count.toLocaleString("en")} events`, full),
      memoryRow(`Find and read the event in a ${FULL_MB} MB PMU archive`, measure("episodes", path)),
      {
        work: `Inspect ${FULL_MB} MB against ${FULL_MB / 5} MB, in CPU time`,
        ours: `${formatMs(full.cpuMs)} and ${formatMs(fifth.cpuMs)}`,
        result: `${growth.toFixed(1)}× for 5× the size`,
        target: "≤ 6×",
        met: growth <= 6,
      },
      speedRow(
        `Inspect ${FULL_MB / 5} MB, in CPU time`,
        fifth.cpuMs,
        "csv-parse and Number alone",
        peer.cpuMs,
        1,
      ),
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
