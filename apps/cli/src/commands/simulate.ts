import { playScenario, simulate } from "@drefc/workflow";
import { type Command, Option } from "commander";
import { addExample } from "../example.js";
import { entryOf, KIND_NAMES } from "../kinds.js";
import { countOption, seedOption } from "../number-option.js";
import { formatFacts, printJson } from "../output.js";
import { addRunOptions, type RunOptions } from "../run/run-options.js";
import { withCommandSession } from "../run/session.js";

interface Options extends RunOptions {
  readonly out: string;
  readonly control: string;
  readonly events: number;
  readonly seed: number;
  readonly serve?: string;
  readonly json?: boolean;
}

/** `drefc simulate`: writes training recordings and their study. */
export function define(command: Command): void {
  command
    .description("Simulates events with exciting inputs, and writes them with a study that is ready for fit.")
    .option("--out <folder>", "where to write simulated.csv and study.json", "drefc-training")
    .addOption(new Option("--control <kind>", "the controller to train").choices(KIND_NAMES).default("shed"))
    .option("--events <count>", "events to simulate", countOption, 300)
    .option("--seed <number>", "chooses the scenarios", seedOption, 1)
    .addOption(
      new Option("--serve [url]", "instead, play one scenario as a PMU with the id 1, until Ctrl-C")
        .preset("tcp://127.0.0.1:4712")
        .conflicts(["out", "control", "events", "queue", "resume"]),
    )
    .option("--json", "print the result as JSON");
  addRunOptions(command).action((options: Options) => (options.serve === undefined ? run : serve)(options));
  addExample(
    command,
    "drefc simulate --out training",
    'drefc simulate --out training --control dc --plant "python3 plant.py"',
    "drefc simulate --serve",
  );
}

async function serve(options: Options): Promise<void> {
  const { nadirHz, ...playback } = await withCommandSession(
    "serve",
    { ...options, threads: 1 },
    async (session) => ({
      ...session.description,
      ...(await playScenario(session, options.seed)),
    }),
  );
  const { serveSamples } = await import("@drefc/pmu");
  // A port alone means that port of this machine.
  const { url } = await serveSamples({
    ...playback,
    url: options.serve?.replace(/^\d+$/, "tcp://127.0.0.1:$&"),
  });
  if (options.json) return printJson({ url, id: 1, nadirHz });
  console.log(
    `Playing a fall to ${nadirHz.toFixed(3)} Hz on ${url}, with the id 1, to each client from its start.`,
  );
}

async function run(options: Options): Promise<void> {
  const { out, events, seed } = options;
  const { name, load, group } = entryOf(options.control);
  const kind = await load();
  const simulation = await withCommandSession("simulate", options, (session) =>
    simulate(session, kind, { out, events, seed }),
  );
  if (options.json) return printJson(simulation);
  const { recordingsPath, studyPath, recorded } = simulation;
  const quoted = /\s/.test(studyPath) ? `"${studyPath}"` : studyPath;
  console.log(
    formatFacts([
      ["Recordings", `${recordingsPath}, ${recorded} of ${events} events`],
      ["Study", studyPath],
      ["Next", group ? `drefc ${name} fit ${quoted} --out ${group.noun}.json` : `drefc fit ${quoted}`],
    ]),
  );
}
