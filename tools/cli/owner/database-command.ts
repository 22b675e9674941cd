// The options and the handling that every command on the shared database has.
import { existsSync } from "node:fs";
import type { Command } from "commander";
import { parseDatabaseUrl, urlForms, type DatabaseAddress } from "../../db/address.ts";
import type { Database } from "../../db/database.ts";
import { explained } from "../../db/errors.ts";
import { enclosingGameFolder, requireGameFolder } from "../../game/folder.ts";
import { gameDatabase } from "../../game/settings.ts";
import { moveFix, unconfirmedMove, type Move } from "../../game/store.ts";
import { jsonOption } from "./options.ts";
import { warn } from "./output.ts";
import { withRemedy } from "./remedies.ts";

export interface DatabaseOptions {
  db?: string;
  gameDir?: string;
  prefix?: string;
  json?: boolean;
}

export function databaseCommand(parent: Command, usage: string, description: string): Command {
  return parent
    .command(usage)
    .description(description)
    .optionsGroup("Database (default: $TYPEPAWN_DB, or the game folder that you are in):")
    .option("--db <url>", urlForms)
    .option("--game-dir <folder>", "use the database that this game folder's plugins use")
    .option("--prefix <prefix>", "table prefix (default: the game folder's DatabasePrefix, or sb)")
    .optionsGroup("Options:")
    .addOption(jsonOption());
}

/** What a command does to the database. */
type Use = "read" | "write" | "migrate";

function moveIn(game: string): Move | undefined {
  try {
    return unconfirmedMove(game);
  } catch {
    return undefined; // The plugin goes on without its record too, and `doctor` names it.
  }
}

/** A ban stored where the server does not look is lost, and an empty file in a lost one's place would pass for it. */
function checkMove(game: string, use: Use): void {
  const move = moveIn(game);
  if (!move) return;
  if (use === "write" || (use === "migrate" && move.isFileGone))
    throw new Error(`${move.message}: ${moveFix}. Nothing was changed; --db names a database outright`);
  warn(`Warning: ${move.message}: ${moveFix}.`);
}

export function chooseDatabase(
  { db, gameDir, prefix }: DatabaseOptions,
  use: Use,
): { address: DatabaseAddress; fromGame: boolean } {
  if (db !== undefined && gameDir !== undefined) throw new Error("give --db or --game-dir, not both");
  const url = gameDir === undefined ? (db ?? (process.env.TYPEPAWN_DB || undefined)) : undefined;
  if (url !== undefined) return { address: parseDatabaseUrl(url, prefix), fromGame: false };
  const folder = gameDir ?? enclosingGameFolder();
  if (folder === undefined) throw new Error("which database? Give --db URL or --game-dir FOLDER, or set TYPEPAWN_DB");
  const game = requireGameFolder(folder);
  checkMove(game, use);
  return { address: gameDatabase(game, prefix), fromGame: true };
}

export async function closing<T>(db: Database, work: (db: Database) => Promise<T>): Promise<T> {
  try {
    return await work(db);
  } catch (error) {
    throw withRemedy(explained(error));
  } finally {
    await db.close();
  }
}

export async function withDatabase<T>(
  options: DatabaseOptions,
  work: (db: Database) => Promise<T>,
  { writes = false } = {},
): Promise<T> {
  const { connect, databaseAt } = await import("../../db/connect.ts");
  const { migrate } = await import("../../db/migrate.ts");
  const { address, fromGame } = chooseDatabase(options, writes ? "write" : "read");
  if (!fromGame || address.dialect !== "sqlite" || existsSync(address.file))
    return closing(await connect(address), work);
  // The server has not started yet. A change creates the file that it will use; a look creates nothing.
  const fresh = writes ? await connect(address, { create: true }) : databaseAt({ ...address, file: ":memory:" });
  return closing(fresh, async (db) => {
    await migrate(db);
    return work(db);
  });
}
