// Promises over the natives that use SourceMod's database thread.
import { Database, Transaction, type Any, type DBResultSet, type Size } from "typepawn/sourcemod";
import { errorFrom, SqlError } from "./errors";

interface Attempt {
  resolve: (connection: Database) => void;
  reject: (error: Error) => void;
}

interface Operation {
  read: (results: readonly DBResultSet[]) => void;
  resolve: () => void;
  reject: (error: Error) => void;
}

const attempts = new Map<number, Attempt>();
const operations = new Map<number, Operation>();
let lastTicket = 0;

function onConnected(connection: Database | null, error: string, data: Any): void {
  // When the driver is missing, SourceMod calls back at once and forgets the data.
  const ticket = data === 0 ? lastTicket : data;
  const attempt = attempts.get(ticket)!;
  attempts.delete(ticket);
  if (connection !== null) attempt.resolve(connection);
  else attempt.reject(new SqlError(error, "connection"));
}

export function connectTo(entry: string): Promise<Database> {
  return new Promise<Database>((resolve, reject) => {
    attempts.set(++lastTicket, { resolve, reject });
    Database.Connect(onConnected, entry, lastTicket);
  });
}

function takeOperation(ticket: number): Operation {
  const operation = operations.get(ticket)!;
  operations.delete(ticket);
  return operation;
}

/** @size results _count */
function onCommitted(_connection: Database, ticket: Any, _count: Size, results: DBResultSet[]): void {
  const operation = takeOperation(ticket);
  try {
    operation.read(results);
    operation.resolve();
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    operation.reject(error);
  }
}

function onFailed(_connection: Database | null, ticket: Any, _count: Size, message: string, statement: number): void {
  takeOperation(ticket).reject(errorFrom(message, statement));
}

/**
 * Whether none of this plugin's work is on the database thread. It waits for what is there now, and is false if more
 * has been sent by then. Answers come in order, so what still waits for one after `true` will never get it.
 */
export async function drain(connection: Database): Promise<boolean> {
  const ticket = lastTicket + 1;
  await runOnThread(connection, ["SELECT 1"], () => {});
  return lastTicket === ticket;
}

/** Runs the statements as one transaction. `read` gets their results, which are gone once it returns. */
export function runOnThread(
  connection: Database,
  statements: string[],
  read: (results: readonly DBResultSet[]) => void,
): Promise<void> {
  return new Promise<void>((resolve, reject) => {
    operations.set(++lastTicket, { read, resolve: () => resolve(), reject });
    const transaction = new Transaction();
    for (const statement of statements) transaction.AddQuery(statement);
    connection.Execute(transaction, onCommitted, onFailed, lastTicket);
  });
}
