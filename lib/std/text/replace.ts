import { ReplaceString, StrContains } from "typepawn/sourcemod";

/** As `replaceAll`, for a replacement that is no longer than `part`, which SourceMod can then put in its place. */
export function replaced(text: string, part: string, replacement: string): string {
  if (StrContains(text, part) < 0) return text;
  const copy = { value: text };
  ReplaceString(copy, text.length + 1, part, replacement);
  return copy.value;
}
