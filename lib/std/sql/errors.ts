/**
 * - `connection`: the database was not reached, or did not answer. The work may still have been committed.
 * - `busy`: a deadlock, a lock, a read-only server or a full disk.
 * - `setup`: a missing table, column or privilege, which the owner can mend.
 * - `damaged`: a corrupt file or table.
 * - `rejected`: the statement is at fault, and sending it again will not help.
 */
export type SqlErrorKind = "connection" | "busy" | "setup" | "damaged" | "rejected";

export class SqlError extends Error {
  /** `statement` is the index of the one that failed, or -1. */
  constructor(
    message: string,
    readonly kind: SqlErrorKind,
    readonly statement: number = -1,
  ) {
    super(message);
    this.name = "SqlError";
  }

  /** Whether the same statement may succeed later. */
  get transient(): boolean {
    return this.kind !== "rejected";
  }
}

// SourceMod passes on an error's text but not its number. Only the start is compared, as the rest may quote a value.
const connectionErrors = [
  "Lost connection",
  "MySQL server has gone away",
  "Server has gone away",
  "Can't connect",
  "Unknown MySQL server host",
  "Unknown server host",
  "Server shutdown",
  "Connection was killed",
  "The client was disconnected",
  "Too many connections",
  "Got an error reading communication",
  "Got an error writing communication",
  "Got timeout",
  "Commands out of sync",
  "SSL connection error",
  "TLS/SSL error",
  "WSREP has not yet prepared",
  "Driver is unloading",
  "Malformed packet",
  "Got packets out of order",
];
const busyErrors = [
  "Deadlock found",
  "Lock wait timeout",
  "Query execution was interrupted",
  "Record has changed since last read",
  "The MySQL server is running with",
  "The MariaDB server is running with",
  "Cannot execute statement in a READ ONLY",
  "Running in read-only mode",
  "Table definition has changed",
  "The table '",
  "Disk ",
  "Out of memory",
  "Can't create",
  "Error writing file",
  "Got error ",
  "Got temporary error",
  "Can't lock file",
  "Can't get stat",
  "Error on ",
  "Out of resources",
  "Out of sort memory",
  "Too many active concurrent",
  "The total number of locks",
  "Temporary file write failure",
  "Undo Log error",
  "Prepared statement needs",
  "Operation not allowed when innodb",
  "Can't execute the query because you have a conflicting",
  "User '",
  "database is locked",
  "database table is locked",
  "database schema is locked",
  "database or disk is full",
  "disk I/O error",
  "attempt to write a readonly database",
  "unable to open database",
  "locking protocol",
  "out of memory",
];
const setupErrors = [
  "Table '",
  "Unknown database",
  "Unknown column",
  "Unknown storage engine",
  "No database selected",
  "Access denied",
  "Field '",
  "View '",
  "The user specified as a definer",
  "You must SET PASSWORD",
  "You must reset your password",
  "Table upgrade required",
  "Table rebuild required",
  "Failed to read auto-increment",
  "Cannot execute statement: impossible to write to binary log",
  "no such table",
  "no such column",
];
const damageErrors = [
  "Index for table",
  "Incorrect key file",
  "Incorrect information in file",
  "Incorrect file format",
  "Can't open file",
  "Can't open table",
  "Can't find file",
  "Can't find record",
  "Can't read ",
  "Error reading file",
  "Unexpected EOF",
  "File '",
  "Tablespace ",
  "InnoDB: ",
  "Data structure corruption",
  "file is not a database",
  "database disk image",
  "malformed database",
];

function kindOf(message: string): SqlErrorKind {
  const startsMessage = (start: string): boolean => message.startsWith(start);
  const says = (start: string, part: string): boolean => message.startsWith(start) && message.includes(part);
  if (connectionErrors.some(startsMessage)) return "connection";
  if (busyErrors.some(startsMessage)) return "busy";
  if (damageErrors.some(startsMessage)) return "damaged";
  if (["Table ", "Index "].some((start) => says(start, "marked as crashed") || says(start, "corrupt")))
    return "damaged";
  if (setupErrors.some(startsMessage) || says("table ", " has no column named ")) return "setup";
  return message.slice(message.indexOf(" ") + 1).startsWith("command denied") ? "setup" : "rejected";
}

export function errorFrom(message: string, statement: number): SqlError {
  return new SqlError(message, kindOf(message), statement);
}

/** Whether a MySQL table's character set has no room for some of the text. */
export function isAboutCharacters(error: SqlError): boolean {
  return error.message.startsWith("Incorrect string value") || error.message.startsWith("Illegal mix of collations");
}
