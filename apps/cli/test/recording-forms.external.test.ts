import { createDecider, decideRecorded, readController } from "@drefc/load-shedding";
import { parseStudy, readDecisionEvents, readTrainingEvents } from "@drefc/study";
import { beforeAll, describe, expect, it } from "vitest";
import { scratchWriter, toText } from "../../../packages/recordings/test/scratch.js";
import { comtrade, pscad, workbook } from "../../../packages/recordings/test/writers.js";
import { ieee39Path, readIeee39 } from "../../../test/ieee39.js";
import { drefc } from "./drefc.js";

// Each form is a way to save a table whose columns are the event, the time, the frequency, five voltages and
// any inputs. It writes files into a folder, and gives the fields of a study that it needs beyond the folder.
const write = scratchWriter();
const STUDY = JSON.parse(readIeee39("study.json"));

function load(name, events) {
  const [names, ...lines] = readIeee39(name)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const ids = [...new Set(lines.map(([id]) => id))].slice(0, events);
  return { names, ids, rows: lines.filter(([id]) => ids.includes(id)).map((cells) => cells.map(Number)) };
}

const text =
  (change, options = {}) =>
  (table, save) => {
    save("all.csv", change(toText([table.names, ...table.rows]), table));
    return options;
  };
const cells =
  (header, change, options = {}) =>
  ({ names, rows }, save) => {
    save(
      "all.csv",
      toText([names.map(header), ...rows.map((row) => row.map((value, k) => change(value, names[k], row)))]),
    );
    return options;
  };
const column = (pattern, ending, change, options) =>
  cells(
    (name) => (pattern.test(name) ? name.replace(/_[a-z]+$/, ending) : name),
    (value, name, row) => (pattern.test(name) ? change(value, row) : value),
    options,
  );
const perEvent =
  (saveOne) =>
  ({ names, ids, rows }, save) => {
    for (const id of ids) {
      const own = rows.filter((row) => row[0] === Number(id));
      const channels = names
        .map((name, k) => ({ name, unit: name.split("_").at(-1), values: own.map((row) => row[k]) }))
        .slice(2);
      saveOne(
        (end, content) => save(id + end, content),
        own.map((row) => row[1]),
        channels,
      );
    }
    return { columns: { ...STUDY.columns, event: undefined } };
  };
const relay = (type, year, ends) =>
  perEvent((save, times, channels) => {
    const analog = channels.map((channel) => ({
      ...channel,
      ...{ hz: { gain: 1e-4, offset: 59 }, pu: { gain: 1e-4 } }[channel.unit],
    }));
    const files = comtrade({ analog, type, year, rates: [`10,${times.length}`], nominalHz: 60 });
    for (const end of ends) save(`.${end}`, files[end.toLowerCase()]);
  });
const german = (content) => content.replaceAll(",", ";").replaceAll(".", ",");
const stampOf = (time, [id]) => Date.UTC(2019, 7, 19, 23, 59, 59) + 3_600_000 * id + Math.round(1000 * time);
const padded = (row) => row.map((cell) => String(cell).padStart(12)).join("");

