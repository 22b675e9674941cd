import type { Command } from "commander";
import { describeAddress, isSameDatabase, parseDatabaseUrl, urlForms } from "../db/address.ts";
import { chooseDatabase, closing, databaseCommand, type DatabaseOptions } from "./owner/database-command.ts";
import { jsonOption } from "./owner/options.ts";
import { print, printJson, printTable, warn } from "./owner/output.ts";
import { withProgress } from "./owner/progress.ts";

interface CopyOptions {
  from: string;
  to: string;
  prefix?: string;
  skipUnknown?: boolean;
  json?: boolean;
}

async function runMigrate(options: DatabaseOptions): Promise<void> {
  const { connect } = await import("../db/connect.ts");
  const { migrate } = await import("../db/migrate.ts");
  const { address } = chooseDatabase(options, "migrate");
  const changes = await closing(await connect(address, { create: true }), (db) =>
    migrate(db, options.json ? undefined : print),
  );
  if (options.json) printJson({ database: describeAddress(address), changes });
  else print(`${describeAddress(address)} is up to date.`);
}

async function runCopy(options: CopyOptions): Promise<void> {
  const { connect } = await import("../db/connect.ts");
  const { copyDatabase } = await import("../transfer/copy-database.ts");
  const [from, to] = [options.from, options.to].map((url) => parseDatabaseUrl(url, options.prefix));
  if (isSameDatabase(from, to)) throw new Error("--from and --to are the same database");
  const result = await closing(await connect(from), async (source) =>
    closing(await connect(to, { create: true }), (target) =>
      withProgress((progress) => copyDatabase(source, target, options.skipUnknown ?? false, progress)),
    ),
  );
  if (options.json) return printJson(result);
  await printTable(result.tables, {
    Table: (row) => row.table,
    Rows: (row) => row.rows,
    Checksum: (row) => row.checksum,
  });
  if (result.skipped.length > 0) warn(`Left behind: ${result.skipped.join(", ")}`);
  print(`Copied to ${describeAddress(to)}; every table read back the same.`);
}

export function registerDb(program: Command): void {
  const db = program.command("db").description("set up or move the shared database");

  databaseCommand(db, "migrate", "create the schema, or complete an existing one without changing a row").action(
    runMigrate,
  );

  db.command("copy")
    .description("copy everything to a new database, such as from SQLite to MariaDB, and verify each table")
    .requiredOption("--from <url>", urlForms)
    .requiredOption("--to <url>", "likewise; created if absent, and refused if it holds data")
    .option("--prefix <prefix>", "table prefix of both (default: sb, or ?prefix= in each URL)")
    .option("--skip-unknown", "leave behind tables and columns that the target lacks")
    .addOption(jsonOption())
    .action(runCopy);
}
