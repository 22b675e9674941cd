/** @include sourcemod */

import { type Any, type Cell, type Format, type FormatArg, Handle, type Ref, type Size } from "./interop";

export enum DBResult {
  DBVal_Error = 0,
  DBVal_TypeMismatch = 1,
  DBVal_Null = 2,
  DBVal_Data = 3,
}

export enum DBPriority {
  DBPrio_High = 0,
  DBPrio_Normal = 1,
  DBPrio_Low = 2,
}

export type SQLConnectCallback = (db: Database | null, error: string, data: Any) => void;

export type SQLQueryCallback = (db: Database | null, results: DBResultSet | null, error: string, data: Any) => void;

/**
 * Both arrays hold `numQueries` values.
 * @size results numQueries
 * @size queryData numQueries
 */
export type SQLTxnSuccess = (
  db: Database,
  data: Any,
  numQueries: Size,
  results: DBResultSet[],
  queryData: Any[],
) => void;

/** @size queryData numQueries */
export type SQLTxnFailure = (
  db: Database | null,
  data: Any,
  numQueries: Size,
  error: string,
  failIndex: number,
  queryData: Any[],
) => void;

export declare class DBDriver extends Handle {
  private readonly __DBDriver: never;
  static Find(name?: string): DBDriver | null;
  /** @leaf */
  GetIdentifier(ident: Ref<string>, maxlength: Size): void;
  /** @leaf */
  GetProduct(product: Ref<string>, maxlength: Size): void;
}

export declare class DBResultSet extends Handle {
  private readonly __DBResultSet: never;
  /** @leaf */
  readonly HasResults: boolean;
  /** @leaf */
  readonly RowCount: number;
  /** @leaf */
  readonly FieldCount: number;
  /** @leaf */
  readonly AffectedRows: number;
  /** @leaf */
  readonly InsertId: number;
  /** @leaf */
  readonly MoreRows: boolean;
  /** @leaf */
  FetchMoreResults(): boolean;
  /** @leaf */
  FieldNumToName(field: number, name: Ref<string>, maxlength: Size): void;
  /** @leaf */
  FieldNameToNum(name: string, field: Ref<number>): boolean;
  /** @leaf */
  FetchRow(): boolean;
  /** @leaf */
  Rewind(): boolean;
  /** @leaf */
  FetchString(field: number, buffer: Ref<string>, maxlength: Size, result?: Ref<DBResult>): number;
  /** @leaf */
  FetchFloat(field: number, result?: Ref<DBResult>): float;
  /** @leaf */
  FetchInt(field: number, result?: Ref<DBResult>): number;
  /** @leaf */
  IsFieldNull(field: number): boolean;
  /** @leaf */
  FetchSize(field: number): number;
}

export declare class DBStatement extends Handle {
  private readonly __DBStatement: never;
  /**
   * @default signed true
   * @leaf
   */
  BindInt(param: number, value: number, signed?: boolean): void;
  /** @leaf */
  BindFloat(param: number, value: float): void;
  /** @leaf */
  BindString(param: number, value: string, copy: boolean): void;
}

export declare class Transaction extends Handle {
  private readonly __Transaction: never;
  constructor();
  /** @leaf */
  AddQuery(query: string, data?: Cell): number;
}

export declare class Database extends Handle {
  private readonly __Database: never;
  /** @default name "default" */
  static Connect(callback: SQLConnectCallback, name?: string, data?: Cell): void;
  /** @leaf */
  readonly Driver: DBDriver;
  /**
   * Waits for the server.
   * @leaf
   */
  SetCharset(charset: string): boolean;
  /** @leaf */
  Escape(text: string, buffer: Ref<string>, maxlength: Size, written?: Ref<number>): boolean;
  /** @leaf */
  IsSameConnection(other: Database): boolean;
  /** @default prio 1 */
  Query(callback: SQLQueryCallback, query: string, data?: Cell, prio?: DBPriority): void;
  /**
   * Takes over `txn` and closes it.
   * @default priority 1
   */
  Execute(
    txn: Transaction,
    onSuccess?: SQLTxnSuccess | null,
    onError?: SQLTxnFailure | null,
    data?: Cell,
    priority?: DBPriority,
  ): void;
  Format(buffer: Ref<string>, maxlength: Size, format: Format, ...args: FormatArg[]): number;
}

/**
 * Whether databases.cfg has this entry.
 * @leaf
 */
export declare function SQL_CheckConfig(name: string): boolean;

/** Waits for the database, as do the functions below. */
export declare function SQL_Connect(
  confname: string,
  persistent: boolean,
  error: Ref<string>,
  maxlength: Size,
): Database | null;

export declare function SQL_ConnectCustom(
  keyvalues: Handle,
  error: Ref<string>,
  maxlength: Size,
  persistent: boolean,
): Database | null;

/**
 * @default len -1
 * @leaf
 */
export declare function SQL_FastQuery(database: Handle, query: string, len?: number): boolean;

/**
 * @default len -1
 * @leaf
 */
export declare function SQL_Query(database: Handle, query: string, len?: number): DBResultSet | null;

/** @leaf */
export declare function SQL_PrepareQuery(
  database: Handle,
  query: string,
  error: Ref<string>,
  maxlength: Size,
): DBStatement | null;
/** @leaf */
export declare function SQL_Execute(statement: Handle): boolean;
/** @leaf */
export declare function SQL_GetError(hndl: Handle, error: Ref<string>, maxlength: Size): boolean;
/** @leaf */
export declare function SQL_GetAffectedRows(hndl: Handle): number;
/** @leaf */
export declare function SQL_GetInsertId(hndl: Handle): number;
/** @leaf */
export declare function SQL_LockDatabase(database: Handle): void;
/** @leaf */
export declare function SQL_UnlockDatabase(database: Handle): void;
