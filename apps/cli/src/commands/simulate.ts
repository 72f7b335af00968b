import { type Command, Option } from "commander";
import { addExample } from "../example.js";
import { countOption, seedOption } from "../number-option.js";
import { formatFacts, printJson, printWarnings } from "../output.js";
import { addRunOptions, type RunOptions } from "../run/run-options.js";
import { withSession } from "../run/session.js";
import { simulateStudy, type Simulation, type SimulationOptions } from "../simulate-study.js";

type Options = SimulationOptions & RunOptions & { readonly json?: boolean };

/** `drefc simulate`: writes training recordings and their study. */
export function define(command: Command): void {
  command
    .description("Simulates events with exciting inputs, and writes them with a study that is ready for fit.")
    .option("--out <folder>", "where to write simulated.csv and study.json", "drefc-training")
    .addOption(
      new Option("--control <kind>", "the controller to train").choices(["shed", "dc"]).default("shed"),
    )
    .option("--events <count>", "events to simulate", countOption, 300)
    .option("--seed <number>", "chooses the scenarios", seedOption, 1)
    .option("--json", "print the result as JSON");
  addRunOptions(command).action(simulate);
  addExample(
    command,
    "drefc simulate --out training",
    'drefc simulate --out training --control dc --plant "python3 plant.py"',
  );
}

async function simulate(options: Options): Promise<void> {
  const simulation = await withSession("simulate", options, (session) => simulateStudy(session, options));
  printWarnings(listWarnings(simulation, options.events));
  if (options.json) return printJson(simulation);
  const fitted = options.control === "shed" ? "controller" : "regulator";
  console.log(
    formatFacts([
      ["Recordings", `${simulation.recordingsPath}, ${simulation.recorded} of ${options.events} events`],
      ["Study", simulation.studyPath],
      ["Next", `drefc ${options.control} fit ${quote(simulation.studyPath)} --out ${fitted}.json`],
    ]),
  );
}

function listWarnings({ collapsed, failed }: Simulation, events: number): string[] {
  const reasons = [...new Set(collapsed.map(({ reason }) => reason))].slice(0, 3).join("; ");
  const losses = [
    { count: collapsed.length, what: `collapsed (${reasons})` },
    { count: failed.length, what: "gave no result" },
  ];
  return losses
    .filter(({ count }) => count > 0)
    .map(
      ({ count, what }) =>
        `${count} of ${events} scenarios ${what}, so a fit will not learn from them. --json lists their seeds.`,
    );
}

function quote(path: string): string {
  return /\s/.test(path) ? `"${path}"` : path;
}
