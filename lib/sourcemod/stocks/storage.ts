import { type Database, SQL_Connect, SQL_ConnectCustom } from "../dbi";
import { ReadFile, WriteFile } from "../file-functions";
import type { Handle, Ref, Size } from "../interop";
import { KeyValues } from "../keyvalues";
import { PopStackCell } from "../stacks";

/** The block size that an ArrayList needs for text of `size` bytes. */
export function ByteCountToCells(size: number): number {
  return size === 0 ? 1 : Math.trunc((size + 3) / 4);
}

/** Drops the top entry. False if there was none. */
export function PopStack(stack: Handle): boolean {
  return PopStackCell(stack, { value: 0 });
}

/** Reads one integer of `size` bytes. Returns 1, or 0 at the end of the file, or -1. */
export function ReadFileCell(hndl: Handle, data: Ref<number>, size: number): number {
  const cells = [data.value];
  const count = ReadFile(hndl, cells, 1, size);
  if (count > 0) data.value = cells[0];
  return count;
}

export function WriteFileCell(hndl: Handle, data: number, size: number): boolean {
  return WriteFile(hndl, [data], 1, size);
}

/** Waits for the database that databases.cfg calls `default`. */
export function SQL_DefConnect(error: Ref<string>, maxlength: Size, persistent = true): Database | null {
  return SQL_Connect("default", persistent, error, maxlength);
}

/** Opens or makes a SQLite file that databases.cfg need not name. */
export function SQLite_UseDatabase(database: string, error: Ref<string>, maxlength: Size): Database | null {
  using settings = new KeyValues("", "driver", "sqlite");
  settings.SetString("database", database);
  return SQL_ConnectCustom(settings, error, maxlength, false);
}
