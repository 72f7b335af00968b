import { InputError } from "@drefc/files";
import { checkColumnCount } from "../columns/channel.js";
import type { Signal } from "./signal.js";
import { textsOf, type Variable } from "./variable.js";

/** A shorter array is a parameter. */
const FEWEST_SAMPLES = 3;
const MOST_TIMES = 1000;
const SURELY_TIME = /^(t|time|tout)$/i;
const MAYBE_TIME = /^t(t|s|sim|vec|\d+|_\w+)$|time|zeit/i;
/** Fields whose names say nothing of what they hold. */
const PLAIN_FIELD = /^(values?|data)$/i;

/** An array of numbers, somewhere among the structs and cells of a file. */
interface Leaf {
  /** Such as `scope`, `signals(2)`, `values`. */
  readonly path: readonly string[];
  readonly rows: number;
  readonly columns: number;
  readonly at: (index: number) => number;
  /** The variables or fields beside it. */
  readonly neighbours: ReadonlyMap<string, Variable>;
}

/**
 * The signals among a file's variables, each with its time where that is plain: the vector of its length that is
 * named like a time and stands nearest, or else the rising first row or column of its own matrix.
 *
 * @param onOther Told of each value that is not read.
 */
export function findWorkspaceSignals(
  variables: ReadonlyMap<string, Variable>,
  path: string,
  onOther: (name: string, kind: string) => void,
): Signal[] {
  const leaves = [...variables].flatMap(([name, value]) => [...leavesOf(value, [name], variables, onOther)]);
  const times = new Map<Leaf, Signal>();
  const timesByLength = new Map<number, Leaf[]>();
  for (const leaf of leaves) {
    const name = leaf.path[leaf.path.length - 1];
    if (Math.min(leaf.rows, leaf.columns) > 1 || !(SURELY_TIME.test(name) || MAYBE_TIME.test(name))) continue;
    const [signal] = split(leaf, leaf.rows > 1);
    if (!SURELY_TIME.test(name) && !rises(signal)) continue;
    times.set(leaf, (signal.time = signal));
    timesByLength.set(signal.length, [...(timesByLength.get(signal.length) ?? []), leaf]);
    if (times.size > MOST_TIMES)
      throw new InputError(
        `${path} has more than the limit of ${MOST_TIMES} time vectors. Save each run in its own file.`,
      );
  }
  let count = 0;
  const signals = leaves.flatMap((leaf) => {
    const own = times.get(leaf);
    if (own) return [own];
    const { rows, columns } = leaf;
    const down = timesByLength.has(rows) || (!timesByLength.has(columns) && rows >= columns);
    checkColumnCount((count += down ? columns : rows), path);
    const lines = split(leaf, down);
    const near = nearestTimes(leaf, timesByLength.get(lines[0].length) ?? []).map(
      (time) => times.get(time) as Signal,
    );
    // A table of parameters starts with numbers from 1, and a run of Simulink's To File block with its times.
    const isTimed = lines.length > 1 && rises(lines[0]) && !(lines[0].at(0) === 1 && lines[0].at(1) === 2);
    const named = lines.find(({ names }) => SURELY_TIME.test(names[0]));
    const shared = near.every((other) => isSame(near[0], other)) ? near[0] : undefined;
    const time = named ?? (near.length === 0 && isTimed ? lines[0] : shared);
    for (const line of lines) line.time = time;
    return lines;
  });
  // Times come first, as in a table.
  return signals.sort((a, b) => Number(b.time === b) - Number(a.time === a));
}

function* leavesOf(
  value: Variable,
  path: readonly string[],
  neighbours: Leaf["neighbours"],
  onOther: (name: string, kind: string) => void,
): Generator<Leaf> {
  const indexed = (index: string): string[] => path.with(-1, path[path.length - 1] + index);
  if (value.kind === "other") onOther(path.join("."), value.name);
  else if (value.kind === "cell") {
    for (const [at, element] of value.elements.entries())
      yield* leavesOf(element, indexed(`{${at + 1}}`), new Map(), onOther);
  } else if (value.kind === "struct") {
    for (const [at, fields] of value.elements.entries()) {
      const place = value.elements.length > 1 ? indexed(`(${at + 1})`) : path;
      for (const [name, field] of fields) yield* leavesOf(field, [...place, name], fields, onOther);
    }
  } else if (value.kind === "numbers" && value.values.length > 0) {
    // Simulink logs a matrix signal with time as its last dimension.
    const columns = value.sizes[value.sizes.length - 1];
    const rows = value.values.length / columns;
    if (Math.max(rows, columns) >= FEWEST_SAMPLES)
      yield { path, rows, columns, at: value.values.at, neighbours };
  }
}

/** The columns of a leaf if time runs `down` them, and otherwise its rows. */
function split({ path, rows, columns, at, neighbours }: Leaf, down: boolean): Signal[] {
  const count = down ? columns : rows;
  const field = path[path.length - 1];
  const isPlain = PLAIN_FIELD.test(field);
  const beside = (...names: string[]): string[] =>
    names.map((name) => textsOf(neighbours.get(name))).find((texts) => texts.length === count && texts[0]) ??
    [];
  const isLabelled = isPlain || count > 1;
  const labels = isLabelled
    ? beside("label", "labels", "name", "names", "colheaders", "header", "channels")
    : [];
  const units = isLabelled ? beside("unit", "units") : [];
  const title = isPlain ? (textsOf(neighbours.get("label"))[0] ?? "") : "";
  const block = isPlain ? (textsOf(neighbours.get("blockName"))[0]?.split("/").at(-1) ?? "") : "";
  return Array.from({ length: count }, (_, line) => {
    const numbered = (name: string): string => (name && count > 1 ? `${name}(${line + 1})` : name);
    const short = isPlain ? path[0] : field;
    return {
      names: [labels[line] ?? "", ...[title, path.join("."), short, block].map(numbered)].filter(Boolean),
      unit: units[line],
      length: down ? rows : columns,
      at: down ? (sample) => at(line * rows + sample) : (sample) => at(sample * rows + line),
    };
  });
}

/** The times in the leaf's own struct, or else in the nearest one. Among those, `t_b` is the time of `f_b`. */
function nearestTimes({ path }: Leaf, times: readonly Leaf[]): Leaf[] {
  const scores = times.map((time) => {
    const shared = time.path.findIndex((name, at) => name !== path[at]);
    const mark = time.path[time.path.length - 1]
      .replace(/time|^t/i, "")
      .replaceAll("_", "")
      .toLowerCase();
    const name = path[path.length - 1].toLowerCase();
    const isMarked = mark !== "" && (name.endsWith(mark) || name.startsWith(`${mark}_`));
    return 4 * shared + 2 * Number(shared === time.path.length - 1) + Number(isMarked);
  });
  const best = Math.max(...scores);
  return times.filter((_, at) => scores[at] === best);
}

function rises({ length, at }: Signal): boolean {
  for (let sample = 1; sample < length; sample++) if (!(at(sample) >= at(sample - 1))) return false;
  return at(length - 1) > at(0);
}

function isSame(a: Signal, b: Signal): boolean {
  for (let sample = 0; a !== b && sample < a.length; sample++)
    if (a.at(sample) !== b.at(sample)) return false;
  return true;
}
