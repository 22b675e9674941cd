import { byDialect, type Sql, sql, sqlList, sqlName } from "typepawn/std/sql";
import { spellingsOf } from "../../common/people";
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

export function table(name: string): Sql {
  return sqlName(`${config().prefix}_${name}`);
}

/** For `authid IN (…)`. */
export function spellings(account: number): Sql {
  return sqlList(spellingsOf(account));
}
