import { existsSync, readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import type Sqlite from "better-sqlite3";
import { requireSqlite } from "../../lib/support/sqlite.ts";
import { sqliteFile } from "../game/settings.ts";
import { isoTime } from "../network/time.ts";
import { findingsOf, type Finding } from "./finding.ts";

const { ok, problem, warning } = findingsOf("outbox");

const outboxVersion = 1;

/** Several times the plugin's longest wait between attempts. */
const stuckSeconds = 5 * 60;

function checkRows(outbox: Sqlite.Database): Finding[] {
  const version = outbox.pragma("user_version", { simple: true });
  if (version !== outboxVersion)
    return [warning(`the outbox has format ${version}, which this version cannot read`, "update Typepawn")];
  const findings: Finding[] = [];
  const waiting = outbox
    .prepare<[], { count: number; oldest: number }>(
      "select count(*) as count, min(time) as oldest from outbox where set_aside is null",
    )
    .get()!;
  if (waiting.count > 0 && waiting.oldest < Date.now() / 1000 - stuckSeconds) {
    const message = `the outbox is stuck: ${waiting.count} waiting, the oldest since ${isoTime(waiting.oldest)}`;
    findings.push(
      problem(
        message,
        "they are sent once the server runs and reaches the database; sb_status in its console says why not",
      ),
    );
  }
  const refusals = outbox.prepare<[], { count: number; error: string }>(
    "select count(*) as count, error from outbox where set_aside is not null group by error limit 5",
  );
  for (const { count, error } of refusals.all()) {
    findings.push(
      problem(
        `the outbox has set aside ${count} that the database refused: ${error}`,
        "mend the cause, then run sb_retry in the server's console",
      ),
    );
  }
  return findings.length > 0 ? findings : [ok(`the outbox is not stuck (${waiting.count} waiting)`)];
}

export function checkOutbox(game: string): Finding[] {
  const file = sqliteFile(game, "sourcebans-outbox");
  if (!existsSync(file)) return [];
  const damaged = readdirSync(dirname(file))
    .filter((name) => name.startsWith(`${basename(file)}.damaged`))
    .map((name) =>
      warning(
        `${name} is a damaged outbox, and may hold writes that were never sent`,
        "try sqlite3's .recover on it, then delete it",
      ),
    );
  let outbox: Sqlite.Database | undefined;
  try {
    // Not read-only: such a connection leaves WAL files behind, owned by whoever ran this and not by the server.
    outbox = new (requireSqlite())(file, { fileMustExist: true });
    outbox.pragma("query_only = on");
    return [...checkRows(outbox), ...damaged];
  } catch (error) {
    return [
      problem(
        `the outbox cannot be read: ${(error as Error).message}`,
        "check its permissions; if it is damaged, restart the server, which sets it aside",
      ),
      ...damaged,
    ];
  } finally {
    outbox?.close();
  }
}
