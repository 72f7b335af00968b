import type { Grid } from "../format/grid-schema.js";

type Imported = NonNullable<Grid["imported"]>;
type Row = Imported["models"][number];

const ORDER = ["exact", "approximated", "ignored"];

/** What an import has made of each part of a case, so that nothing is dropped silently. */
export interface Ledger {
  count(model: string, treatment: Row["treatment"], mw: number, note?: string): void;
  warn(message: string): void;
  read(): Imported;
}

/** An empty ledger. */
export function createLedger(): Ledger {
  const rows = new Map<string, Row>();
  const warnings: string[] = [];
  return {
    count(model, treatment, mw, note) {
      const key = JSON.stringify([model, treatment, note]);
      const row = rows.get(key) ?? { model, treatment, count: 0, mw: 0, ...(note && { note }) };
      rows.set(key, { ...row, count: row.count + 1, mw: row.mw + Math.abs(mw) });
    },
    warn: (message) => void warnings.push(message),
    read: () => ({
      models: [...rows.values()]
        .map((row) => ({ ...row, mw: Math.round(10 * row.mw) / 10 }))
        .sort((a, b) => ORDER.indexOf(a.treatment) - ORDER.indexOf(b.treatment) || b.mw - a.mw),
      warnings,
    }),
  };
}

/** The first few of a list of names, and how many more there are. */
export function listFew(names: readonly (string | number)[]): string {
  return names.slice(0, 5).join(", ") + (names.length > 5 ? ` and ${names.length - 5} more` : "");
}
