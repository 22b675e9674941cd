export const exitCode = { failed: 1, unanswered: 2 };

type Cell = string | number | boolean | null | undefined | (string | number)[];

/** Each heading, with how to read its cell from a row. */
export type Columns<T> = Record<string, (row: T) => Cell>;

/** Players choose their names, and a control character in one could redraw the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => (/\s/.test(character) ? " " : "\ufffd"));
}

export function printableLines(text: string): string {
  return text.split(/\r?\n/).map(printable).join("\n");
}

function cellText(cell: Cell): string {
  if (typeof cell === "boolean") return cell ? "yes" : "no";
  return printable(Array.isArray(cell) ? cell.join(", ") : String(cell ?? ""));
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Standard error, so that standard output stays the result alone. */
export function warn(text: string): void {
  process.stderr.write(`${printableLines(text)}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

const edges = ["top", "bottom"].flatMap((edge) => [edge, `${edge}-mid`, `${edge}-left`, `${edge}-right`]);
const noBorders = Object.fromEntries(
  [...edges, "left", "left-mid", "mid", "mid-mid", "right", "right-mid"].map((part) => [part, ""]),
);

/** Laying out a table takes time that grows with the square of its rows, so a long one is printed in pages. */
const pageRows = 500;

export async function printTable<T>(rows: T[], columns: Columns<T>): Promise<void> {
  if (rows.length === 0) return print("(none)");
  const { default: Table } = await import("cli-table3");
  const style = { head: [], border: [], "padding-left": 0, "padding-right": 0 };
  for (let start = 0; start < rows.length; start += pageRows) {
    const table = new Table({ head: Object.keys(columns), chars: { ...noBorders, middle: "  " }, style });
    for (const row of rows.slice(start, start + pageRows))
      table.push(Object.values(columns).map((read) => cellText(read(row))));
    print(table.toString().replace(/ +$/gm, ""));
  }
}

export async function printRows<T>(options: { json?: boolean }, rows: T[], columns: Columns<T>): Promise<void> {
  if (options.json) printJson(rows);
  else await printTable(rows, columns);
}
