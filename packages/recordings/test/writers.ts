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
