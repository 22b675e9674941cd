// A spreadsheet runs a cell that starts like a formula. An apostrophe in front makes it text.
const formula = /^'*\s*[=+\-@＝＋－＠]|^'*[\t\r]/;

export function toCell(text: string): string {
  return formula.test(text) ? `'${text}` : text;
}

export function fromCell(cell: string): string {
  return cell.startsWith("'") && formula.test(cell) ? cell.slice(1) : cell;
}
