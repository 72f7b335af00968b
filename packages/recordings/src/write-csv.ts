/** What a spreadsheet would run as a formula, or turn into a number or a date. */
const NOT_TEXT = /^[\s=+\-@'.\d＝＋－＠]/;

/**
 * One line of CSV. Text that a spreadsheet would take for a formula, a number or a date gets an apostrophe
 * before it, which the readers of this package remove again.
 *
 * @example
 * formatCsvRow(["=cmd", "bus 3, north", -1.5]); // `'=cmd,"bus 3, north",-1.5\n`
 */
export function formatCsvRow(cells: readonly (string | number)[]): string {
  return `${cells.map(formatCell).join(",")}\n`;
}

function formatCell(cell: string | number): string {
  if (typeof cell === "number") return String(cell);
  const text = NOT_TEXT.test(cell) ? `'${cell}` : cell;
  // Other delimiters are quoted too: a spreadsheet that splits at them would find new cells inside the text.
  return /[",;\t|\r\n]|^[#%!/]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
