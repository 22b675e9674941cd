import { fieldNames, mapFields, type DBResultSet } from "typepawn/sourcemod";
import { SqlError } from "./errors";

/** Reads one field of the current row. */
export interface Column<T> {
  read: (result: DBResultSet, field: number) => T;
}

/** Says how to read each field of `R`, from the result column of the same name. */
export type Columns<R> = { [K in keyof R]: Column<R[K]> };

/** The type of the rows that a set of columns gives: `Row<typeof banColumns>`. */
export type Row<C> = { [K in keyof C]: C[K] extends Column<infer T> ? T : never };

/** SQLite reports the size of a number in binary, not as text. */
const longestNumber = 24;

function readText(result: DBResultSet, field: number): string {
  const text = { value: "" };
  result.FetchString(field, text, Math.max(result.FetchSize(field), longestNumber) + 1);
  return text.value;
}

/** SourceMod's SQLite driver cuts every number to 32 bits, so only one that comes as text is whole. */
function readDouble(result: DBResultSet, field: number): double {
  const digits = readText(result, field);
  if (result.IsFieldNull(field) || result.FetchSize(field) === digits.length) return Number(digits);
  throw new SqlError("SQLite gives a number in 32 bits: for column.double, select CAST(… AS CHAR)", "rejected");
}

const int: Column<number> = { read: (result, field) => result.FetchInt(field) };
const float: Column<float> = { read: (result, field) => result.FetchFloat(field) };
const boolean: Column<boolean> = { read: (result, field) => result.FetchInt(field) !== 0 };
const text: Column<string> = { read: readText };
const optionalInt: Column<number | undefined> = {
  read: (result, field) => (result.IsFieldNull(field) ? undefined : result.FetchInt(field)),
};
const optionalText: Column<string | undefined> = {
  read: (result, field) => (result.IsFieldNull(field) ? undefined : readText(result, field)),
};

/** The optional kinds read `NULL` as `undefined`; the others as 0, `false` or `""`. */
export const column = {
  int,
  float,
  boolean,
  text,
  optionalInt,
  optionalText,
  // A getter, so that only a plugin that asks for it links doubles.
  get double(): Column<double> {
    return { read: readDouble };
  },
};

interface Cursor {
  result: DBResultSet;
  fields: number[];
}

function readField<T>(kind: Column<T>, _name: string, index: number, cursor: Cursor): T {
  return kind.read(cursor.result, cursor.fields[index]);
}

function findFields(result: DBResultSet, names: string[]): number[] {
  return names.map((name) => {
    const field = { value: 0 };
    if (result.HasResults && result.FieldNameToNum(name, field)) return field.value;
    throw new SqlError(`The result has no column named ${name}`, "rejected");
  });
}

export function readEachRow<R>(result: DBResultSet, columns: Columns<R>, take: (row: R) => void): void {
  if (result.HasResults && result.RowCount === 0) return;
  const cursor: Cursor = { result, fields: findFields(result, fieldNames(columns)) };
  while (result.FetchRow()) take(mapFields<R>(columns, readField, cursor));
}

export function readRows<R>(result: DBResultSet, columns: Columns<R>): R[] {
  const rows: R[] = [];
  readEachRow<R>(result, columns, (row) => void rows.push(row));
  return rows;
}
