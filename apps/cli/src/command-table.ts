import type { Command } from "commander";

/** A command whose module adds its arguments, options and action, or a group of such commands for one kind. */
export type CommandEntry = { readonly name: string; readonly summary: string } & (
  | { readonly load: () => Promise<{ define(command: Command, group?: string): void }> }
  | { readonly example: string; readonly commands: readonly CommandEntry[] }
);

/** The commands that work for any kind. */
const [FIT, EVALUATE, RUN]: readonly CommandEntry[] = [
  {
    name: "fit",
    summary: "Fit a controller to the recordings of a study",
    load: () => import("./commands/fit.js"),
  },
  {
    name: "evaluate",
    summary: "Compare a controller with other methods on fresh scenarios",
    load: () => import("./commands/evaluate.js"),
  },
  {
    name: "run",
    summary: "Control a live stream: measurements in, actions out",
    load: () => import("./commands/run.js"),
  },
];

/** Every command, in the order of `--help`. */
export const COMMANDS: readonly CommandEntry[] = [
  {
    name: "demo",
    summary: "Design several controllers for one grid, and write a report",
    load: () => import("./commands/demo.js"),
  },
  {
    name: "import",
    summary: "Make a grid file from a PSS/E case",
    load: () => import("./commands/import.js"),
  },
  {
    name: "trace",
    summary: "Simulate one trip, and compare it with your own result",
    load: () => import("./commands/trace.js"),
  },
  {
    name: "design",
    summary: "Simulate, fit, calibrate and evaluate a controller, and write it with its report",
    load: () => import("./commands/design.js"),
  },
  {
    name: "simulate",
    summary: "Write training recordings and their study from a grid or your own simulator",
    load: () => import("./commands/simulate.js"),
  },
  { name: "inspect", summary: "Say how a recording is read", load: () => import("./commands/inspect.js") },
  { name: "init", summary: "Draft a study from recordings", load: () => import("./commands/init.js") },
  FIT,
  EVALUATE,
  RUN,
  {
    name: "record",
    summary: "Write a PMU's stream as a CSV file",
    load: () => import("./commands/record.js"),
  },
  {
    name: "shed",
    summary: "One-shot load shedding",
    example: "drefc shed fit study.json --out controller.json",
    commands: [
      FIT,
      {
        name: "decide",
        summary: "Decide how much to shed in recorded events",
        load: () => import("./commands/shed-decide.js"),
      },
      EVALUATE,
      RUN,
    ],
  },
  {
    name: "dc",
    summary: "Closed-loop HVDC support",
    example: "drefc dc fit study.json --out regulator.json",
    commands: [FIT, EVALUATE, RUN],
  },
  {
    name: "margin",
    summary: "Size a safety margin from a column of errors or a mixture",
    load: () => import("./commands/margin.js"),
  },
  {
    name: "reproduce",
    summary: "Run the paper's experiments, and set our figures beside its own",
    load: () => import("./commands/reproduce.js"),
  },
  {
    name: "worker",
    summary: "Run scenarios from a queue, for evaluations on many machines",
    load: () => import("./commands/worker.js"),
  },
];
