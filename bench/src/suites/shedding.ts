import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Controller, createDecider, type MeasuredWindow, readController } from "@drefc/load-shedding";
import { readDecisionEvents } from "@drefc/study";
import type { Highs, ModelData } from "highs";
import { formatMs, type Row, speedRow } from "../row.js";
import { time } from "../timing.js";

const BIN = fileURLToPath(import.meta.resolve("@drefc/cli/dist/bin.js"));
const PRINT_PEAK_MEMORY =
  "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

/** A whole decision against HiGHS on its programme alone, and fitting at ten times the usual data. */
export async function run(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), "drefc-bench-"));
  try {
    const [usual, large] = [await fit(folder, 300), await fit(folder, 3000)];
    const windows = await windowsThatShed(usual.controller, join(folder, "300", "simulated.csv"));
    const [ours, oursLarge] = [usual, large].map(({ controller }) => {
      const decider = createDecider(controller);
      return time(
        cycle(windows, (window) => decider.decide(window)),
        2000,
      );
    });
    const [growth, slowing] = [large.ms / usual.ms, oursLarge.medianMs / ours.medianMs];
    const work = "A whole shedding decision";
    return [
      speedRow(work, ours.medianMs, "highs, the QP alone,", await timeHighs(usual.controller, windows), 20),
      {
        work: `${work}, p99`,
        ours: formatMs(ours.p99Ms),
        result: formatMs(ours.p99Ms),
        target: "< 1 ms",
        met: ours.p99Ms < 1,
      },
      {
        work: "`shed fit` on 3,000 events",
        ours: `${formatMs(large.ms)}, ${large.megabytes} MB`,
        peer: `300 events ${formatMs(usual.ms)}`,
        result: `${growth.toFixed(1)} times as long`,
        target: "≤ 12 times, < 1 GB",
        met: growth <= 12 && large.megabytes < 1000,
      },
      {
        work: "A decision after 3,000 events",
        ours: formatMs(oursLarge.medianMs),
        peer: `after 300 ${formatMs(ours.medianMs)}`,
        result: `${slowing.toFixed(2)} times as long`,
        target: "no longer, within 10 %",
        met: slowing <= 1.1,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function fit(
  cwd: string,
  events: number,
): Promise<{ controller: Controller; ms: number; megabytes: number }> {
  const drefc = [BIN, "shed", "fit", join(`${events}`, "study.json"), "--out", `${events}.json`];
  execFileSync(process.execPath, [BIN, "simulate", "--out", `${events}`, "--events", `${events}`], {
    cwd,
    stdio: "pipe",
  });
  const startMs = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", PRINT_PEAK_MEMORY, ...drefc], {
    cwd,
    encoding: "utf8",
  });
  const ms = performance.now() - startMs;
  if (status !== 0) throw new Error(stderr);
  const megabytes = Math.round((Number(stdout.trim().split("\n").at(-1)) * 1024) / 1e6);
  return { controller: await readController(join(cwd, `${events}.json`)), ms, megabytes };
}

/** Events that need no shedding would make the programme trivial. */
async function windowsThatShed(controller: Controller, recordings: string): Promise<MeasuredWindow[]> {
  const decider = createDecider(controller);
  const { events } = await readDecisionEvents(controller.reading, [recordings]);
  return events
    .flatMap((read) => (read.status === "read" ? [read.event] : []))
    .filter((window) => {
      const { status, totalMw } = decider.decide(window);
      return status === "ok" && totalMw > 0;
    });
}

/** HiGHS keeps one instance and is handed ready-made arrays, so that it parses no text. */
async function timeHighs(controller: Controller, windows: readonly MeasuredWindow[]): Promise<number> {
  const highs = await (createRequire(import.meta.url)("highs") as () => Promise<Highs>)();
  const model = highs.createModel();
  model.options.set("output_flag", false);
  const solve = (programme: ModelData): number => {
    model.passModel(programme);
    model.run();
    return model.getObjectiveValue();
  };
  const decider = createDecider(controller);
  const programmes = windows.map((window) => {
    const programme = toProgramme(controller, window);
    const { cost } = decider.decide(window);
    if (!(Math.abs(solve(programme) - cost) <= 1e-3 * (1 + cost)))
      throw new Error("HiGHS found another optimum.");
    return programme;
  });
  const { medianMs } = time(cycle(programmes, solve), 2000);
  model.dispose();
  return medianMs;
}

function toProgramme(controller: Controller, window: MeasuredWindow): ModelData {
  const { resources, limitHz, horizonSteps: numRows } = controller;
  const decider = createDecider(controller);
  const columns = [...resources.keys()];
  const nothing = columns.map(() => 0);
  const freeHz = decider.forecastHz(window, nothing);
  const floorHz = limitHz + decider.decide(window).marginHz;
  const numCols = columns.length;
  // Rows are in mHz, which suits HiGHS's absolute tolerances.
  const values = columns.flatMap((column) =>
    decider.forecastHz(window, nothing.with(column, 1)).map((hz, step) => 1000 * (hz - freeHz[step])),
  );
  return {
    numCols,
    numRows,
    colCost: nothing,
    colLower: nothing,
    colUpper: resources.map(({ maxMw }) => maxMw),
    rowLower: freeHz.map((hz) => 1000 * (floorHz - hz)),
    rowUpper: freeHz.map(() => Infinity),
    matrix: {
      format: "csc",
      numRows,
      numCols,
      starts: [...columns, numCols].map((column) => column * numRows),
      indices: values.map((_, index) => index % numRows),
      values,
    },
    hessian: {
      format: "triangular",
      dimension: numCols,
      starts: [...columns, numCols],
      indices: columns,
      values: resources.map(({ cost }) => 2 * cost),
    },
  };
}

function cycle<Item>(items: readonly Item[], work: (item: Item) => unknown): () => unknown {
  let next = 0;
  return () => work(items[next++ % items.length]);
}
