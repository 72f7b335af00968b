import type { Command } from "commander";

/** A command whose module adds its arguments, options and action, or a group of such commands. */
export type CommandEntry = { readonly name: string; readonly summary: string } & (
  | { readonly load: () => Promise<{ define(command: Command): void }> }
  | { readonly example: string; readonly commands: readonly CommandEntry[] }
);

/** Every command, in the order of `--help`. */
export const COMMANDS: readonly CommandEntry[] = [
  {
    name: "demo",
    summary: "Simulate, fit and evaluate both controllers, and write a report",
    load: () => import("./commands/demo.js"),
  },
  {
    name: "simulate",
    summary: "Write training recordings and their study from a grid or your own simulator",
    load: () => import("./commands/simulate.js"),
  },
  { name: "inspect", summary: "Say how a recording is read", load: () => import("./commands/inspect.js") },
  { name: "init", summary: "Draft a study from recordings", load: () => import("./commands/init.js") },
  {
    name: "shed",
    summary: "One-shot load shedding",
    example: "drefc shed fit study.json --out controller.json",
    commands: [
      {
        name: "fit",
        summary: "Fit a controller to the recordings of a study",
        load: () => import("./commands/shed-fit.js"),
      },
      {
        name: "decide",
        summary: "Decide how much to shed in recorded events",
        load: () => import("./commands/shed-decide.js"),
      },
      {
        name: "evaluate",
        summary: "Compare a controller with other methods on fresh scenarios",
        load: () => import("./commands/shed-evaluate.js"),
      },
      {
        name: "run",
        summary: "Watch a live stream: measurements in, decisions out",
        load: () => import("./commands/shed-run.js"),
      },
    ],
  },
  {
    name: "dc",
    summary: "Closed-loop HVDC support",
    example: "drefc dc fit study.json --out regulator.json",
    commands: [
      {
        name: "fit",
        summary: "Fit a regulator to the recordings of a study",
        load: () => import("./commands/dc-fit.js"),
      },
      {
        name: "evaluate",
        summary: "Compare a regulator with other methods on fresh scenarios",
        load: () => import("./commands/dc-evaluate.js"),
      },
      {
        name: "run",
        summary: "Regulate a live stream: measurements in, set points out",
        load: () => import("./commands/dc-run.js"),
      },
    ],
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
