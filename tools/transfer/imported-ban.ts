import type { Target } from "../network/identity.ts";

export interface ImportedBan extends Target {
  line: number;
  barsAddress: boolean;
  name: string;
  reason: string;
  /** Absent when the file does not say: the ban starts at the import. */
  created?: number;
  seconds: number;
  admin?: string;
  lifted?: { on?: number; by?: string; reason: string };
}

/** A file's bans, in batches. A fault goes to the file's `problems`, and its line is left out. */
export type BanSource = AsyncIterable<ImportedBan[]>;
