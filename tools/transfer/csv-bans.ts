import { finished } from "node:stream/promises";
import { CsvError, parse } from "csv-parse";
import { Ambiguous } from "../network/refusals.ts";
import { fromCell } from "./csv-cells.ts";
import { findHeader, type Header } from "./csv-header.ts";
import type { BanSource, ImportedBan, RowOptions } from "./imported-ban.ts";
import { RowReader } from "./rows.ts";
import { textLimits, type TextFile } from "./text-file.ts";

interface Row {
  line: number;
  cells: string[];
}

const unreadableRow = `the row's quotes do not pair up, or it is longer than ${textLimits.lineCharacters} characters`;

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
  let unfinished = 0;
  try {
    for await (let piece of file.pieces()) {
      // What stands above the header need not be valid CSV.
      for (; toSkip > 0 && piece; toSkip--) piece = piece.slice(piece.indexOf("\n") + 1 || piece.length);
      await new Promise((resolve, reject) =>
        parser.write(piece, (error) => (error ? reject(error) : resolve(undefined))),
      );
      // The parser's own limit does not count separators.
      unfinished = rows.length > 0 ? 0 : unfinished + piece.length;
      if (unfinished > textLimits.lineCharacters) file.problems.stop(line, unreadableRow);
      yield rows.splice(0);
    }
    parser.end();
    await done;
    yield rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    file.problems.stop(line, unreadableRow);
  }
}

export async function* readCsvBans(file: TextFile, options: RowOptions): BanSource {
  const header = findHeader(await file.start(), file.problems, options.ignoreColumn);
  const { columns, delimiter } = header;
  const width = columns.headings.length;
  const reader = new RowReader(options, file.problems);
  reader.announce(columns, header.line);

  // A stray quote inside a cell is let pass, but not one that has swallowed the rows after it.
  const swallows = (cell: string): boolean =>
    cell.startsWith('"') && cell.includes("\n") && cell.includes(delimiter, cell.indexOf("\n"));

  function banOf({ line, cells }: Row): ImportedBan {
    const isIntactExport =
      columns.areExported &&
      cells.length === width &&
      /^(active|expired|lifted)$/.test(cells[columns.places.get("state")!]);
    if (!isIntactExport && cells.some(swallows)) throw new Ambiguous("the row's quotes do not pair up");
    const counts = `the row has ${cells.length} cells and the header ${width}`;
    if (cells.length > width && cells.slice(width).some(Boolean))
      throw new Error(`${counts}; put quotes round text that holds the separator`);
    // An empty end date means permanent, so a file that was cut short must not supply one.
    if (cells.length <= (columns.places.get("ends") ?? -1)) throw new Error(counts);
    return reader.read(columns, cells.map(fromCell), line);
  }

  for await (const rows of rowsOf(file, header)) {
    // A table that was pasted from a chat ends in its code fence.
    const filled = rows.filter(({ cells }) => cells.some((cell) => cell.trim() && cell !== "```"));
    yield filled.flatMap((row) => file.problems.attempt(row.line, () => banOf(row)) ?? []);
  }
  reader.finish();
}
