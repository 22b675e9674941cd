import type { Ref, Size } from "../interop";
import { CompileRegex } from "../regex";

/** The number of groups matched, the whole included. -1 if the pattern is faulty, and `error` then says how. */
export function SimpleRegexMatch(
  str: string,
  pattern: string,
  flags = 0,
  error?: Ref<string>,
  maxLen: Size = 0,
): number {
  using regex = CompileRegex(pattern, flags, error, maxLen);
  return regex ? regex.Match(str) : -1;
}
