import type { Inputs, Rule, System } from "./rule.js";

/** A family of conventional controls. Each has a shape, such as its thresholds, and a size that makes it safer. */
export interface Scheme<Settings> {
  readonly inputs: Inputs;
  /** The values that each number of a shape may take, from the most cautious. */
  readonly shapes: readonly (readonly number[])[];
  /** The least and the greatest size. */
  readonly sizes: readonly [number, number];
  settings(system: System, shape: readonly number[], size: number): Settings;
  /** Validates settings that came as JSON. `label` names them in messages. */
  parse(document: unknown, label: string): Settings;
  /** Each call of the result starts the control afresh. */
  prepare(system: System, settings: Settings): () => Rule;
}

/** Keeps tuned settings short enough to read. */
export function rounded(value: number): number {
  return Math.round(value * 1e4) / 1e4;
}
