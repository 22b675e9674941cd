// The natives that work on the game thread.
import type { Native } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { hex } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { decode } from "../../vm/text.ts";
import { withAliases } from "../aliases.ts";
import { cursorOf } from "../keyvalues/cursor.ts";
import { databaseInfo } from "./config.ts";
import type { Connection, DatabaseInfo, Parameter, Result } from "./connection.ts";
import { Databases, databaseType } from "./databases.ts";
import { Cursor, queryType } from "./results.ts";

/** A string that was bound without a copy is read when the statement runs. */
type Bound = Parameter | (() => string);

class Statement extends Cursor {
  error = "";

  constructor(
    readonly connection: Connection,
    readonly text: string,
    readonly parameters: Bound[],
  ) {
    super(connection.driver, { columns: undefined, rows: [], affectedRows: 0, insertId: 0 });
  }
}

const statementType = new HandleType<Statement>("IPreparedQuery", {
  parent: queryType,
  invalid: (handle, error) => `Invalid statement Handle ${handle} (error: ${error})`,
  destroy: (statement) => statement.connection.release(),
});

/** The connection of parameter 1, about to be waited for. */
function waitFor(call: NativeCall, connection = call.handle(1, databaseType)): Connection {
  call.server.use(Databases).noteBlockingCall(connection.driver);
  return connection;
}

/** `errorBuffer` is the number of that parameter; its size follows it. */
function connect(
  call: NativeCall,
  info: DatabaseInfo,
  persistent: boolean,
  errorBuffer: number,
  noDriver: string,
): number {
  const databases = call.server.use(Databases);
  const driver = databases.findDriver(info.driver);
  if (driver) databases.noteBlockingCall(driver);
  const outcome = driver ? databases.connect(driver, info, persistent) : noDriver;
  if (typeof outcome !== "string") return call.newHandle(databaseType, outcome);
  call.setString(errorBuffer, call.int(errorBuffer + 1), outcome);
  return 0;
}

function runQuery(call: NativeCall): Result | undefined {
  return waitFor(call).query(decode(call.bytes(2).subarray(0, call.int(3, -1) >>> 0)));
}

function invalidHandle(call: NativeCall, expected: string): never {
  const error = call.server.handles.lookUp(call.int(1), statementType);
  throw new NativeError(`Invalid ${expected} Handle ${hex(call.int(1))} (error: ${Number(error)})`);
}

function lastResult(call: NativeCall): Result {
  const { handles } = call.server;
  const result = handles.find(call.int(1), databaseType)?.last ?? handles.find(call.int(1), queryType)?.result;
  return result ?? invalidHandle(call, "statement, db, or query");
}

function bind(kind: string, valueOf: (call: NativeCall) => Bound): Native {
  return (call) => {
    const { parameters } = call.handle(1, statementType);
    if (!(call.int(2) in parameters)) throw new NativeError(`Could not bind parameter ${call.int(2)} as ${kind}`);
    parameters[call.int(2)] = valueOf(call);
  };
}

export const blockingNatives = withAliases({
  SQL_Connect(call) {
    const { entries, defaultDriver } = call.server.use(Databases).config;
    const info = entries.get(call.string(1));
    if (info)
      return connect(call, info, call.bool(2), 3, `Driver "${info.driver || defaultDriver || "default"}" not found`);
    call.setString(3, call.int(4), `Configuration "${call.string(1)}" not found`);
    return 0;
  },
  SQL_ConnectCustom(call) {
    const { current } = cursorOf(call);
    const info = databaseInfo((key) => current.find(key)?.text);
    return connect(call, info, call.bool(4), 2, `Could not find driver "${info.driver || "default"}"`);
  },
  "Database.SetCharset SQL_SetCharset": (call) => waitFor(call).setCharset(call.string(2)),
  // An operation runs whole between two natives here, so the lock is never contended.
  "SQL_LockDatabase SQL_UnlockDatabase": (call) => void call.handle(1, databaseType),

  SQL_FastQuery: (call) => runQuery(call) !== undefined,
  SQL_Query(call) {
    const result = runQuery(call);
    return result
      ? call.newHandle(queryType, new Cursor(call.handle(1, databaseType).driver, result), { cloneable: false })
      : 0;
  },
  "DBResultSet.AffectedRows.get SQL_GetAffectedRows": (call) => lastResult(call).affectedRows,
  "DBResultSet.InsertId.get SQL_GetInsertId": (call) => lastResult(call).insertId,
  SQL_GetError(call) {
    const { handles } = call.server;
    const connection = handles.find(call.int(1), databaseType);
    const { error } = connection ?? handles.find(call.int(1), statementType) ?? invalidHandle(call, "statement or db");
    const text = error || (connection?.driver === "sqlite" ? "not an error" : "");
    if (text) call.setString(2, call.int(3), text);
    return text !== "";
  },

  SQL_PrepareQuery(call) {
    const connection = waitFor(call);
    const count = connection.prepare(call.string(2));
    if (count === undefined) {
      call.setString(3, call.int(4), connection.error);
      return 0;
    }
    const statement = new Statement(connection.retain(), call.string(2), Array<Parameter>(count).fill(null));
    return call.newHandle(statementType, statement, { cloneable: false });
  },
  "DBStatement.BindInt SQL_BindParamInt": bind("an integer", (call) => BigInt(call.int(3))),
  "DBStatement.BindFloat SQL_BindParamFloat": bind("a float", (call) => call.float(3)),
  "DBStatement.BindString SQL_BindParamString": bind("a string", (call) =>
    call.bool(4) ? call.string(3) : call.laterString(3),
  ),
  SQL_Execute(call) {
    const statement = call.handle(1, statementType);
    const values = statement.parameters.map((bound) => (typeof bound === "function" ? bound() : bound));
    const result = waitFor(call, statement.connection).query(statement.text, values);
    statement.result = result ?? { ...statement.result, rows: [], affectedRows: 0, insertId: 0 };
    statement.error = statement.connection.error;
    statement.row = -1;
    if (statement.driver === "sqlite") statement.parameters.fill(null);
    return result !== undefined;
  },
});
