import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { importPsse } from "../src/index.js";

export const [EXAMPLE_RAW, EXAMPLE_DYR] = ["raw", "dyr"].map((kind) =>
  readFileSync(fileURLToPath(new URL(`../../../examples/psse/twelve-bus.${kind}`, import.meta.url)), "utf8"),
);

/** Gives `work` the paths of files in a folder that is removed afterwards. */
export async function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "drefc-psse-"));
  try {
    return await work((name) => join(folder, name));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Imports the text or the bytes of a case, as `my.raw` and `my.dyr`. */
export const importText = (raw, dyr = DYR, options = {}) =>
  inFolder((path) => {
    writeFileSync(path("my.raw"), raw);
    writeFileSync(path("my.dyr"), dyr);
    return importPsse(path("my.raw"), path("my.dyr"), { limitHz: 59.3, ...options });
  });

export const DYR = "1 'GENCLS' 1 5 0 /\n1 'TGOV1' 1 0.05 0.5 1 0 2 7 0 /\n2 'GENCLS' 1 4 0 /\n";

const LATE = [
  "two-terminal",
  "vsc",
  "correction",
  "multi-terminal",
  "multi-section",
  "zone",
  "transfer",
  "owner",
  "facts",
];

/** Three buses from a flat start, in the layout of a revision. `more` adds lines to sections, and `instead` replaces them. */
export function writeRaw(revision, more = {}, instead = {}) {
  const from = (first, text) => (revision >= first ? text : "");
  const bus = (id, kv, type) =>
    `${id},'B${id}',${kv},${type},${revision === 30 ? `0,${id === 3 ? 20 : 0},1,1,1,0,1` : "1,1,1,1,0"}`;
  const ratings = "9,".repeat(revision >= 34 ? 12 : 3);
  const sections = {
    bus: [bus(1, 230, 3), bus(2, 20, 2), bus(3, 230, 1)],
    load: ["3,'1',1,1,1,300,60"],
    shunt: ["3,'1',1,0,20"],
    generator: [1, 2].map(
      (id) =>
        `${id},'1',${id === 1 ? 280 : 20},0,999,-999,1.02,0,${from(35, "0,")}500,0,0.3,0,0,1,1,100,450,0`,
    ),
    branch: [
      `1,3,'1',0.002,0.03,0.1,${from(34, "'Line, one / two',")}${ratings}0,0.01,0,0,1`,
      `1,3,'2',0.002,0.03,0.1,${from(34, "'',")}${ratings}0,0,0,0,0`,
    ],
    transformer: ["3,2,0,'1',1,1,1,0,0,2,'T',1", "0.001,0.05,100", "1.05,0,0", "1,0"],
    switched: [
      revision >= 35
        ? "3,'1',1,0,1,1.1,0.9,0,0,100,'',15,1,1,15"
        : `3,1,${from(32, "0,1,")}1.1,0.9,0,100,'',15,1,15`,
    ],
    ...instead,
  };
  const order =
    revision === 30
      ? ["bus", "load", "generator", "branch", "transformer", "area", ...LATE.toSpliced(2, 0, "switched")]
      : [
          "bus",
          "load",
          "shunt",
          "generator",
          "branch",
          ...(revision >= 34 ? ["switch"] : []),
          "transformer",
          "area",
          ...LATE,
          "switched",
          "gne",
          "induction",
          "substation",
        ];
  return [
    `0,100,${revision},0,1,60 / a comment`,
    "Title",
    "",
    ...(revision >= 34 ? ["GENERAL, THRSHZ=0.0001", 'RATING, 1, "A", "B"', "0 / END", "@! I,'NAME'"] : []),
    ...order.flatMap((name) => [...(sections[name] ?? []), ...(more[name] ?? []), `0 / END OF ${name}`]),
    "Q",
  ].join("\n");
}