const FORMS = {
  "semicolons and decimal commas": text(german),
  "UTF-16 with tabs and CR LF": text((csv) =>
    Buffer.from(`\ufeff${csv.replaceAll(",", "\t").replaceAll("\n", "\r\n")}`, "utf16le"),
  ),
  "Windows-1252 with a title and CR": text((csv) =>
    Buffer.from(`Störfälle, März\n\n${csv}`.replaceAll("\n", "\r"), "latin1"),
  ),
  "GB18030 with a comment": text((csv) =>
    Buffer.concat([Buffer.from("2320c6b5c2ca0a", "hex"), Buffer.from(csv)]),
  ),
  "spaces, with # before the header": text((csv) => `# ${csv.replaceAll(",", " ")}`),
  "capitals, stray spaces and a byte-order mark": text(
    (csv) => `\ufeff${csv.toUpperCase().replaceAll(",", " , ")}`,
  ),
  "two header rows": text((csv, { names }) => german(`${names.map(() => "Grid")}\n${csv}`)),
  "a units row": text((_, { names, rows }) =>
    toText([
      names.map((name) => name.replace(/_[a-z]+$/, "")),
      names.map((name) => name.split("_").slice(1).at(-1)),
      ...rows,
    ]),
  ),
  "wrapped fixed-width names": text((_, { names, rows }) =>
    [names.map((name) => name.slice(0, 9)), names.map((name) => name.slice(9)), ...rows]
      .map(padded)
      .join("\n"),
  ),
  "newest first": text((_, { names, rows }) =>
    toText([names, ...rows.toSorted((a, b) => a[0] - b[0] || b[1] - a[1])]),
  ),
  "stamps repeated at the switching instants": text((_, { names, rows }) =>
    toText([
      names,
      ...rows.flatMap((row) => (row[1] === 1 || row[1] === 2 ? [row, row.with(3, 0.9)] : [row])),
    ]),
  ),
  "120 samples a second": text((_, { names, rows }) => {
    const between = (row, next, share) =>
      row.map((value, k) => (k > 7 ? value : value + share * (next[k] - value)));
    const dense = rows.flatMap((row, at) =>
      rows[at + 1]?.[0] === row[0]
        ? Array.from({ length: 12 }, (_, k) => between(row, rows[at + 1], k / 12))
        : [row],
    );
    return toText([names, ...dense]);
  }),
  "date-times": column(/^time/, "", (time, row) => new Date(stampOf(time, row)).toISOString()),
  "epoch nanoseconds": column(/^time/, "", (time, row) => `${stampOf(time, row)}000123`),
  milliseconds: column(/^time/, "_ms", (time) => Math.round(1000 * time)),
  "per unit": column(/^freq/, "", (hz) => hz / 60),
  "rad/s": column(/^freq/, "", (hz) => 2 * Math.PI * hz),
  "a deviation in mHz": column(/^freq/, " [mHz]", (hz) => 1000 * (hz - 60)),
  "a deviation in per unit": column(/^freq/, "_pu", (hz) => hz / 60 - 1),
  kV: column(/^v_/, "_kv", (pu) => 345 * pu),
  kW: column(/^shed/, "_kw", (mw) => 1000 * mw),
  "a file for each event, and a table of actions": (table, save) => {
    const actions = save(
      "actions.txt",
      toText(
        [table.names, ...table.rows.filter((row) => row[1] === 2)].map((row) => [row[0], ...row.slice(8)]),
      ),
    );
    const saveOne = (saveAs, times, channels) =>
      saveAs(
        ".csv",
        toText(
          [
            ["time_s", ...channels.map(({ name }) => name)],
            ...times.map((time, row) => [time, ...channels.map(({ values }) => values[row])]),
          ].map((row) => row.slice(0, 7)),
        ),
      );
    return { ...perEvent(saveOne)(table, save), actions };
  },
  "a workbook": async ({ names, rows }, save) =>
    void save("all.xlsx", await workbook({ Runs: [names, ...rows] })),
  PSCAD: perEvent((save, times, channels) =>
    Object.entries(pscad(times, channels)).forEach(([end, content]) => save(end, content)),
  ),
  "COMTRADE 1991 in ASCII": relay("ASCII", "", ["CFG", "DAT"]),
  "COMTRADE 1999 in binary": relay("BINARY", "1999", ["cfg", "dat"]),
  "COMTRADE 2013 in binary32": relay("BINARY32", "2013", ["cfg", "dat"]),
  "COMTRADE 2013 in float32, combined": relay("FLOAT32", "2013", ["cff"]),
};

async function saveAs(form, table, folder) {
  const fields = await FORMS[form](table, (name, content) => write(`${folder}/${name}`, content));
  return { ...fields, recordings: [write(folder)] };
}

function largestDifference(a, b) {
  const [left, right] = [a, b].map((events) =>
    events.flatMap(({ id, eventIndex, frequencyHz, voltagesPu, inputsMw }) =>
      [Number(id), eventIndex, frequencyHz, voltagesPu, inputsMw].flat(2),
    ),
  );
  expect(left).toHaveLength(right.length);
  return left.reduce((most, value, at) => Math.max(most, Math.abs(value - right[at])), 0);
}

describe("ieee39, saved again", () => {
  const training = load("train.csv.gz", 6);
  const tests = load("test-events.csv", 60);
  let controller, decide, trained, decisions;

  beforeAll(async () => {
    expect(drefc(["shed", "fit", ieee39Path("study.json"), "--out", write("controller.json")]).status).toBe(
      0,
    );
    controller = await readController(write("controller.json"));
    const decider = createDecider(controller);
    decide = async (files) =>
      (await readDecisionEvents(controller.reading, files)).events.map(({ id, event }) => ({
        id,
        totalMw: decideRecorded(decider, event).totalMw,
      }));
    decisions = await decide([ieee39Path("test-events.csv")]);
    expect(decisions.filter(({ totalMw }) => totalMw > 0).length).toBeGreaterThan(20);
    trained = (
      await readTrainingEvents(
        parseStudy({ ...STUDY, recordings: [ieee39Path("train.csv.gz")] }),
        "resources",
      )
    ).events.slice(0, 6);
  });

  it.each(Object.keys(FORMS).map((form, number) => [form, number]))(
    "with %s, gives the same training events and decisions",
    async (form, number) => {
      const study = parseStudy({ ...STUDY, ...(await saveAs(form, training, `train-${number}`)) });
      expect(largestDifference((await readTrainingEvents(study, "resources")).events, trained)).toBeLessThan(
        1e-6,
      );
      const { recordings, actions } = await saveAs(form, tests, `test-${number}`);
      const again = await decide(actions ? [`${recordings[0]}/*.csv`] : recordings);
      expect(again).toEqual(
        decisions.map(({ id, totalMw }) => ({ id, totalMw: expect.closeTo(totalMw, 2) })),
      );
    },
  );

  it("with no header, gives the same training events from columns by number", async () => {
    const study = parseStudy({
      ...STUDY,
      recordings: [write("bare.csv", toText(training.rows))],
      columns: { event: 1, time: 2, frequency: 3, voltages: [4, 5, 6, 7, 8] },
      resources: STUDY.resources.map((resource, k) => ({ ...resource, column: `column ${9 + k}` })),
    });
    expect(largestDifference((await readTrainingEvents(study, "resources")).events, trained)).toBe(0);
  });
});
