import type { Command } from "commander";

/** A command whose module adds its arguments, options and action, or a group of such commands. */
export type CommandEntry = { readonly name: string; readonly summary: string } & (
  | { readonly load: () => Promise<{ define(command: Command): void }> }
  | { readonly example: string; readonly commands: readonly CommandEntry[] }
);

/** Every command, in the order of `--help`. */
export const COMMANDS: readonly CommandEntry[] = [
  {
    name: "shed",
    summary: "One-shot load shedding",
    example: "drefc shed fit study.json --out controller.json",
    commands: [],
  },
  {
    name: "dc",
    summary: "Closed-loop HVDC support",
    example: "drefc dc fit study.json --out regulator.json",
    commands: [],
  },
];
