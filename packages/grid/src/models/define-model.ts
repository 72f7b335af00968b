import type { States } from "./states.js";
import type { Unit } from "./unit.js";

/** The roles of a unit's models, from the network outward. They start in this order, and run in the reverse. */
export const ROLES = {
  machine: ["generator", "exciter", "stabiliser", "governor"],
  converter: ["converter", "electrical control", "plant control"],
} as const;

/** What a model does in its unit. */
export type Role = (typeof ROLES)[keyof typeof ROLES][number];

/** The parameters of a generator that a grid file keeps in the machine's own fields. */
export const MACHINE_FIELDS = { H: "inertiaSeconds", D: "dampingPu", Xdp: "transientReactancePu" } as const;

/** The values of the parameters whose names a string lists. */
export type Values<Names extends string> = Readonly<Record<Words<Names>, number>>;

type Words<Text extends string, Found = never> = Text extends `${infer First} ${infer Rest}`
  ? Words<Rest, Found | First>
  : Found | Text;

/** The equations of one model of one unit. */
export interface Equations {
  /** For a generator or a converter: writes what it puts into the network, from its states alone. */
  inject?(): void;
  /** For a generator: writes the field current, once the network is solved. */
  sense?(): void;
  /** Gives each of its blocks its input, and writes its output to the unit. */
  run(): void;
}

interface Definition<Names extends string> {
  readonly role: Role;
  /** In the order of a DYR record, with spaces between. Those that begin with T are time constants. */
  readonly parameters: Names;
  /** Those that must be above zero. */
  readonly positive?: readonly Words<Names>[];
  /** A governor's droop, or else its inverse, which scenarios vary. */
  readonly droop?: Words<Names>;
  readonly gain?: Words<Names>;
  /** What else is wrong with the values. */
  fault?(values: Values<Names>): string | false;
  /** What of the published diagram these values need, and the equations leave out. */
  caveat?(values: Values<Names>): string | false;
  /** Makes the blocks, at rest where the unit's signals stay as they are. */
  start(values: Values<Names>, unit: Unit, states: States): Equations;
}

/** A standard dynamic model. */
export type Model = Omit<Definition<string>, "parameters"> & { readonly parameters: readonly string[] };

/** A model from its definition, in which the names of the parameters are checked as types. */
export function defineModel<const Names extends string>(definition: Definition<Names>): Model {
  return { ...(definition as unknown as Definition<string>), parameters: definition.parameters.split(" ") };
}

/** Whether a parameter is in seconds. */
export function isTimeConstant(name: string): boolean {
  return name.startsWith("T") && name !== "Trate" && name !== "THETAP";
}

/** What is wrong with the values of a model's parameters, if anything. */
export function parameterFault(model: Model, values: Values<string>): string | undefined {
  for (const name of model.parameters) {
    const value = values[name];
    if (model.positive?.includes(name) && !(value > 0))
      return `${name} is ${value}. Give a value above zero.`;
    if (isTimeConstant(name) && value < 0) return `${name} is ${value}. Give a time of zero or more.`;
  }
  return model.fault?.(values) || undefined;
}
