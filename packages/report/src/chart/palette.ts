/** Okabe and Ito's colours, which readers with any common form of colour blindness can tell apart. */
const PALETTE = {
  blue: "#0072b2",
  orange: "#e69f00",
  green: "#009e73",
  purple: "#cc79a7",
  sky: "#56b4e9",
  red: "#d55e00",
  grey: "#858c94",
  black: "#1b1f24",
} as const;

/** Each kind of line as an SVG dash array. */
export const DASHES = { solid: "none", dashed: "6 4", dotted: "1.5 3.5" } as const;

/** A colour of the palette. */
export type Color = keyof typeof PALETTE;

/** A kind of line. */
export type Dash = keyof typeof DASHES;

/** The names of the colours. */
export const COLORS = Object.keys(PALETTE) as Color[];

/** The CSS colour of each mark. Labelled marks that name none share out the colours that no other mark names. */
export function assignColors(marks: readonly { type: string; label?: string; color?: Color }[]): string[] {
  const unused = COLORS.filter((name) => marks.every(({ color }) => color !== name));
  const spare = unused.length > 0 ? unused : COLORS;
  let taken = 0;
  return marks.map(({ type, label, color }) => {
    if (color) return PALETTE[color];
    if (type === "rule") return PALETTE.black;
    return PALETTE[label === undefined ? "blue" : spare[taken++ % spare.length]];
  });
}
