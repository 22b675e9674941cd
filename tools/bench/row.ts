/** One comparison, with both sides measured in the same run. */
export interface Row {
  work: string;
  /** What was counted, such as "instructions" or "ms". */
  unit: string;
  /** Absent if it could not be measured; `note` then says why. */
  ours?: number;
  /** Absent where the target is a limit of its own. */
  theirs?: number;
  /** The most that `ours / theirs` may be, or with no `theirs`, that `ours` may be. */
  limit?: number;
  /** The most that `ours` may be, whatever `theirs` is. */
  ownLimit?: number;
  note?: string;
}
