import type { Native, NativeTable } from "../core/extension.ts";

/** A table in which a key may list several names, with spaces between: a method and its older function. */
export function withAliases(natives: NativeTable): NativeTable {
  const entries = Object.entries(natives).flatMap(([names, native]) =>
    names.split(" ").map((name): [string, Native] => [name, native]),
  );
  return Object.fromEntries(entries);
}
