import type { Database } from "typepawn/sourcemod";
import { isAboutCharacters, SqlError } from "./errors";
import { narrowText } from "./literal";
import type { Dialect } from "./statement";
import { runOnThread } from "./thread";
import type { Step } from "./transaction";

// Sent every time, since the client library may reconnect unseen and lose the session's settings.
const mysqlSession = "SET NAMES utf8mb4, lc_messages = 'en_US'";

/** The widest character, in bytes, to fall back to: for utf8mb3 tables, then for all others. */
const widths = [3, 1];

async function sendOnce(connection: Database, preamble: string[], texts: string[], steps: Step[]): Promise<void> {
  try {
    await runOnThread(connection, preamble.concat(texts), (results) => {
      steps.forEach((step, index) => step.read(results[preamble.length + index]));
    });
  } catch (error) {
    if (!(error instanceof SqlError) || error.statement === -1) throw error;
    const statement = error.statement - preamble.length;
    if (statement >= 0) throw new SqlError(error.message, error.kind, statement);
    throw new SqlError(error.message, error.transient ? error.kind : "setup");
  }
}

function sessionFor(lockWaitSeconds: number | undefined): string {
  if (lockWaitSeconds === undefined) return mysqlSession;
  return `${mysqlSession}, lock_wait_timeout = ${lockWaitSeconds}, innodb_lock_wait_timeout = ${lockWaitSeconds}`;
}

/** Sends a transaction. If a table cannot hold some of its text, it goes again with `?` for those characters. */
export async function sendSteps(
  connection: Database,
  dialect: Dialect,
  steps: Step[],
  lockWaitSeconds: number | undefined,
  isOpen: () => boolean,
): Promise<void> {
  const texts = steps.map((step) => step.statement.render(dialect));
  if (dialect === "sqlite") return sendOnce(connection, [], texts, steps);

  let attempt = texts;
  for (;;) {
    try {
      await sendOnce(connection, [sessionFor(lockWaitSeconds)], attempt, steps);
      return;
    } catch (error) {
      if (!(error instanceof SqlError) || !isAboutCharacters(error) || error.statement < 0) throw error;
      const refused = attempt[error.statement];
      const narrower = widths.find((width) => narrowText(refused, width) !== refused);
      if (narrower === undefined) throw error;
      if (!isOpen()) throw new SqlError("The connection was lost", "connection");
      attempt = attempt.map((text) => (text === refused ? narrowText(text, narrower) : text));
    }
  }
}
