// Just enough of the WebAssembly binary format to write loops over pairs of doubles as TypeScript
// expressions. A compiler would add a toolchain to the build and an opaque binary to the package.

/** Bytes of code, nested as the expressions are. */
export type Code = readonly (number | Code)[];

const LOCAL_GET = 0x20;

/** A parameter or local variable, which as code reads its own value. */
export type Variable = readonly [typeof LOCAL_GET, number];

/** Declares the local variables of one function. */
export interface Locals {
  integer(): Variable;
  pair(): Variable;
}

/** The body of a function, from its integer parameters. */
export type Routine = (locals: Locals, ...parameters: Variable[]) => Code;

const [I32, V128, END] = [0x7f, 0x7b, 0x0b];

/** A number from 0 up in LEB128, in a form that reads the same signed and unsigned. */
function leb(value: number): number[] {
  return value < 0x40 ? [value] : [(value & 0x7f) | 0x80, ...leb(value >> 7)];
}

const simd = (opcode: number): Code => [0xfd, leb(opcode)];

/** An integer, constant or computed. */
export type Integer = number | Code;
const integer = (value: Integer): Code => (typeof value === "number" ? [0x41, leb(value)] : value);

/** Integer arithmetic. */
export const plus = (...terms: Integer[]): Code => terms.map(integer).reduce((a, b) => [a, b, 0x6a]);
export const times = (a: Integer, b: Integer): Code => [integer(a), integer(b), 0x6c];

/** Arithmetic on both doubles of a pair. */
export const add = (a: Code, b: Code): Code => [a, b, simd(0xf0)];
export const minus = (a: Code, b: Code): Code => [a, b, simd(0xf1)];
export const multiply = (a: Code, b: Code): Code => [a, b, simd(0xf2)];
export const divide = (a: Code, b: Code): Code => [a, b, simd(0xf3)];
export const max = (a: Code, b: Code): Code => [a, b, simd(0xf7)];

/** `value` where a > b, and 0 elsewhere. */
export const whereGreater = (a: Code, b: Code, value: Code): Code => [a, b, simd(0x4a), value, simd(0x4e)];

/** value · 2ⁿ, for the integer n in the lowest bits of `bits`. */
export const scaleByBits = (value: Code, bits: Code): Code => [
  value,
  bits,
  integer(52),
  simd(0xcb),
  simd(0xce),
];

/** A pair of the same constant. */
export function both(value: number): Code {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value, true);
  return [0x44, ...new Uint8Array(view.buffer), simd(0x14)];
}

// Memory is addressed in doubles: a computed position, and a constant offset from it.
const address = (position: Code): Code => [position, integer(3), 0x74];
const offsetBy = (offset: number): Code => [3, leb(8 * offset)];

/** Two neighbouring doubles. */
export const load = (at: Code, offset: number = 0): Code => [address(at), simd(0x00), offsetBy(offset)];

/** A pair of the same double. */
export const loadBoth = (at: Code): Code => [address(at), simd(0x0a), offsetBy(0)];

/** Writes two neighbouring doubles. */
export const store = (at: Code, value: Code, offset: number = 0): Code => [
  address(at),
  value,
  simd(0x0b),
  offsetBy(offset),
];

/** Adds both doubles of a pair to one double in memory. */
export function accumulate(at: Code, pair: Variable): Code {
  const [f64Load, f64Add, f64Store] = [0x2b, 0xa0, 0x39];
  const lanes = [0, 1].map((lane) => [pair, simd(0x21), lane]);
  return [address(at), address(at), f64Load, offsetBy(0), lanes, f64Add, f64Add, f64Store, offsetBy(0)];
}

/** variable = value. */
export const set = (variable: Variable, value: Code): Code => [value, 0x21, variable[1]];

/** variable += value, for pairs. */
export const increase = (variable: Variable, value: Code): Code => set(variable, add(variable, value));

/** Runs the body for counter = 0, step, 2 step, … below `end`, and always at least once. */
export function repeat(counter: Variable, end: Integer, step: number, ...body: Code[]): Code {
  const [loop, lessThan, branchIf] = [[0x03, 0x40], 0x48, [0x0d, 0]];
  return [
    set(counter, integer(0)),
    loop,
    body,
    set(counter, plus(counter, step)),
    counter,
    integer(end),
    lessThan,
    branchIf,
    END,
  ];
}

const flatten = (code: Code): number[] =>
  code.flatMap((part) => (typeof part === "number" ? part : flatten(part)));
const list = (items: readonly (number | Code)[]): Code => [leb(items.length), items];
const sized = (code: Code): Code => list(flatten(code));
const name = (text: string): Code => list([...text].map((letter) => letter.charCodeAt(0)));

function compile(routine: Routine): { signature: Code; body: Code } {
  const parameters = Array.from({ length: routine.length - 1 }, (_, index): Variable => [LOCAL_GET, index]);
  const types: number[] = [];
  const declare = (type: number): Variable => [LOCAL_GET, parameters.length + types.push(type) - 1];
  const code = routine({ integer: () => declare(I32), pair: () => declare(V128) }, ...parameters);
  return {
    signature: [0x60, list(parameters.map(() => I32)), list([])],
    body: sized([list(types.map((type) => [1, type])), code, END]),
  };
}

/** A module that exports each routine under its key, and a memory as `memory`. */
export function assemble(routines: Record<string, Routine>): Uint8Array {
  const functions = Object.values(routines).map(compile);
  const exports = Object.keys(routines).map((key, index) => [name(key), 0, index]);
  const section = (id: number, items: readonly (number | Code)[]): Code => [id, sized(list(items))];
  const [header, onePage] = [
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    [0, 1],
  ];
  return Uint8Array.from(
    flatten([
      header,
      section(
        1,
        functions.map(({ signature }) => signature),
      ),
      section(3, [...functions.keys()]),
      section(5, [onePage]),
      section(7, [...exports, [name("memory"), 2, 0]]),
      section(
        10,
        functions.map(({ body }) => body),
      ),
    ]),
  );
}
