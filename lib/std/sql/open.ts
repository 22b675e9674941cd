import { KeyValues, SQL_CheckConfig, SQL_ConnectCustom, type Database } from "typepawn/sourcemod";
import { readEntry } from "./entry";
import { errorFrom, SqlError } from "./errors";

/** Opens `data/sqlite/NAME.sq3`, which needs no entry in `databases.cfg`. */
export function openSqliteFile(name: string): Database {
  if (name.includes('"')) throw new Error(`A database cannot be named ${name}`);
  using settings = new KeyValues("");
  // Not `SetString`, which does nothing on the engine that SourceMod is tested on.
  settings.ImportFromString(`"settings" { "driver" "sqlite" "database" "${name}" }`);
  const error = { value: "" };
  const connection = SQL_ConnectCustom(settings, error, 256, false);
  if (connection === null) throw errorFrom(error.value, -1);
  return connection;
}

/** Whether `databases.cfg` has this entry. Throws if a fault in that file may be hiding it. */
export function hasEntry(entry: string): boolean {
  if (SQL_CheckConfig(entry)) return true;
  if (readEntry(entry) === undefined) return false;
  throw new SqlError(`SourceMod has yet to read the entry "${entry}": run sm_reload_databases`, "connection");
}
