import { InputError, readWholeFile } from "@drefc/files";
import type { Network } from "../format/network-schema.js";
import { assignRoles } from "./bus-roles.js";
import { parseMatlabTables, type TableRow } from "./matlab-tables.js";

const ISOLATED = 4;
const MOST_BYTES = 32 * 2 ** 20;

/** The parts of a MATPOWER case that are in service. */
export interface MatpowerCase {
  /** Every generator is one of its injections. */
  readonly network: Network;
  readonly loads: readonly { readonly bus: number; readonly mw: number; readonly mvar: number }[];
  /** The voltage magnitude that the case stores for each bus. */
  readonly storedVoltagesPu: ReadonlyMap<number, number>;
  /** Where the case leaves a choice, and what was chosen. */
  readonly warnings: readonly string[];
}

/** Reads a MATPOWER case from its `.m` file. */
export async function readCase(path: string): Promise<MatpowerCase> {
  const bytes = await readWholeFile(path, MOST_BYTES);
  if (/^MATLAB \d/.test(String.fromCharCode(...bytes.subarray(0, 8))))
    throw new InputError(
      `${path} is a .mat file. Load the case in MATPOWER and write a .m file with savecase.`,
    );
  // Everything outside comments and names is ASCII, so any code page reads alike.
  const zero = bytes.subarray(0, 4).indexOf(0);
  const encoding = zero < 0 ? "utf-8" : zero % 2 === 1 ? "utf-16le" : "utf-16be";
  return parseCase(new TextDecoder(encoding).decode(bytes), path);
}

function parseCase(text: string, path: string): MatpowerCase {
  const tables = parseMatlabTables(text, ["baseMVA", "bus", "gen", "branch", "dcline"], path);
  const table = (field: string, columns: number, unused: readonly number[] = []): readonly TableRow[] =>
    checkTable(tables.get(field), field, columns, unused, path);
  const baseMva = table("baseMVA", 1).at(0)?.values[0] ?? NaN;
  const busRows = table("bus", 9);
  const types = new Map(busRows.map(({ values: [id, type] }) => [id, type]));
  const inService = ({ line, values }: TableRow, busColumns: number, status: number): boolean => {
    const buses = values.slice(0, busColumns);
    const unknown = buses.find((bus) => !types.has(bus));
    if (unknown === undefined) return values[status] > 0 && buses.every((bus) => types.get(bus) !== ISOLATED);
    throw new InputError(`${path}, line ${line}: there is no bus ${unknown}. Add it to the bus table.`);
  };

  const flowing = tables.get("dcline")?.find(({ values: [, , status, mw] }) => status > 0 && mw !== 0);
  if (flowing) {
    throw new InputError(
      `${path}, line ${flowing.line}: DC lines are not read. Give each terminal as a generator.`,
    );
  }
  const buses = busRows.map(({ values }) => values).filter(([, type]) => type !== ISOLATED);
  const generators = table("gen", 8, [3, 4, 6]).filter((row) => inService(row, 1, 7));
  const network = {
    baseMva,
    buses: buses.map(([id, , , , shuntMw, shuntMvar]) => ({ id, shuntMw, shuntMvar })),
    branches: table("branch", 11, [5, 6, 7])
      .filter((row) => inService(row, 2, 10))
      .map(({ values: [from, to, resistancePu, reactancePu, chargingPu, , , , ratio, shiftDegrees] }) => ({
        from,
        to,
        resistancePu,
        reactancePu,
        chargingPu,
        ratio: ratio === 0 ? 1 : ratio,
        shiftDegrees,
      })),
    injections: [],
  };
  const { injections, warnings } = assignRoles(network, types, generators, path);
  return {
    network: { ...network, injections },
    warnings,
    loads: buses
      .map(([bus, , mw, mvar]) => ({ bus, mw, mvar }))
      .filter(({ mw, mvar }) => mw !== 0 || mvar !== 0),
    storedVoltagesPu: new Map(buses.map((values) => [values[0], values[7]])),
  };
}

/** A table must have its leading `columns`, and they must be finite, but for the `unused` ones. */
function checkTable(
  rows: readonly TableRow[] | undefined,
  field: string,
  columns: number,
  unused: readonly number[],
  path: string,
): readonly TableRow[] {
  if (!rows)
    throw new InputError(`${path} does not set mpc.${field}. Give a MATPOWER case saved as a .m file.`);
  for (const { line, values } of rows) {
    for (let column = 0; column < columns; column++) {
      if (Number.isFinite(values[column]) || (column < values.length && unused.includes(column))) continue;
      throw new InputError(
        `${path}, line ${line}: column ${column + 1} of ${field} is ${values[column] ?? "missing"}. Give a finite number.`,
      );
    }
  }
  return rows;
}
