import { deflateSync } from "node:zlib";
import { zipSync } from "fflate";
import writeWorkbook from "write-excel-file/node";

/**
 * The configuration and data of a COMTRADE record. Each analog channel is `{ name, unit, gain, offset, values }`,
 * with NaN for a missing value.
 */
export function comtrade({
  analog,
  status = [],
  type = "ASCII",
  year = "1999",
  rates,
  stamps = [],
  multiplier = 1,
  start = "09/08/2019,15:50:00.000000",
  nominalHz = 50,
}) {
  const count = analog[0].values.length;
  const cfg = [
    year ? `station,relay,${year}` : "station,relay",
    `${analog.length + status.length},${analog.length}A,${status.length}D`,
    ...analog.map(
      ({ name, unit, gain = 1, offset = 0, ratio = "1,1,P" }, k) =>
        `${k + 1},${name},,,${unit},${gain},${offset},0,-32767,32767${year ? `,${ratio}` : ""}`,
    ),
    ...status.map((_, k) => `${k + 1},bit${k + 1},${year ? ",," : ""}0`),
    nominalHz,
    ...(rates ? [rates.length, ...rates] : [0, `0,${count}`]),
    start,
    start,
    type,
    ...(year ? [multiplier] : []),
  ].join("\r\n");
  const stored = (row) =>
    analog.map(({ gain = 1, offset = 0, values }) =>
      (type === "FLOAT32" ? (x) => x : Math.round)((values[row] - offset) / gain),
    );
  const rows = Array.from({ length: count }, (_, row) => {
    const bits = status.map((values) => values[row]);
    if (type === "ASCII") {
      return Buffer.from(
        `${[row + 1, stamps[row] ?? "", ...stored(row).map((value) => (Number.isNaN(value) ? 99999 : value)), ...bits]}\r\n`,
      );
    }
    const size = type === "BINARY" ? 2 : 4;
    const bytes = Buffer.alloc(8 + size * analog.length + 2 * Math.ceil(bits.length / 16));
    bytes.writeUInt32LE(row + 1, 0);
    bytes.writeUInt32LE(stamps[row] ?? 0xffffffff, 4);
    stored(row).forEach((value, k) =>
      type === "FLOAT32"
        ? bytes.writeFloatLE(value, 8 + 4 * k)
        : bytes.writeIntLE(Number.isNaN(value) ? -(2 ** (8 * size - 1)) : value, 8 + size * k, size),
    );
    bits.forEach((bit, k) => (bytes[8 + size * analog.length + (k >> 3)] |= bit << (k % 8)));
    return bytes;
  });
  const dat = Buffer.concat(rows);
  const marks = `--- file type: CFG ---\r\n${cfg}\r\n--- file type: INF ---\r\n--- file type: HDR ---\r\nNotes\r\n--- file type: DAT ${type}: ${dat.length} ---\r\n`;
  return { cfg: `${cfg}\r\n`, dat, cff: Buffer.concat([Buffer.from(marks), dat]) };
}

/** The files of a PSCAD run, by the end of their names. Each channel is `{ name, unit, group, values }`. */
export function pscad(times, channels) {
  const files = {
    ".inf": channels
      .map(
        ({ name, unit = "", group = "Main" }, k) =>
          `PGB(${k + 1})     Output  Desc="${name}"  Group="${group}"  Max=2.0  Min=-2.0  Units="${unit}"\r\n`,
      )
      .join(""),
  };
  for (let first = 0; first < channels.length; first += 10) {
    const cells = (time, row) => [
      time,
      ...channels.slice(first, first + 10).map(({ values }) => values[row]),
    ];
    const lines = times.map((time, row) =>
      cells(time, row)
        .map((value) => value.toExponential(11).toUpperCase().padStart(22))
        .join(""),
    );
    files[`_0${first / 10 + 1}.out`] = `Run 1\r\n${lines.join("\r\n")}\r\n`;
  }
  return files;
}

/** A workbook from rows by sheet name. */
export function workbook(sheets) {
  const list = Object.entries(sheets).map(([sheet, data]) => ({
    sheet,
    data,
    dateFormat: "yyyy-mm-dd hh:mm:ss.000",
  }));
  return writeWorkbook(list).toBuffer();
}

/** A binary channel file of PSS/E. Each channel is `{ name, values }`. */
export function psse(times, channels, end = [0, -9999]) {
  const floats = (values) => Buffer.from(Float32Array.from(values).buffer);
  return Buffer.concat([
    Buffer.from("FuP_pHySPCD%"),
    floats([channels.length, 2]),
    Buffer.from(channels.map(({ name }) => name.padEnd(32)).join("") + "A title".padEnd(120)),
    ...times.map((time, row) =>
      floats([channels.length, time, ...channels.map(({ values }) => values[row])]),
    ),
    floats(end),
  ]);
}

