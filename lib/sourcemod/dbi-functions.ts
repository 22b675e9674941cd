/** @include sourcemod */

import type { DBDriver, DBPriority, DBResult, SQLTxnFailure, SQLTxnSuccess, Transaction } from "./dbi";
import type { Any, Cell, Format, FormatArg, Handle, Ref, Size } from "./interop";

export enum DBBindType {
  DBBind_Int = 0,
  DBBind_Float = 1,
  DBBind_String = 2,
}

export declare function SQL_GetDriver(name?: string): DBDriver | null;

export declare function SQL_ReadDriver(database: Handle, ident?: Ref<string>, ident_length?: Size): DBDriver;

export declare function SQL_GetDriverIdent(driver: Handle | null, ident: Ref<string>, maxlength: Size): void;

export declare function SQL_GetDriverProduct(driver: Handle | null, product: Ref<string>, maxlength: Size): void;

export declare function SQL_SetCharset(database: Handle, charset: string): boolean;

/** @leaf */
export declare function SQL_EscapeString(
  database: Handle,
  string: string,
  buffer: Ref<string>,
  maxlength: Size,
  written?: Ref<number>,
): boolean;

export declare function SQL_FormatQuery(
  database: Handle,
  buffer: Ref<string>,
  maxlength: Size,
  format: Format,
  ...args: FormatArg[]
): number;

/** @leaf */
export declare function SQL_FetchMoreResults(query: Handle): boolean;
/** @leaf */
export declare function SQL_HasResultSet(query: Handle): boolean;
/** @leaf */
export declare function SQL_GetRowCount(query: Handle): number;
/** @leaf */
export declare function SQL_GetFieldCount(query: Handle): number;
/** @leaf */
export declare function SQL_FieldNumToName(query: Handle, field: number, name: Ref<string>, maxlength: Size): void;
/** @leaf */
export declare function SQL_FieldNameToNum(query: Handle, name: string, field: Ref<number>): boolean;
/** @leaf */
export declare function SQL_FetchRow(query: Handle): boolean;
/** @leaf */
export declare function SQL_MoreRows(query: Handle): boolean;
/** @leaf */
export declare function SQL_Rewind(query: Handle): boolean;
/** @leaf */
export declare function SQL_FetchString(
  query: Handle,
  field: number,
  buffer: Ref<string>,
  maxlength: Size,
  result?: Ref<DBResult>,
): number;
/** @leaf */
export declare function SQL_FetchFloat(query: Handle, field: number, result?: Ref<DBResult>): float;
/** @leaf */
export declare function SQL_FetchInt(query: Handle, field: number, result?: Ref<DBResult>): number;
/** @leaf */
export declare function SQL_IsFieldNull(query: Handle, field: number): boolean;
/** @leaf */
export declare function SQL_FetchSize(query: Handle, field: number): number;

/**
 * @default signed true
 * @leaf
 */
export declare function SQL_BindParamInt(statement: Handle, param: number, number: number, signed?: boolean): void;

/** @leaf */
export declare function SQL_BindParamFloat(statement: Handle, param: number, value: float): void;
/** @leaf */
export declare function SQL_BindParamString(statement: Handle, param: number, value: string, copy: boolean): void;

export type SQLTCallback = (owner: Handle | null, hndl: Handle | null, error: string, data: Any) => void;

/** @leaf */
export declare function SQL_IsSameConnection(hndl1: Handle, hndl2: Handle): boolean;

/** @default name "default" */
export declare function SQL_TConnect(callback: SQLTCallback, name?: string, data?: Cell): void;

/** @default prio 1 */
export declare function SQL_TQuery(
  database: Handle,
  callback: SQLTCallback,
  query: string,
  data?: Cell,
  prio?: DBPriority,
): void;

export declare function SQL_CreateTransaction(): Transaction;

export declare function SQL_AddQuery(txn: Transaction, query: string, data?: Cell): number;

/** @default priority 1 */
export declare function SQL_ExecuteTransaction(
  db: Handle,
  txn: Transaction,
  onSuccess?: SQLTxnSuccess | null,
  onError?: SQLTxnFailure | null,
  data?: Cell,
  priority?: DBPriority,
): void;
