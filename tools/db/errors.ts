interface DriverError extends Error {
  code?: string;
  sqlMessage?: string;
}

const advice: [RegExp, string][] = [
  [/no such table|Table .* doesn't exist/, "check --prefix, or run `typepawn db migrate`"],
  [
    /Incorrect string value|Illegal mix of collations/,
    "the table's character set cannot hold this text; `typepawn doctor` gives the fix",
  ],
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
