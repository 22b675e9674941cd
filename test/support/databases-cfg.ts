import { quoteSmc } from "../../lib/formats/smc.ts";
import type { TestMariadb } from "./mariadb.ts";

export const DATABASES_CFG = "addons/sourcemod/configs/databases.cfg";

/** A `databases.cfg` with one entry: for that MariaDB, or else for a SQLite file of the entry's name. */
export function databasesCfg(entry: string, mariadb?: TestMariadb): string {
  const { host, port, user, password: pass, database = entry } = mariadb ?? {};
  const settings = Object.entries({ driver: mariadb ? "mysql" : "sqlite", host, port, user, pass, database });
  const lines = settings.flatMap(([key, value]) => (value === undefined ? [] : `"${key}" ${quoteSmc(String(value))}`));
  return ['"Databases"', "{", quoteSmc(entry), "{", ...lines, "}", "}", ""].join("\n");
}
