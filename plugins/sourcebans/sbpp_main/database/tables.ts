import { byDialect, type Sql, sql, sqlName } from "typepawn/std/sql";
import { config } from "../config";

/** The `type` column of `bans`. */
export enum BanType {
  SteamId = 0,
  Address = 1,
}

/** What not every version of the schema has. It is found by looking, since version numbers have been reused. */
export const optionalParts = { bansAdminName: false, commsAdminName: false, adminsEnabled: false };

/** What a `SELECT` of constants needs before its `WHERE`. */
export const fromNowhere = byDialect({ mysql: sql`FROM DUAL`, sqlite: sql`` });

const tables = new Map<string, { prefix: string; name: Sql }>();

export function table(name: string): Sql {
  const { prefix } = config();
  const known = tables.get(name);
  if (known?.prefix === prefix) return known.name;
  const made = sqlName(`${prefix}_${name}`);
  tables.set(name, { prefix, name: made });
  return made;
}
