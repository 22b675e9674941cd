import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { floatToCell, truncateToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { encode } from "../../vm/text.ts";
import { withAliases } from "../aliases.ts";
import { atoi, printFloat, strtod, untilZero } from "../text/c-library.ts";
import type { DriverName, Field, Result } from "./connection.ts";

enum FetchResult {
  Null = 2,
  Data = 3,
}

/** A result, and the plugin's place in it. */
export class Cursor {
  row = -1;

  constructor(
    readonly driver: DriverName,
    public result: Result,
  ) {}
}

export const queryType = new HandleType<Cursor>("IQuery", {
  invalid: (handle, error) => `Invalid query Handle ${handle} (error: ${error})`,
});

function cursorOf(call: NativeCall): Cursor {
  return call.handle(1, queryType);
}

function withRows(call: NativeCall): Cursor {
  const cursor = cursorOf(call);
  if (!cursor.result.columns) throw new NativeError("No current result set");
  return cursor;
}

function currentRow(call: NativeCall): Field[] {
  const { result, row } = withRows(call);
  if (!result.rows[row]) throw new NativeError("Current result set has no fetched rows");
  return result.rows[row];
}

/** The item that parameter 2 picks. */
function pick<T>(call: NativeCall, items: T[], complaint = "Invalid field index"): T {
  const item = items[call.int(2)];
  if (item === undefined) throw new NativeError(`${complaint} ${call.int(2)}`);
  return item;
}

function fetchField(call: NativeCall, resultParameter: number): Field {
  const field = pick(call, currentRow(call), "Error fetching data from field");
  call.setRef(resultParameter, field === null ? FetchResult.Null : FetchResult.Data);
  return field;
}

/** SourceMod keeps only 32 bits of SQLite's numbers. */
function numberOf(call: NativeCall, field: Field, parse: (text: string) => number): number {
  if (field instanceof Uint8Array) throw new NativeError(`Error fetching data from field ${call.int(2)}`);
  if (typeof field === "string") return parse(field);
  return typeof field === "bigint" ? Number(BigInt.asIntN(32, field)) : Math.fround(field ?? 0);
}

function bytesOf(field: Field): Buffer {
  if (field instanceof Uint8Array) return Buffer.from(field);
  if (typeof field === "bigint") return encode(String(BigInt.asIntN(32, field)));
  return encode(typeof field === "number" ? printFloat(Math.fround(field)).slice(0, 23) : (field ?? ""));
}

export const resultNatives = withAliases({
  "DBResultSet.HasResults.get SQL_HasResultSet": (call) => cursorOf(call).result.columns !== undefined,
  "DBResultSet.RowCount.get SQL_GetRowCount": (call) => cursorOf(call).result.rows.length,
  "DBResultSet.FieldCount.get SQL_GetFieldCount": (call) => cursorOf(call).result.columns?.length ?? 0,
  // Only stored procedures give further results, and the shim keeps their first.
  "DBResultSet.FetchMoreResults SQL_FetchMoreResults": (call) => !cursorOf(call),

  "DBResultSet.FieldNumToName SQL_FieldNumToName": (call) =>
    void call.setString(3, call.int(4), pick(call, withRows(call).result.columns!)),
  "DBResultSet.FieldNameToNum SQL_FieldNameToNum"(call) {
    const index = withRows(call).result.columns!.indexOf(call.string(2));
    if (index >= 0) call.setRef(3, index);
    return index >= 0;
  },

  "DBResultSet.FetchRow SQL_FetchRow"(call) {
    const cursor = withRows(call);
    return ++cursor.row < cursor.result.rows.length;
  },
  "DBResultSet.MoreRows.get SQL_MoreRows"(call) {
    const { driver, row, result } = withRows(call);
    // The SQLite driver still says yes on the last row.
    return (driver === "sqlite" ? Math.max(row, 0) : row + 1) < result.rows.length;
  },
  "DBResultSet.Rewind SQL_Rewind"(call) {
    withRows(call).row = -1;
    return true;
  },

  "DBResultSet.FetchString SQL_FetchString": (call) =>
    call.setString(3, call.int(4), untilZero(bytesOf(fetchField(call, 5)))),
  "DBResultSet.FetchInt SQL_FetchInt": (call) => truncateToCell(numberOf(call, fetchField(call, 3), atoi)),
  "DBResultSet.FetchFloat SQL_FetchFloat": (call) =>
    floatToCell(numberOf(call, fetchField(call, 3), (text) => strtod(text).value)),
  "DBResultSet.IsFieldNull SQL_IsFieldNull": (call) => pick(call, currentRow(call)) === null,
  "DBResultSet.FetchSize SQL_FetchSize"(call) {
    const field = pick(call, currentRow(call));
    return typeof field === "number" || typeof field === "bigint" ? 4 : bytesOf(field).length;
  },
});
