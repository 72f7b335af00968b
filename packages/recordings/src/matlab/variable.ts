import { InputError } from "@drefc/files";

/** Numbers as a file stores them, column after column. They are read where they lie, and never copied. */
export interface Numbers {
  readonly length: number;
  at(index: number): number;
}

/** A value in a MAT-file. A text is an array of character codes. */
export type Variable =
  | { readonly kind: "numbers" | "text"; readonly sizes: readonly number[]; readonly values: Numbers }
  | { readonly kind: "struct"; readonly elements: readonly ReadonlyMap<string, Variable>[] }
  | { readonly kind: "cell"; readonly elements: readonly Variable[] }
  /** What is not read, such as a timeseries, by the name of its class. */
  | { readonly kind: "other"; readonly name: string };

export type NumberType =
  | "Int8"
  | "Uint8"
  | "Int16"
  | "Uint16"
  | "Int32"
  | "Uint32"
  | "Float32"
  | "Float64"
  | "BigInt64"
  | "BigUint64";

/** The bytes in one number of a type. */
export function bytesIn(type: NumberType): number {
  return Number(/\d+/.exec(type)?.[0]) / 8;
}

/** The numbers of one type that fill some bytes. */
export function numbersIn(bytes: Buffer, type: NumberType, littleEndian: boolean): Numbers {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const size = bytesIn(type);
  const get: (offset: number, littleEndian: boolean) => number | bigint = view[`get${type}`].bind(view);
  return { length: Math.floor(bytes.length / size), at: (index) => Number(get(index * size, littleEndian)) };
}

/** The rows of a text, or its columns if it is `transposed`; or the texts in a cell array. */
export function textsOf(variable: Variable | undefined, transposed: boolean = false): string[] {
  if (variable?.kind === "cell") return variable.elements.map((element) => textsOf(element)[0] ?? "");
  if (variable?.kind !== "text" || variable.values.length === 0) return [];
  const { sizes, values } = variable;
  const [count, length] = transposed ? [sizes[1], sizes[0]] : sizes;
  return Array.from({ length: Math.min(count, 2 ** 20) }, (_, row) => {
    const codes: number[] = [];
    for (let at = 0; at < Math.min(length, 500); at++) {
      const code = values.at(transposed ? row * length + at : at * count + row);
      if (code === 0) break;
      codes.push(code);
    }
    return String.fromCharCode(...codes).trim();
  });
}

/** The refusal of a file whose parts do not fit together. */
export function damaged(path: string): InputError {
  return new InputError(
    `${path} is cut short, damaged, or no MAT-file. Copy it again, or save it with save(…, '-v7').`,
  );
}
