import type { Target } from "../network/identity.ts";
import type { DateOrder } from "./dates.ts";

export interface RowOptions {
  dateOrder?: DateOrder;
  /** Seconds, for rows that give no length. */
  length?: number;
  ignoreColumn?: string[];
}

export interface ImportedBan extends Target {
  line: number;
  barsAddress: boolean;
  name: string;
  reason: string;
  /** Absent when the file does not say: the ban starts at the import. */
  created?: number;
  /** Absent when the file gives only the end. */
  seconds?: number;
  /** Absent when it follows from the start and the length. */
  ends?: number;
  /** The file says so, whatever the dates do. */
  expired?: boolean;
  admin?: string;
  lifted?: { on?: number; by?: string; reason: string };
}

/** A file's bans, in batches. A fault goes to the file's `problems`, and its line is left out. */
export type BanSource = AsyncIterable<ImportedBan[]>;
