import { type Html, markup } from "../page/html.js";
import type { Mark } from "./chart.js";
import { assignColors, DASHES } from "./palette.js";

const SYMBOLS = {
  circle: "M8.5,6a3.5,3.5 0 1 0 7,0a3.5,3.5 0 1 0-7,0",
  cross: "M8.5,2.5l7,7m0-7l-7,7",
  triangle: "M12,2l4.5,8h-9z",
  square: "M8.5,2.5h7v7h-7z",
};

const DOT_BOX = markup`viewBox="7 0 10 12" width="10"`;
const LINE_BOX = markup`width="22"`;

/** A key to the labelled marks. Plot's own shows colours only, which a print in grey would lose. */
export function renderLegend(marks: readonly Mark[]): Html {
  const colors = assignColors(marks);
  const entries = marks.map(
    (mark, index) =>
      mark.label !== undefined &&
      markup`<li><svg ${mark.type === "dots" ? DOT_BOX : LINE_BOX} height="12" aria-hidden="true">${swatch(mark, colors[index])}</svg>${mark.label}</li>`,
  );
  return markup`<ul class="legend">${entries}</ul>`;
}

function swatch(mark: Mark, color: string): Html {
  if (mark.type === "dots") {
    const fill = mark.hollow ? "none" : color;
    return markup`<path d="${SYMBOLS[mark.symbol ?? "circle"]}" fill="${fill}" stroke="${color}" stroke-width="1.5"/>`;
  }
  if (mark.type === "line" || mark.type === "rule") {
    const dash = DASHES[mark.dash ?? (mark.type === "rule" ? "dashed" : "solid")];
    const width = mark.type === "line" && !mark.thin ? 2.4 : 1.5;
    return markup`<path d="M0,6h24" stroke="${color}" stroke-width="${width}" stroke-dasharray="${dash}"/>`;
  }
  if (mark.type === "contours") {
    const opacity = mark.filled ? 0.3 : 0;
    return markup`<ellipse cx="12" cy="6" rx="9" ry="5" stroke="${color}" fill="${color}" fill-opacity="${opacity}"/>`;
  }
  return markup`<path d="M3,1h18v10h-18z" fill="${color}" fill-opacity="${mark.type === "bars" ? 1 : 0.35}"/>`;
}
