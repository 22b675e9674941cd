import { finished } from "node:stream/promises";
import { CsvError, parse } from "csv-parse";
import { fromCell } from "./csv-cells.ts";
import { findHeader, type Header } from "./csv-header.ts";
import { banFromCells, type Cells, type CsvOptions } from "./csv-row.ts";
import type { BanSource, ImportedBan } from "./imported-ban.ts";
import { textLimits, type TextFile } from "./text-file.ts";

interface Row {
  line: number;
  cells: string[];
}

/** The rows below the header, a piece of the file at a time. */
async function* rowsOf(file: TextFile, { delimiter, line: headerLine }: Header): AsyncGenerator<Row[]> {
  const parser = parse({
    delimiter,
    record_delimiter: "\n",
    trim: true,
    relax_column_count: true,
    max_record_size: textLimits.lineCharacters,
    relax_quotes: true,
  });
  const rows: Row[] = [];
  let line = headerLine + 1;
  parser.on("data", (cells: string[]) => {
    rows.push({ line, cells });
    line++;
    for (const cell of cells) if (cell.includes("\n")) line += cell.split("\n").length - 1;
  });
  const done = finished(parser);
  done.catch(() => {}); // It is awaited below, and a failed write reports the same error sooner.
  let toSkip = headerLine;
  try {
    for await (let piece of file.pieces()) {
      // What stands above the header need not be valid CSV.
      for (; toSkip > 0 && piece; toSkip--) piece = piece.slice(piece.indexOf("\n") + 1 || piece.length);
      await new Promise((resolve, reject) =>
        parser.write(piece, (error) => (error ? reject(error) : resolve(undefined))),
      );
      yield rows.splice(0);
    }
    parser.end();
    await done;
    yield rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    file.problems.stop(
      line,
      `the row's quotes do not pair up, or it is longer than ${textLimits.lineCharacters} characters`,
    );
  }
}

/** A spreadsheet keeps 15 digits of a number, which turns a 64-bit ID into somebody else's. */
class RoundingWatch {
  private seen = 0;
  private rounded = 0;
  private firstLine = 0;

  add(id: string, line: number): void {
    if (!/^\d{17}$/.test(id)) return;
    this.firstLine ||= line;
    this.seen++;
    if (id.endsWith("00")) this.rounded++;
  }

  check(file: TextFile): void {
    if (this.seen < 2 || this.rounded < this.seen) return;
    file.problems.add(
      this.firstLine,
      "every 64-bit ID ends in 00, as when a spreadsheet has rounded them; enter them again as text",
    );
  }
}

export async function* readCsvBans(file: TextFile, options: CsvOptions, note: (text: string) => void): BanSource {
  const header = findHeader(await file.start(), file.problems);
  const { places } = header;
  if (header.ignored.length > 0) note(`${file.path}: ignored the columns ${header.ignored.join(", ")}`);
  if (places.has("length") && !places.has("ends"))
    note(`${file.path}: a bare number as a length counts minutes; head the column "seconds" otherwise`);
  const rounding = new RoundingWatch();

  function banOf({ line, cells }: Row): ImportedBan {
    const spills = cells.length > header.width && cells.slice(header.width).some(Boolean);
    if (spills)
      throw new Error(
        `the row has ${cells.length} cells and the header ${header.width}; put quotes round text that holds the separator`,
      );
    // A stray quote inside a cell is let pass, but not one that has swallowed the rows after it.
    const swallows = (cell: string): boolean =>
      cell.startsWith('"') && cell.includes("\n") && cell.includes(header.delimiter, cell.indexOf("\n"));
    if (cells.some(swallows)) throw new Error("the row's quotes do not pair up");
    const cell: Cells = (field) => {
      const place = places.get(field);
      return place === undefined ? undefined : fromCell((cells[place] ?? "").trim());
    };
    // An empty end date means permanent, so a file that was cut short must not supply one.
    if (cells.length <= (places.get("ends") ?? -1))
      throw new Error(`the row has ${cells.length} cells and the header ${header.width}`);
    rounding.add(cell("steamId") ?? "", line);
    return banFromCells(cell, line, options);
  }

  for await (const rows of rowsOf(file, header)) {
    // A table that was pasted from a chat ends in its code fence.
    const filled = rows.filter(({ cells }) => cells.some((cell) => cell.trim() && cell !== "```"));
    yield filled.flatMap((row) => file.problems.attempt(row.line, () => banOf(row)) ?? []);
  }
  rounding.check(file);
}