const int32 = (...values) => Buffer.from(Int32Array.from(values).buffer);
const doubles = (values) => Buffer.from(Float64Array.from(values).buffer);

/** A MAT-file of level 4. A matrix is a list of its columns, and a list of texts has one in each column. */
export function matlab4(variables) {
  return Buffer.concat(
    Object.entries(variables).flatMap(([name, columns]) => {
      const rows = Math.max(...columns.map(({ length }) => length));
      const isText = typeof columns[0] === "string";
      const data = isText
        ? Buffer.from(columns.map((text) => text.padEnd(rows)).join(""))
        : doubles(columns.flat());
      return [
        int32(isText ? 51 : 0, rows, columns.length, 0, name.length + 1),
        Buffer.from(`${name}\0`),
        data,
      ];
    }),
  );
}

export const transpose = (lines) => [...lines[0]].map((_, at) => lines.map((line) => line[at]));

/** A Modelica result with time and some variables, each `{ name, description, values }` or `{ name, column }`. */
export function modelica(times, variables) {
  const stored = variables.filter(({ values }) => values);
  const mark = ["Atrajectory", "1.1", "", "binTrans"].map((text) => text.padEnd(11));
  return matlab4({
    Aclass: transpose(mark).map((letters) => letters.join("")),
    name: ["time", "f_rated", ...variables.map(({ name }) => name)],
    description: ["Time [s]", "Rating [Hz]", ...variables.map(({ description = "" }) => description)],
    dataInfo: [
      [0, 1, 0, -1],
      [1, 2, 0, 0],
      ...variables.map((one) => [2, one.column ?? stored.indexOf(one) + 2, 0, -1]),
    ],
    data_1: [
      [times[0], 50],
      [times.at(-1), 50],
    ],
    data_2: transpose([times, ...stored.map(({ values }) => values)]),
  });
}

/** A MAT-file of level 5, from texts, column vectors, lists of columns, structs, lists of structs and `{ opaque }`. */
export function matlab5(variables, compressed = false) {
  const tag = (type, bytes) =>
    Buffer.concat([int32(type, bytes.length), bytes, Buffer.alloc(-bytes.length & 7)]);
  const text = (value) => tag(1, Buffer.from(value));
  function array(name, value) {
    const wrap = (kind, sizes, ...parts) =>
      tag(
        14,
        Buffer.concat([
          tag(6, int32(kind, 0)),
          ...(sizes ? [tag(5, int32(...sizes))] : []),
          text(name),
          ...parts,
        ]),
      );
    if (typeof value === "string") return wrap(4, [1, value.length], tag(16, Buffer.from(value)));
    if (value.opaque) return wrap(17, undefined, text("MCOS"), text(value.opaque));
    if (typeof value[0] === "number") return wrap(6, [value.length, 1], tag(9, doubles(value)));
    if (Array.isArray(value[0]))
      return wrap(6, [value[0].length, value.length], tag(9, doubles(value.flat())));
    const elements = [value].flat();
    const fields = Object.keys(elements[0]);
    const names = text(fields.map((field) => field.padEnd(32, "\0")).join(""));
    const values = elements.flatMap((element) => fields.map((field) => array("", element[field])));
    return wrap(2, [1, elements.length], tag(5, int32(32)), names, ...values);
  }
  const arrays = Object.entries(variables).map(([name, value]) => array(name, value));
  const packed = (bytes) => Buffer.concat([int32(15, bytes.length), bytes]);
  return Buffer.concat([
    Buffer.from(`${"MATLAB 5.0 MAT-file".padEnd(124)}\0\x01IM`),
    ...arrays.map((bytes) => (compressed ? packed(deflateSync(bytes)) : bytes)),
  ]);
}

/** A workbook from the XML inside each sheet's `sheetData`, stored without compression. */
export function rawWorkbook(sheets, more = {}) {
  const each = (write) => sheets.map((_, at) => write(at)).join("");
  const parts = {
    "xl/workbook.xml": `<workbook><sheets>${each((at) => `<sheet name="S${at}" r:id="r${at}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((at) => `<Relationship Id="r${at}" Target="s${at}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      sheets.map((rows, at) => [`xl/s${at}.xml`, `<worksheet><sheetData>${rows}</sheetData></worksheet>`]),
    ),
    ...more,
  };
  const files = Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 0, mtime: new Date(2020, 0) }));
}

/** The XML of rows whose cells do not give their places. */
export const sheetRows = (rows) =>
  rows
    .map((cells) =>
      cells.map((cell) =>
        typeof cell === "number" ? `<c><v>${cell}</v></c>` : `<c t="inlineStr"><is><t>${cell}</t></is></c>`,
      ),
    )
    .map((cells) => `<row>${cells.join("")}</row>`)
    .join("");
