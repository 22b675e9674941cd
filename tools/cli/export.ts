import { once } from "node:events";
import { basename } from "node:path";
import { Option, type Command } from "commander";
import { streamWhole } from "../../lib/support/replace-file.ts";
import { exportFormats, type ExportFormat } from "../transfer/formats.ts";
import { databaseCommand, withDatabase, type DatabaseOptions } from "./owner/database-command.ts";
import { print, printJson, warn } from "./owner/output.ts";
import { withProgress } from "./owner/progress.ts";

interface Options extends DatabaseOptions {
  format?: ExportFormat;
  active?: boolean;
  universe?: string;
}

function formatOf(file: string | undefined, options: Options): ExportFormat {
  if (options.format) return options.format;
  if (file === undefined) return options.json ? "json" : "csv";
  const name = basename(file).toLowerCase().replace("_", "-");
  const format = exportFormats.find((format) => name.endsWith(`.${format}`) || name === `${format}.cfg`);
  if (!format) throw new Error(`the name ${file} shows no format: pass --format ${exportFormats.join(", ")}`);
  return format;
}

async function show(pieces: AsyncIterable<string>): Promise<void> {
  for await (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, "drain");
}

async function runExport(file: string | undefined, options: Options): Promise<void> {
  const { exportBans, gameUniverse } = await import("../transfer/export.ts");
  const format = formatOf(file, options);
  const counts = { exported: 0, leftOut: 0 };
  await withDatabase(options, (database) =>
    database.transaction(async (db) => {
      const universe = options.universe === undefined ? await gameUniverse(db) : Number(options.universe);
      await withProgress((progress) => {
        const pieces = exportBans(db, { format, active: options.active, universe }, counts, progress);
        return file === undefined ? show(pieces) : streamWhole(file, pieces);
      });
    }),
  );
  if (counts.leftOut > 0)
    warn(`Left out ${counts.leftOut}: the engine's files hold only permanent bans with a valid ID or address.`);
  if (file === undefined) return;
  if (options.json) printJson({ file, format, ...counts });
  else print(`Bans written to ${file}: ${counts.exported}`);
}

export function registerExport(program: Command): void {
  databaseCommand(program, "export", "write the bans as CSV, JSON or the engine's ban files")
    .argument("[file]", "NAME.csv, NAME.json, banned_user.cfg or banned_ip.cfg (default: standard output)")
    .addOption(new Option("--format <format>", "if the name does not show it").choices(exportFormats))
    .option("--active", "only bans in force")
    .addOption(
      new Option(
        "--universe <digit>",
        "the X of STEAM_X in banned_user.cfg (default: the first server's game's, or 1)",
      ).choices(["0", "1"]),
    )
    .action((file: string | undefined, options: Options) =>
      runExport(file, options).catch((error: NodeJS.ErrnoException) => {
        if (error.code !== "EPIPE") throw error; // The reader, such as `head`, has seen enough.
      }),
    );
}
