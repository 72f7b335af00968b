import type { Chart } from "../chart/chart.js";

/** A document as plain data. Every string in it is text: none is read as markup. */
export interface Report {
  readonly title: string;
  readonly subtitle?: string;
  readonly verdict: Verdict;
  readonly sections: readonly Section[];
}

/** A finding in one sentence, and what qualifies it. */
export interface Verdict {
  readonly tone: "good" | "caution" | "bad" | "neutral";
  readonly text: string;
  readonly details?: readonly string[];
}

/** A part of a report. Charts that follow one another sit two abreast. */
export interface Section {
  readonly heading: string;
  readonly verdict?: Verdict;
  readonly blocks: readonly Block[];
}

/** One piece of a section. A string is a paragraph, and a note is small print. */
export type Block =
  | string
  | { readonly type: "heading" | "note"; readonly text: string }
  | { readonly type: "list"; readonly items: readonly string[] }
  | { readonly type: "facts"; readonly facts: readonly (readonly [label: string, text: string])[] }
  | Table
  | Chart;

/** A table whose first column names its rows. */
export interface Table {
  readonly type: "table";
  readonly caption?: string;
  /** The first column is aligned left and the others right, unless they say otherwise. */
  readonly columns: readonly { readonly heading: string; readonly align?: "left" | "right" }[];
  readonly rows: readonly {
    readonly cells: readonly string[];
    /** Small text under the first cell. */
    readonly detail?: string;
    readonly emphasis?: boolean;
  }[];
}
