// Steam's answers in the shared database, so that the servers ask once between them. A failure is never stored.
import { sleep, steam2 } from "typepawn/std";
import { column, sql, sqlJoin, sqlList, sqlNow } from "typepawn/std/sql";
import { table, withDatabase } from "../database";
import { appId } from "../game";
import { CACHE } from "../tables";
import { type Account, FRESH_SECONDS } from "./accounts";
import { Check, checks, type Facts } from "./checks";

/** A database that hangs must not keep Steam from being asked. */
const PATIENCE_SECONDS = 3;

const columns = { steam_id: column.text, subject: column.text, facts: column.text, age: column.int };

function subjectOf(check: Check): string {
  if (check === Check.Hours) return `hours:${appId ?? 0}`;
  return check === Check.Profile ? "profile" : check === Check.Badges ? "badges" : "bans";
}

function restore(account: Account, check: Check, json: string, age: number): void {
  try {
    if (!account.answers.has(check)) account.learn(check, JSON.parse(json) as Facts, age);
  } catch (error) {
    // Steam is asked, and its answer replaces the row.
    if (!(error instanceof SyntaxError || error instanceof TypeError)) throw error;
  }
}

export async function readCache(accounts: readonly Account[]): Promise<void> {
  const reading = withDatabase("Steam's answers cannot be read from the cache", async (database) => {
    const ids = sqlList(accounts.map(({ id }) => steam2(id)));
    const rows = await database.query(
      sql`SELECT steam_id, subject, facts, ${sqlNow} - fetched AS age FROM ${table(CACHE)}
        WHERE steam_id IN (${ids}) AND subject IN (${sqlList(checks.map(subjectOf))}) AND fetched > ${sqlNow} - ${FRESH_SECONDS}`,
      columns,
    );
    for (const { steam_id, subject, facts, age } of rows) {
      const account = accounts.find(({ id }) => steam2(id) === steam_id);
      const check = checks.find((each) => subjectOf(each) === subject);
      if (account !== undefined && check !== undefined) restore(account, check, facts, age);
    }
  });
  await Promise.race([reading, sleep(PATIENCE_SECONDS).then(() => false)]);
  for (const account of accounts) account.hasTriedCache = true;
}

export async function writeCache(accounts: readonly Account[]): Promise<void> {
  const rows = accounts.flatMap(({ id, answers, uncached }) =>
    uncached
      .splice(0)
      .map((check) => sql`(${steam2(id)}, ${subjectOf(check)}, ${JSON.stringify(answers.get(check)!)}, ${sqlNow})`),
  );
  await withDatabase("Steam's answers are not cached", async (database) => {
    await database.execute(
      sql`REPLACE INTO ${table(CACHE)} (steam_id, subject, facts, fetched) VALUES ${sqlJoin(rows, sql`, `)}`,
      sql`DELETE FROM ${table(CACHE)} WHERE fetched < ${sqlNow} - ${FRESH_SECONDS}`,
    );
  });
}
