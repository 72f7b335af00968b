import type { Color, Dash } from "./palette.js";

/** Marks on two axes. */
export interface Chart {
  readonly type: "chart";
  readonly title: string;
  readonly caption?: string;
  /** Takes the full width of the page, as does a chart that has no neighbour. */
  readonly wide?: boolean;
  readonly x: Axis;
  readonly y: Axis;
  /** Drawn in this order, so the last lies on top. */
  readonly marks: readonly Mark[];
}

/** A numeric axis. */
export interface Axis {
  /** The quantity with its unit, such as `Frequency (Hz)`. */
  readonly label: string;
  readonly log?: boolean;
  /** Marks are clipped to it. Default: all that the marks cover. */
  readonly domain?: readonly [from: number, to: number];
  readonly ticks?: readonly { readonly value: number; readonly label: string }[];
}

/** Something drawn. One with a label is listed in the legend, and takes the next colour unless it names one. */
export type Mark = { readonly label?: string; readonly color?: Color } & (
  | {
      readonly type: "line";
      readonly x: readonly number[];
      readonly y: readonly number[];
      readonly dash?: Dash;
      readonly points?: boolean;
      /** Holds each value until the next. */
      readonly step?: boolean;
      readonly thin?: boolean;
    }
  | {
      readonly type: "dots";
      readonly x: readonly number[];
      readonly y: readonly number[];
      readonly symbol?: "circle" | "cross" | "triangle" | "square";
      readonly hollow?: boolean;
    }
  | {
      readonly type: "band";
      readonly x: readonly number[];
      readonly low: readonly number[];
      readonly high: readonly number[];
    }
  | {
      /** Scaled as a density, so that a probability density drawn as a line lies on it. */
      readonly type: "histogram";
      readonly values: readonly number[];
      readonly bins?: number;
    }
  | {
      /** Horizontal bars: the y axis lists the categories. Several such marks are grouped by category. */
      readonly type: "bars";
      readonly categories: readonly string[];
      readonly values: readonly number[];
      /** Printed at the bars' ends. */
      readonly texts?: readonly string[];
    }
  | {
      readonly type: "contours";
      /** Evenly spaced, as is `y`. */
      readonly x: readonly number[];
      readonly y: readonly number[];
      /** A row for each `y`, with a value for each `x`. */
      readonly values: readonly (readonly number[])[];
      readonly levels?: readonly number[];
      readonly filled?: boolean;
    }
  | {
      /** A line across the chart, at either `x` or `y`. Dashed unless it says otherwise. */
      readonly type: "rule";
      readonly x?: number;
      readonly y?: number;
      readonly dash?: Dash;
    }
);

/** The marks of one type. */
export type MarkOf<Type extends Mark["type"]> = Extract<Mark, { type: Type }>;
