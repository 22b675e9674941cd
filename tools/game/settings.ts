// The database that a game folder's plugins use, found as they find it.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseSmc, smcSection, smcValue, type SmcSection } from "../../lib/formats/smc.ts";
import { checkPrefix, defaultPrefix, type DatabaseAddress } from "../db/address.ts";
import { sourcemodPath } from "./folder.ts";

export const databasesConfig = `${sourcemodPath}/configs/databases.cfg`;
export const bansConfig = `${sourcemodPath}/configs/sourcebans/sourcebans.cfg`;

const entryName = "sourcebans";

export function readConfig(game: string, path: string): SmcSection | undefined {
  const file = join(game, path);
  return existsSync(file) ? parseSmc(readFileSync(file), path) : undefined;
}

export function bansSettings(game: string): SmcSection | undefined {
  return smcSection(smcSection(readConfig(game, bansConfig), "SourceBans"), "Config");
}

/** Trimmed, as the plugin reads it. Undefined if it is absent or blank. */
export function bansSetting(game: string, key: string): string | undefined {
  return smcValue(bansSettings(game), key)?.trim() || undefined;
}

export function sqliteFile(game: string, name: string): string {
  if (name.startsWith("file:")) return fileURLToPath(name.replace(/\?.*/, ""));
  return join(game, sourcemodPath, "data/sqlite", `${name}.sq3`);
}

/** SourceMod reads this file's names with their letter case, unlike most others. */
export function databaseEntry(game: string): { entry?: SmcSection; root?: SmcSection } {
  const root = readConfig(game, databasesConfig)?.sections.find(({ name }) => name === "Databases");
  return { root, entry: root?.sections.find(({ name }) => name === entryName) };
}

export function gameDatabase(game: string, prefixOverride?: string): DatabaseAddress {
  const prefix = checkPrefix(prefixOverride ?? bansSetting(game, "DatabasePrefix") ?? defaultPrefix);
  const { root, entry } = databaseEntry(game);
  if (!entry) return { dialect: "sqlite", file: sqliteFile(game, entryName), prefix };
  const value = (key: string): string => {
    const found = entry.pairs.findLast((pair) => pair.key === key);
    if (found?.value.includes("\ufffd")) {
      throw new Error(`${databasesConfig}:${found.line}: the value of "${key}" is not UTF-8; save the file as UTF-8`);
    }
    return found?.value ?? "";
  };
  const named = value("driver") === "default" ? "" : value("driver");
  const driver = (named || smcValue(root, "driver_default") || "mysql").toLowerCase();
  const place = `${databasesConfig}:${entry.line}: the ${entryName} entry`;
  const database = value("database");
  if (!database) throw new Error(`${place} has no "database"`);
  if (driver === "sqlite") return { dialect: "sqlite", file: sqliteFile(game, database), prefix };
  if (driver !== "mysql") throw new Error(`${place} names the driver "${driver}"; use mysql or sqlite`);
  const host = value("host") || "localhost";
  return {
    dialect: "mysql",
    host,
    port: Number.parseInt(value("port")) || 3306,
    socketPath: host.startsWith("/") ? host : undefined,
    user: value("user"),
    password: value("pass"),
    database,
    prefix,
  };
}
