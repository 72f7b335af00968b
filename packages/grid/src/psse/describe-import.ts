import type { PsseImport } from "./import-psse.js";

/** An import in words: what was read, how each model is treated, and what was drafted. Its warnings are not included. */
export function describeImport({ grid, revision, mismatch, trips }: PsseImport): string {
  const {
    name,
    nominalHz,
    limitHz,
    network,
    machines,
    renewables,
    loads,
    shedGroups = [],
    measurements,
  } = grid;
  const whole = (mw: number): string => Math.round(mw).toLocaleString("en");
  const total = (devices: readonly { mw: number }[]): string =>
    whole(devices.reduce((sum, { mw }) => sum + mw, 0));
  const layout = revision < 24 ? "the oldest RAW layout" : `RAW revision ${revision}`;
  const models = (grid.imported?.models ?? []).map(({ model, treatment, count, mw, note = "" }) => [
    model,
    treatment,
    String(count),
    whole(mw),
    note,
  ]);
  const outcomes = trips.map(({ unit, lostMw, nadirHz, nadirSeconds, collapse }) => {
    const remark = collapse ?? (nadirHz < limitHz ? "crosses the limit" : "");
    return [unit, "trips", whole(lostMw), `${nadirHz.toFixed(3)} Hz at ${nadirSeconds.toFixed(1)} s`, remark];
  });
  const lowestHz = Math.min(...trips.map(({ nadirHz }) => nadirHz));
  return [
    `${name}: ${layout}, ${nominalHz} Hz, ${whole(network.buses.length)} buses, ${whole(network.branches.length)} branches`,
    `Machines give ${total(machines)} MW and other units ${total(renewables)} MW. Loads draw ${total(loads)} MW.`,
    `The largest mismatch of the stored solution is ${Math.abs(mismatch.mw).toFixed(2)} MW and ${Math.abs(mismatch.mvar).toFixed(2)} Mvar, at bus ${mismatch.bus}.`,
    "",
    ...lineUp([["Model", "Treated as", "Count", "MW", ""], ...models]),
    "",
    "Drafted, for you to edit in the file:",
    ...lineUp([["Unit", "Event", "MW", "Nadir without control", ""], ...outcomes]),
    ...(lowestHz >= limitHz && trips.length > 0
      ? [`None of these reaches ${limitHz} Hz in the case as given. Raise limitHz, or add larger events.`]
      : []),
    `Sheddable: ${shedGroups.map((group) => `${group.name} (${whole(group.maxMw)} MW)`).join(", ") || "nothing"}`,
    `Staged control first decides ${grid.actAfterSeconds ?? 1} s after an event, and breakers take ${grid.breakerDelaySeconds} s`,
    `Measured: the frequency of the centre of inertia, and the voltage at buses ${measurements.voltageBuses.join(", ") || "(none)"}`,
    `Varied: ${Object.entries(grid.scenarios.vary)
      .flatMap(([field, range]) => (range && range[0] !== range[1] ? `${field} ${range.join(" to ")}` : []))
      .join(", ")}`,
  ].join("\n");
}

/** The third and fourth columns hold figures, and are set to the right. */
function lineUp(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const pad = (cell: string, column: number): string =>
    column === 2 || column === 3 ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}
