// A JSON array of bans, whose keys are read like the headings of a table.
import { Ambiguous } from "../network/refusals.ts";
import { Columns } from "./columns.ts";
import { IdList } from "./id-list.ts";
import type { BanSource, ImportedBan, RowOptions } from "./imported-ban.ts";
import { jsonValues, type JsonText } from "./json-values.ts";
import { RowReader } from "./rows.ts";
import type { TextFile } from "./text-file.ts";

function parsed(text: string): unknown {
  try {
    // As a number, a 64-bit ID would be rounded into somebody else's.
    return JSON.parse(
      /\d{17}/.test(text)
        ? text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.-])(\d{17})(?![\d.eE])/g, (all, id) => (id ? `"${id}"` : all))
        : text,
    );
  } catch {
    throw new Ambiguous("the entry is not valid JSON, so it is not clear where it ends");
  }
}

function cellOf(value: unknown): string {
  return value === null ? "" : typeof value === "object" ? "(a nested value)" : String(value);
}

export async function* readJsonBans(file: TextFile, options: RowOptions): BanSource {
  const reader = new RowReader(options, file.problems);
  const list = new IdList(options, file.problems);
  let last: { keys: string; columns: Columns } | undefined;

  function banOf({ line, text }: JsonText): ImportedBan {
    const value = parsed(text);
    if (typeof value === "string") return list.ban(value, "", line);
    if (typeof value !== "object" || value === null || Array.isArray(value))
      throw new Error("expected a ban as an object, or a Steam ID or an address as a string");
    const headings = Object.keys(value);
    const keys = headings.join("\n");
    if (last?.keys !== keys) {
      last = { keys, columns: new Columns(headings, options.ignoreColumn) };
      reader.announce(last.columns, line);
    }
    return reader.read(last.columns, Object.values(value).map(cellOf), line);
  }

  for await (const values of jsonValues(file))
    yield values.flatMap((value) => file.problems.attempt(value.line, () => banOf(value)) ?? []);
  reader.finish();
  list.finish();
}
