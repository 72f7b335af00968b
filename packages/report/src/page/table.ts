import { InputError } from "@drefc/files";
import { type Html, markup } from "./html.js";
import type { Table } from "./report.js";

/** How many characters of figures fit across a phone. */
const PHONE_CHARACTERS = 46;
const NARROWEST_COLUMN = 6;
const WIDEST_FIGURE = 12;

/**
 * On a phone, a table of short figures keeps its columns, with each row's name on a line above them.
 * If they are too many, they become labelled tiles. A table of longer text becomes a card for each row.
 */
export function renderTable({ caption, columns, rows }: Table): Html {
  rows.forEach(({ cells }, index) => {
    if (cells.length === columns.length) return;
    throw new InputError(
      `Row ${index + 1} of the table "${caption ?? columns[0]?.heading}" has ${cells.length} cells. ` +
        `Give one for each of its ${columns.length} columns.`,
    );
  });
  const sides = columns.map(({ align }, index) => align ?? (index === 0 ? "left" : "right"));
  const widths = columns
    .map((_, index) =>
      rows.reduce((most, { cells }) => Math.max(most, cells[index].length), NARROWEST_COLUMN),
    )
    .slice(1);
  const figures = !sides.slice(1).includes("left") && widths.every((width) => width <= WIDEST_FIGURE);
  const fits = widths.reduce((a, b) => a + b, 0) <= PHONE_CHARACTERS;
  const kind = figures ? `figures ${fits ? "compact" : "tiles"}` : "cards";
  const tracks = widths.map((width) => `${width}fr`).join(" ");
  const head = columns.map(
    ({ heading }, index) => markup`<th scope="col" class="${sides[index]}">${heading}</th>`,
  );
  const body = rows.map(({ cells: [name, ...others], detail, emphasis }) => {
    const cells = others.map(
      (cell, index) =>
        markup`<td class="${sides[index + 1]}" data-label="${columns[index + 1].heading}">${cell}</td>`,
    );
    const heading = markup`<th scope="row" class="${sides[0]}">${name}${detail && markup` <small>${detail}</small>`}</th>`;
    return markup`<tr${emphasis && markup` class="emphasis"`}>${heading}${cells}</tr>\n`;
  });
  return markup`<table class="${kind}" style="--figures:${tracks}">
${caption && markup`<caption>${caption}</caption>`}<thead><tr>${head}</tr></thead>
<tbody>${body}</tbody></table>`;
}
