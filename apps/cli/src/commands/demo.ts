import { join } from "node:path";
import { InputError } from "@drefc/files";
import type { PlantDescription } from "@drefc/plant";
import { type Command, Option } from "commander";
import { CALIBRATION_EVENTS } from "../calibration-options.js";
import { demonstrateRegulation } from "../demo/regulation.js";
import { demonstrateShedding } from "../demo/shedding.js";
import { formatDemo } from "../demo/summary.js";
import { addExample } from "../example.js";
import { countOption, seedOption } from "../number-option.js";
import { printJson, printWarnings } from "../output.js";
import { writeReport } from "../report/write-report.js";
import { addRunOptions, type RunOptions } from "../run/run-options.js";
import { type Session, withSession } from "../run/session.js";

interface Options extends RunOptions {
  readonly out: string;
  readonly seed: number;
  readonly only?: "shed" | "dc";
  readonly trainingEvents: number;
  readonly calibrationEvents: number;
  readonly events: number;
  readonly dcEvents?: number;
  readonly json?: boolean;
}

/** A regulator plans at every tick, so its scenarios take longer than those of load shedding. */
const MOST_DC_EVENTS = 300;

/** `drefc demo`: the whole way from a grid to a report. */
export function define(command: Command): void {
  command
    .option("--out <folder>", "where to write the studies, the controllers and report.html", "drefc-demo")
    .option("--seed <number>", "chooses the scenarios", seedOption, 1)
    .addOption(new Option("--only <controller>", "leave the other one out").choices(["shed", "dc"]))
    .option("--training-events <count>", "events to train each controller on", countOption, 300)
    .option(
      "--calibration-events <count>",
      "scenarios to size the shedding margin on",
      countOption,
      CALIBRATION_EVENTS,
    )
    .option("--events <count>", "new scenarios to evaluate on", countOption, 700)
    .option(
      "--dc-events <count>",
      `the same for DC regulation (default: --events, at most ${MOST_DC_EVENTS})`,
      countOption,
    )
    .option("--json", "print { shed, dc }, each an evaluation, as JSON");
  addRunOptions(command).action((options: Options) =>
    withSession("demo", options, (session) => run(session, options)),
  );
  addExample(command, "drefc demo", "drefc demo --only shed --seed 2 --out second-demo");
}

async function run(session: Session, options: Options): Promise<void> {
  const { out, seed, dcEvents = Math.min(options.events, MOST_DC_EVENTS) } = options;
  const chosen = chooseControllers(session.description, options.only);
  const shed = chosen.shed
    ? await demonstrateShedding(session, { ...options, folder: join(out, "shed") })
    : undefined;
  printWarnings(shed?.results.warnings ?? []);
  const dc = chosen.dc
    ? await demonstrateRegulation(session, { ...options, folder: join(out, "dc"), events: dcEvents })
    : undefined;
  printWarnings(dc?.results.warnings ?? []);

  const path = join(out, "report.html");
  const verdict = await writeReport(path, {
    title: "Emergency frequency control",
    facts: [session.description.name, `seed ${seed}`],
    shed: shed?.results,
    dc: dc?.results,
  });
  // Without the times of ticks, one seed always prints the same JSON.
  if (options.json)
    printJson({ shed: shed?.evaluation, dc: dc && { ...dc.evaluation, tickTimes: undefined } });
  else console.log(`\n${formatDemo({ shed: shed?.evaluation, dc: dc?.evaluation }, verdict, path)}`);
}

/** Each controller that is asked for, and that the plant has something for. */
function chooseControllers(
  { name, loads, links }: PlantDescription,
  only: Options["only"],
): { shed: boolean; dc: boolean } {
  const chosen = { shed: only !== "dc" && loads.length > 0, dc: only !== "shed" && links.length > 0 };
  if (chosen.shed || chosen.dc) return chosen;
  const missing = { shed: "load to shed", dc: "HVDC link", both: "load to shed and no HVDC link" }[
    only ?? "both"
  ];
  throw new InputError(
    `The plant "${name}" has no ${missing}. Add one${only ? ", or leave out --only" : ""}.`,
  );
}
