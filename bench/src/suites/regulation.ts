import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { createLiveRegulator, dcKind, parseRegulator, type Regulator } from "@drefc/dc-regulation";
import { BUILT_IN_GRID, createGridPlant } from "@drefc/grid";
import { createShedder, parseController } from "@drefc/load-shedding";
import { listScenarios, type Trace } from "@drefc/plant";
import { runLive, timeTicks } from "@drefc/workflow";
import { fitOnGrid } from "../fit-on-grid.js";
import { formatMs, type Row } from "../row.js";

const PAPER_TICK_MS = 400;
/** The stream has an event every so many samples. */
const CYCLE_SAMPLES = 5000;

/** A whole tick of the DC regulator, and the memory of both controllers over a million samples. */
export async function run(): Promise<Row[]> {
  const cwd = mkdtempSync(join(tmpdir(), "drefc-bench-"));
  try {
    const regulator = parseRegulator(fitOnGrid(cwd, "dc"));
    const starved = {
      ...regulator,
      links: regulator.links.map((link) => ({ ...link, maxMw: link.maxMw / 50 })),
    };
    const traces = await runsThatSupport(regulator);
    return [
      tickRow("A whole DC tick, three links, exact margins, p99", regulator, traces),
      tickRow("The same with links too small for the event, p99", starved, await runsThatSupport(starved)),
      memoryRow("The live regulator", createLiveRegulator(regulator), traces[0]),
      memoryRow("The live shedder", createShedder(parseController(fitOnGrid(cwd, "shed"))), traces[0]),
    ];
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** Runs cut where their support ends, because later ticks have no programme to solve. */
async function runsThatSupport(regulator: Regulator): Promise<Trace[]> {
  const [plant, start] = [createGridPlant(BUILT_IN_GRID), dcKind.prepareLive(regulator)];
  const traces: Trace[] = [];
  for (const scenario of listScenarios("evaluation", 1, 60)) {
    const { trace } = await runLive(plant, scenario, regulator, start());
    const end = trace.linkMw.findLastIndex((row) => row.some((mw) => mw > 0));
    if (end >= 0) traces.push({ ...trace, timeSeconds: trace.timeSeconds.slice(0, end + 1) });
  }
  return traces;
}

function tickRow(work: string, regulator: Regulator, traces: readonly Trace[]): Row {
  const times = timeTicks(dcKind.prepareLive(regulator), traces);
  if (!times) throw new Error("No scenario needed support.");
  const ours = `median ${formatMs(times.medianMs)} over ${times.ticks.toLocaleString("en")} ticks`;
  const peer = `the paper reports ${PAPER_TICK_MS} ms`;
  return { work, ours, peer, result: formatMs(times.p99Ms), target: "< 5 ms", met: times.p99Ms < 5 };
}

function memoryRow(
  name: string,
  live: { push(sample: unknown): { actions: readonly unknown[] } },
  event: Trace,
): Row {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  let [count, actions] = [0, 0];
  const heapAfter = (samples: number): number => {
    for (; count < samples; count++) {
      const index = count % CYCLE_SAMPLES < event.frequencyHz.length ? count % CYCLE_SAMPLES : 0;
      const frequencyHz = count % 97 === 96 ? NaN : event.frequencyHz[index];
      actions += live.push({ timeSeconds: count / 10, frequencyHz, voltagesPu: event.voltagesPu[index] })
        .actions.length;
    }
    collect();
    return process.memoryUsage().heapUsed;
  };
  const early = heapAfter(100_000);
  const grownKilobytes = (heapAfter(1_000_000) - early) / 1000;
  // One more sample keeps the controller alive through the collection above.
  heapAfter(count + 1);
  return {
    work: `${name}: heap from 100,000 to 1,000,000 samples`,
    ours: `${actions.toLocaleString("en")} actions`,
    result: `${grownKilobytes >= 0 ? "+" : ""}${grownKilobytes.toFixed(0)} kB`,
    target: "flat: < 500 kB",
    met: grownKilobytes < 500 && actions > 0,
  };
}
