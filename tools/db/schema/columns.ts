export type Value = string | number | null;
export type Row = Record<string, Value>;

export interface Column {
  type:
    | "serial"
    | "int"
    | "int unsigned"
    | "bigint"
    | "smallint"
    | "smallint unsigned"
    | "tinyint"
    | "text"
    | "longtext"
    | "varchar"
    | "enum";
  length?: number;
  choices?: string[];
  nullable?: boolean;
  default?: string | number;
}

export interface Table {
  /** Without the prefix. */
  name: string;
  columns: Record<string, Column>;
  /** The primary key of a table that has no serial column. */
  primary?: string[];
  unique?: string[][];
  indexes?: string[][];
  /** Rows that a newly created table starts with. */
  seed?: Row[];
}

export type Indexed = Pick<Table, "name" | "indexes">;

export const serial: Column = { type: "serial" };
export const int: Column = { type: "int" };
export const tinyint: Column = { type: "tinyint" };
export const text: Column = { type: "text" };

export const varchar = (length: number): Column => ({ type: "varchar", length });
export const oneOf = (...choices: string[]): Column => ({ type: "enum", choices });
export const optional = (column: Column): Column => ({ ...column, nullable: true });
export const preset = (column: Column, value: string | number): Column => ({ ...column, default: value });
