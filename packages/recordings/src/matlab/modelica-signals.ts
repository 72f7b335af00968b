import { checkColumnCount } from "../columns/channel.js";
import type { Signal } from "./signal.js";
import { damaged, textsOf, type Variable } from "./variable.js";

/**
 * The time and the variables of a result of Dymola, OpenModelica or a similar tool, or undefined for another file.
 * `dataInfo` gives each name's matrix and column, which is negative where the values are to be negated. Parameters
 * are in `data_1`, and are left out.
 */
export function findModelicaSignals(
  variables: ReadonlyMap<string, Variable>,
  path: string,
): Signal[] | undefined {
  const [mark, version, , layout] = textsOf(variables.get("Aclass"));
  if (mark !== "Atrajectory") return undefined;
  const transposed = layout === "binTrans";
  const matrix = (
    name: string,
  ): { rows: number; columns: number; at(row: number, column: number): number } => {
    const variable = variables.get(name);
    if (variable?.kind !== "numbers" || variable.values.length === 0) throw damaged(path);
    const [rows, columns] = transposed ? variable.sizes.toReversed() : variable.sizes;
    const { at } = variable.values;
    return {
      rows,
      columns,
      at: (row, column) => at(transposed ? row * columns + column : column * rows + row),
    };
  };
  const isOld = version === "1.0";
  const names = textsOf(variables.get(isOld ? "names" : "name"), transposed);
  const descriptions = textsOf(variables.get("description"), transposed);
  const data = matrix(isOld ? "data" : "data_2");
  const info = isOld ? undefined : matrix("dataInfo");
  if (info && (info.rows !== names.length || info.columns < 2)) throw damaged(path);
  const time: Signal = { names: ["time"], unit: "s", length: data.rows, at: (row) => data.at(row, 0) };
  time.time = time;
  const signals = [time];
  names.forEach((name, index) => {
    const column = info ? info.at(index, 1) : index + 1;
    if ((info && info.at(index, 0) !== 2) || Math.abs(column) === 1) return;
    if (!Number.isInteger(column) || column === 0 || Math.abs(column) > data.columns) throw damaged(path);
    // A description ends in the unit, and after a bar in the unit for display: "Speed [rad/s|rpm]".
    const [, description = "", unit] = /^([^[]*)(?:\[([^\]|]*))?/.exec(descriptions[index] ?? "") ?? [];
    const at = (row: number): number => Math.sign(column) * data.at(row, Math.abs(column) - 1);
    checkColumnCount(signals.push({ names: [name, description], unit, length: data.rows, at, time }), path);
  });
  return signals;
}
