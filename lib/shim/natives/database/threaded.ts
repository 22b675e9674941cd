import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Server } from "../../core/server.ts";
import { fitBuffer } from "../../vm/text.ts";
import { withAliases } from "../aliases.ts";
import type { Connection, Result } from "./connection.ts";
import { Databases, databaseType } from "./databases.ts";
import { Cursor, queryType } from "./results.ts";
import { Priority } from "./thread.ts";

type Statements = { text: string; data: number }[];

const ERROR_BYTES = 255;

const transactionType = new HandleType<Statements>("Transaction", {
  invalid: (handle, error) => `Invalid handle ${handle} (error ${error})`,
  holds: (statements) => statements.map(({ data }) => data),
});

/** `run` is the thread's part and returns the game's. `data` comes back to the plugin, so it is no leak meanwhile. */
function enqueue(call: NativeCall, priority: Priority, data: number[], run: () => () => void): void {
  const { server, plugin } = call;
  const releases = data.map((cell) => server.handles.keep(cell));
  const runAndRelease = (): (() => void) => {
    const deliver = run();
    return () => {
      deliver();
      for (const release of releases) release();
    };
  };
  server.use(Databases).thread.add({ owner: plugin, run: runAndRelease }, priority);
}

/** Lends handles for the length of a callback, and then lets go of the operation's hold on the connection. */
function lend(
  server: Server,
  connection: Connection,
  results: Result[],
  use: (db: number, rows: number[]) => void,
): void {
  const options = { clonesClosable: false };
  const database = server.handles.create(databaseType, connection, undefined, options);
  const lent = results.map((result) =>
    server.handles.create(queryType, new Cursor(connection.driver, result), undefined, options),
  );
  use(database, lent);
  for (const handle of [...lent, database]) server.handles.free(handle);
}

function connect(call: NativeCall, passesDriver: boolean): void {
  const { server, plugin } = call;
  const databases = server.use(Databases);
  const [callback, name, data] = [call.handler(1), call.string(2), call.int(3)];
  const answer = (driver: number, database: number, error: string, cell: number): void =>
    void callback.call(...(passesDriver ? [driver] : []), database, fitBuffer(error, ERROR_BYTES), cell);

  const info = databases.config.entries.get(name);
  const driverName = (info ?? databases.config.entries.get("default"))?.driver;
  // These two answer at once, and lose the plugin's data.
  if (driverName === undefined) return answer(0, 0, `Could not find database conf "${name}"`, 0);
  const driver = databases.findDriver(driverName);
  if (!driver) return answer(0, 0, `Could not find driver "${driverName || databases.config.defaultDriver}"`, 0);

  enqueue(call, Priority.High, [data], () => {
    const outcome = info ? databases.connect(driver, info) : `Could not find database config "${name}"`;
    return () => {
      if (typeof outcome === "string") answer(databases.driverHandle(driver), 0, outcome, data);
      else answer(databases.driverHandle(driver), server.handles.create(databaseType, outcome, plugin), "", data);
    };
  });
}

function query(call: NativeCall): void {
  const { server, plugin } = call;
  const connection = call.handle(1, databaseType);
  const [callback, text, data] = [call.handler(2), call.string(3), call.int(4)];
  connection.retain();
  enqueue(call, call.int(5), [data], () => {
    server.use(Databases).operations.push({ plugin: plugin.file, statements: [text] });
    const result = connection.query(text);
    const error = fitBuffer(connection.error, ERROR_BYTES);
    return () =>
      lend(server, connection, result ? [result] : [], (database, [rows]) =>
        callback.call(database, rows ?? 0, error, data),
      );
  });
}

function runTransaction(connection: Connection, statements: Statements): Result[] | { error: string; index: number } {
  const fail = (index: number): { error: string; index: number } => {
    const error = connection.error || "unknown error";
    connection.query("ROLLBACK");
    return { error, index };
  };
  if (!connection.query("BEGIN")) return { error: connection.error, index: -1 };
  const results: Result[] = [];
  for (const { text } of statements) {
    const result = connection.query(text);
    if (!result) return fail(results.length);
    results.push(result);
  }
  return connection.query("COMMIT") ? results : fail(-1);
}

function execute(call: NativeCall): void {
  const { server, plugin } = call;
  const connection = call.handle(1, databaseType, (id, error) => `Invalid database handle ${id} (error: ${error})`);
  const statements = call.handle(
    2,
    transactionType,
    (id, error) => `Invalid transaction handle ${id} (error ${error})`,
  );
  const [onSuccess, onFailure, data] = [call.optionalCallback(3), call.optionalCallback(4), call.int(5)];
  const cells = Int32Array.from(statements, (statement) => statement.data);
  server.handles.free(call.int(2));
  connection.retain();
  enqueue(call, call.int(6), [data, ...cells], () => {
    server.use(Databases).operations.push({ plugin: plugin.file, statements: statements.map(({ text }) => text) });
    const outcome = runTransaction(connection, statements);
    return () =>
      lend(server, connection, Array.isArray(outcome) ? outcome : [], (database, results) => {
        if (Array.isArray(outcome)) onSuccess?.call(database, data, cells.length, Int32Array.from(results), cells);
        else onFailure?.call(database, data, cells.length, outcome.error, outcome.index, cells);
      });
  });
}

export const threadedNatives = withAliases({
  "Database.Connect": (call) => connect(call, false),
  SQL_TConnect: (call) => connect(call, true),
  "Database.Query SQL_TQuery": query,
  "Database.Execute SQL_ExecuteTransaction": execute,
  "Transaction.Transaction SQL_CreateTransaction": (call) => call.newHandle(transactionType, [], { cloneable: false }),
  "Transaction.AddQuery SQL_AddQuery": (call) =>
    call.handle(1, transactionType).push({ text: call.string(2), data: call.int(3) }) - 1,
});
