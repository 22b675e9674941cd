interface DriverError extends Error {
  code?: string;
  sqlMessage?: string;
}

const unstorableText = /Incorrect string value|Illegal mix of collations/;

const advice: [RegExp, string][] = [
  [/no such table|Table .* doesn't exist/, "check the table prefix, or run `typepawn db migrate`"],
  [unstorableText, "the table's character set cannot hold this text; `typepawn doctor` gives the fix"],
  [/database is locked|Lock wait timeout|Deadlock/, "something else is writing; try again"],
];

/** A driver's error without the statement that knex puts before it, and with the fix where one is known. */
export function explained(error: unknown): unknown {
  const { code, message, sqlMessage } = error as DriverError;
  if (!sqlMessage && !/^(SQLITE_|PROTOCOL_|ECONNRESET)/.test(code ?? "")) return error;
  const cause = sqlMessage ?? message.split(" - ").at(-1)!;
  const fix = advice.find(([pattern]) => pattern.test(cause))?.[1];
  return new Error(`database: ${cause}${fix ? ` (${fix})` : ""}`, { cause: error });
}

export function isUnstorableText(error: unknown): boolean {
  return unstorableText.test((error as DriverError | undefined)?.sqlMessage ?? "");
}

const outageCodes =
  /^(ECONN|ETIMEDOUT|EPIPE|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN|PROTOCOL_|SQLITE_(BUSY|LOCKED|IOERR|CANTOPEN|FULL)|ER_(SERVER_SHUTDOWN|CONNECTION_KILLED|CON_COUNT_ERROR|TOO_MANY_USER_CONNECTIONS|LOCK_WAIT_TIMEOUT|LOCK_DEADLOCK))/;

/** Whether the database is out of reach or busy, so that the same request may work later. */
export function isOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return error.name === "KnexTimeoutError" || "fatal" in error || outageCodes.test((error as DriverError).code ?? "");
}
