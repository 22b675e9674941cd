// Everything that a panel holds, as a ZIP file for reading elsewhere: a file of JSON lines for each table, and the demos.
import { createReadStream, existsSync } from "node:fs";
import { Zip, ZipDeflate, ZipPassThrough } from "fflate";
import { readRows } from "../db/bulk.ts";
import type { Database } from "../db/database.ts";
import { tables } from "../db/schema/tables.ts";
import { DemoStore } from "../network/demo-store.ts";

const exported = [...tables.map(({ name }) => name).filter((name) => name !== "login_tokens"), "notes"];
const secretColumns = ["password", "srv_password", "validate", "rcon"];
const secretSettings = ["smtp.pass", "discord.webhook"];

/** The format counts in 32 bits. */
const largestBytes = 2 ** 32 - 2 ** 26;
const mostFiles = 65_535;

async function* linesOf(db: Database, table: string): AsyncGenerator<Uint8Array> {
  const columns = Object.keys(await db.table(table).columnInfo()).filter((column) => !secretColumns.includes(column));
  for await (const batch of readRows(db, table, columns)) {
    const rows = batch.map((values) => Object.fromEntries(columns.map((column, place) => [column, values[place]])));
    const shown = rows.filter(({ setting }) => !secretSettings.includes(String(setting)));
    yield Buffer.from(shown.map((row) => `${JSON.stringify(row)}\n`).join(""));
  }
}

async function* entriesOf(
  db: Database,
  dataFolder?: string,
): AsyncGenerator<[ZipDeflate | ZipPassThrough, AsyncIterable<Uint8Array>]> {
  for (const table of exported) yield [new ZipDeflate(`${table}.jsonl`, { level: 1 }), linesOf(db, table)];
  if (!dataFolder) return;
  const demos = new DemoStore(dataFolder);
  for (const filename of new Set<string>(await db.table("demos").pluck("filename"))) {
    const path = demos.pathOf(filename);
    if (path && existsSync(path)) yield [new ZipPassThrough(`demos/${filename}`), createReadStream(path)];
  }
}

/** In pieces. On MySQL it needs a transaction. It takes the demos only if it is given the data folder. */
export async function* archiveOf(db: Database, dataFolder?: string): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let bytes = 0;
  let files = 0;
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    ready.push(piece);
    bytes += piece.length;
  });
  for await (const [entry, content] of entriesOf(db, dataFolder)) {
    zip.add(entry);
    files++;
    for await (const piece of content) {
      entry.push(piece);
      if (bytes > largestBytes || files > mostFiles)
        throw new Error(
          `an archive holds at most 4 GB and ${mostFiles} files: export the rows alone, and copy the demos folder`,
        );
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
