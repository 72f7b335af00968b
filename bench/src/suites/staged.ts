import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type StagedController, coordinatedKind, stagedKind } from "@drefc/coordinated-control";
import { createGridPlant, THREE_AREA_GRID } from "@drefc/grid";
import { listScenarios, type Trace } from "@drefc/plant";
import { runLive, timeTicks } from "@drefc/workflow";
import { fitOnGrid } from "../fit-on-grid.js";
import { formatMs, type Row } from "../row.js";

const SCENARIOS = 60;
const FEEDERS = 100;

/** A whole tick of the staged and the coordinated controller on the three-area grid. */
export async function run(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), "drefc-bench-"));
  const rows: Row[] = [];
  try {
    for (const kind of [stagedKind, coordinatedKind]) {
      const controller = kind.parse(fitOnGrid(folder, kind.name, "three-area"));
      const starved = {
        ...controller,
        resources: controller.resources.map((load) => ({ ...load, maxMw: load.maxMw / 30 })),
        links: controller.links.map((link) => ({ ...link, maxMw: link.maxMw / 5 })),
      };
      rows.push(
        await tickRow(`A whole ${kind.name} tick, p99`, controller, 2),
        await tickRow("The same with too little to give, p99", starved, 2),
        await tickRow(`The same with ${FEEDERS} feeders, p99`, withFeeders(controller), 10),
      );
    }
    return rows;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The loads cut into feeders of uneven size, in three priorities. */
function withFeeders(controller: StagedController): StagedController {
  const { length } = controller.resources;
  const resources = controller.resources.map((load, index) => {
    const numbers = [...Array(FEEDERS).keys()].filter((feeder) => feeder % length === index);
    const shares = numbers.map((feeder) => 1 + (feeder % 7));
    const whole = shares.reduce((sum, share) => sum + share);
    const feeders = numbers.map((feeder, at) => ({
      name: `Feeder ${feeder}`,
      mw: (load.maxMw * shares[at]) / whole,
      priority: at % 3,
    }));
    return { ...load, feeders };
  });
  return { ...controller, resources };
}

/** Only runs that act are timed, up to their nadir or their last shot, because later ticks have little to do. */
async function tickRow(work: string, controller: StagedController, targetMs: number): Promise<Row> {
  const plant = createGridPlant(THREE_AREA_GRID);
  const start = (controller.kind === "staged" ? stagedKind : coordinatedKind).prepareLive(controller);
  const traces: Trace[] = [];
  let alarms = 0;
  for (const scenario of listScenarios("evaluation", 1, SCENARIOS)) {
    const { trace, outcome } = await runLive(plant, scenario, controller, start());
    if (outcome.totalMw + outcome.linkPeakMw === 0) continue;
    const lastShot = trace.shedMw.findLastIndex((row, index) =>
      row.some((mw, load) => mw > trace.shedMw[index - 1]?.[load]),
    );
    const end = Math.max(lastShot, trace.trueLowestHz.indexOf(outcome.nadirHz));
    traces.push({ ...trace, timeSeconds: trace.timeSeconds.slice(0, end + 1) });
    alarms += Number(outcome.insufficient);
  }
  const times = timeTicks(start, traces);
  if (!times) throw new Error("No scenario needed control.");
  const ours = `median ${formatMs(times.medianMs)} over ${times.ticks.toLocaleString("en")} ticks; ${alarms} of ${traces.length} events with an alarm`;
  return {
    work,
    ours,
    result: formatMs(times.p99Ms),
    target: `< ${targetMs} ms`,
    met: times.p99Ms < targetMs,
  };
}
