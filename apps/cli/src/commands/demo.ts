import { join } from "node:path";
import { InputError } from "@drefc/files";
import type { Session } from "@drefc/runner";
import { design, type Design, designRuns, lackingInputs, writeReport } from "@drefc/workflow";
import { type Command, Option } from "commander";
import { formatTables, formatVerdict } from "../evaluation-table.js";
import { addExample } from "../example.js";
import { KINDS } from "../kinds.js";
import { countOption, seedOption } from "../number-option.js";
import { printJson, printWarnings } from "../output.js";
import { addRunOptions, type RunOptions } from "../run/run-options.js";
import { withCommandSession } from "../run/session.js";
import { version } from "../version.js";

interface Options extends RunOptions {
  readonly out: string;
  readonly seed: number;
  readonly only?: string;
  readonly calibrationEvents: number;
  readonly events: number;
  readonly json?: boolean;
  readonly [kindEvents: `${string}Events`]: number | undefined;
}

const SHOWN = KINDS.filter(({ demo }) => demo);

/** `drefc demo`: the whole way from a grid to a report, for several kinds. */
export function define(command: Command): void {
  const names = SHOWN.map(({ name }) => name);
  command
    .option("--out <folder>", "where to write the studies, the controllers and report.html", "drefc-demo")
    .option("--seed <number>", "chooses the scenarios", seedOption, 1)
    .addOption(new Option("--only <controller>", "leave the others out").choices(names))
    .option("--training-events <count>", "events to train each controller on", countOption, 300)
    .option("--calibration-events <count>", "scenarios to size the shedding margins on", countOption, 600)
    .option("--events <count>", "new scenarios to evaluate on", countOption, 700);
  for (const { name, demo } of SHOWN.filter((entry) => entry.demo?.mostEvents)) {
    const help = `the same for ${name} (default: --events, at most ${demo?.mostEvents})`;
    command.option(`--${name}-events <count>`, help, countOption);
  }
  command.option("--json", `print { ${names.join(", ")} }, each an evaluation, as JSON`);
  addRunOptions(command).action((options: Options) =>
    withCommandSession("demo", options, (session) => run(session, options)),
  );
  addExample(command, "drefc demo", "drefc demo --only shed --seed 2 --out second-demo");
}

async function run(session: Session, options: Options): Promise<void> {
  const { out, seed, only, trainingEvents } = options;
  const { description } = session;
  const asked = await Promise.all(
    SHOWN.filter(({ name }) => name === (only ?? name)).map(async ({ name, load, demo, group }) => ({
      kind: await load(),
      sizes: {
        ...{ out: join(out, name), seed, trainingEvents, reportFile: false as const },
        confidence: demo?.confidence,
        calibrationEvents: demo?.calibrated ? options.calibrationEvents : 0,
        events: options[`${name}Events`] ?? Math.min(options.events, demo?.mostEvents ?? Infinity),
        controllerFile: `${group?.noun ?? "controller"}.json`,
      },
    })),
  );
  const chosen = asked.filter(({ kind }) => lackingInputs(kind, description).length === 0);
  if (chosen.length === 0) {
    const missing = [...new Set(asked.flatMap(({ kind }) => lackingInputs(kind, description)))].join(
      " and no ",
    );
    throw new InputError(
      `The plant "${description.name}" has no ${missing}. Add one${only ? ", or leave out --only" : ""}.`,
    );
  }
  const designs: Design[] = [];
  await session.plan(
    chosen.reduce((sum, { kind, sizes }) => sum + designRuns(kind, sizes), 0),
    async () => {
      for (const { kind, sizes } of chosen) designs.push(await design(session, kind, sizes));
    },
  );

  const [path, parts] = [join(out, "report.html"), designs.map(({ part }) => part)];
  printWarnings(parts.flatMap(({ warnings }) => warnings));
  const facts = [description.name, `seed ${seed}`];
  const verdict = await writeReport(path, { title: "Emergency frequency control", facts, version, parts });
  // Without the times of ticks, one seed always prints the same JSON.
  const evaluations = chosen.map(({ kind }, index) => [
    kind.name,
    { ...designs[index].evaluation, tickTimes: undefined },
  ]);
  if (options.json) return printJson(Object.fromEntries(evaluations));
  const tables = chosen.map(
    ({ kind }, index) =>
      `${kind.title}\n\n${formatTables(kind, { ...designs[index].evaluation, shifted: undefined })}`,
  );
  console.log(`\n${[...tables, formatVerdict({ verdict, path })].join("\n\n")}`);
}
