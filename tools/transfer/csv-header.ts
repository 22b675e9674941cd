// Finds a CSV file's header and separator.
import { parse } from "csv-parse/sync";
import { Columns, fieldOf } from "./columns.ts";
import type { Problems } from "./problems.ts";

export interface Header {
  delimiter: string;
  line: number;
  columns: Columns;
}

const headerLines = 50;

function cellsOf(line: string, delimiter: string): string[] {
  try {
    return parse(line, { delimiter, relax_quotes: true, trim: true })[0] ?? [];
  } catch {
    return [];
  }
}

/** The header is the line, near the top, that names a Steam ID or address column and the most others. */
export function findHeader(start: string, problems: Problems, ignore?: string[]): Header {
  let best: { cells: string[]; delimiter: string; line: number; known: number } | undefined;
  for (const [index, text] of start.split("\n", headerLines).entries()) {
    for (const delimiter of [",", ";", "\t", "|"]) {
      const cells = cellsOf(text, delimiter);
      const fields = cells.flatMap((cell) => fieldOf(cell) ?? []);
      if (!fields.includes("steamId") && !fields.includes("ip")) continue;
      if (fields.length > (best?.known ?? 0)) best = { cells, delimiter, line: index + 1, known: fields.length };
    }
    // A row of data can say "steam" in its type column, so the search ends at the first likely header.
    if (best && best.known > 1) break;
  }
  if (!best) problems.stop(1, `no header in the first ${headerLines} lines names a steam_id or ip column`);
  const { cells, delimiter, line } = best;
  try {
    return { delimiter, line, columns: new Columns(cells, ignore) };
  } catch (error) {
    problems.stop(line, (error as Error).message);
  }
}
