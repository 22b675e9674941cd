import { Option, type Command } from "commander";
import type { Database } from "../db/database.ts";
import { rehashNotice } from "../live/notices.ts";
import { parseLength } from "../network/lengths.ts";
import { serverRows } from "../network/servers.ts";
import { importFormats } from "../transfer/formats.ts";
import type { ImportedFile, ImportOptions } from "../transfer/import.ts";
import { changeCommand, issuerOf, tellServers, type ChangeOptions } from "./owner/change-command.ts";
import { withDatabase } from "./owner/database-command.ts";
import { checked, repeated } from "./owner/options.ts";
import { print, printJson, printTable, warn, type Columns } from "./owner/output.ts";
import { withProgress } from "./owner/progress.ts";

const columns: Columns<ImportedFile> = {
  File: (row) => row.file,
  Holds: (row) => row.holds,
  New: (row) => row.added,
  "Already there": (row) => row.present,
  Skipped: (row) => row.skipped,
};

async function runImport(db: Database, paths: string[], options: ChangeOptions & ImportOptions): Promise<void> {
  const { changesRights, importFiles } = await import("../transfer/import.ts");
  const issuer = await issuerOf(db, options);
  const result = await withProgress((progress) => importFiles(db, issuer, paths, options, progress));
  const { files, notes } = result;
  if (!options.json) {
    notes.forEach((note) => warn(note));
    await printTable(files, columns);
    if (options.dryRun) print("Dry run: nothing was changed.");
  }
  const rightsChanged = !options.dryRun && changesRights(result);
  const servers = await tellServers(options, await serverRows(db), rightsChanged ? rehashNotice : undefined);
  if (options.json) printJson({ dryRun: options.dryRun ?? false, files, notes, servers });
}

export function registerImport(program: Command): void {
  changeCommand(program, "import", "import bans, admins and groups from files: all of them, or nothing")
    .argument(
      "<files...>",
      "banned_user.cfg, banned_ip.cfg, admins_simple.ini, admins.cfg, admin_groups.cfg, or bans as CSV, JSON or a list of IDs",
    )
    .option("--dry-run", "check the files and count, but change nothing")
    .addOption(
      new Option("--format <format>", "what the files hold, if neither name nor content shows it").choices(
        importFormats,
      ),
    )
    .option("--encoding <name>", "the code page of files that are neither UTF-8 nor UTF-16, such as windows-1252")
    .addOption(
      new Option("--date-order <order>", "how to read a date such as 01/02/2025").choices(["dmy", "mdy", "ymd"]),
    )
    .option("--length <length>", "for rows and lists that give none; 0 is permanent", checked(parseLength))
    .addOption(repeated("--ignore-column <heading>", "read a table as if it lacked this column"))
    .option("--skip-unsupported", "name and leave out the lines that cannot be read or stored")
    .action((paths: string[], options: ChangeOptions & ImportOptions) =>
      withDatabase(options, (db) => runImport(db, paths, options), { writes: !options.dryRun }),
    );
}
