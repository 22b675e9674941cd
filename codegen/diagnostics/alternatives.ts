/** What to write instead of the globals, methods and types that programs most often reach for. */
const alternatives: [RegExp, string][] = [
  [/^Object\.(keys|values|entries|fromEntries)$/, "Keep the data in a Map, or list the keys in an array."],
  [/^(Object\.assign|structuredClone)$/, "Copy with a spread: { ...a, ...b }."],
  [/^Object\.freeze$/, "Use as const, or Readonly<T>."],
  [/^Number\.M(AX|IN)_SAFE_INTEGER$/, "A number has 32 bits: write 2147483647 or -2147483648."],
  [/^localeCompare of /, "Compare with < and >."],
  [/^(bind|call|apply) of /, "Call it directly, or from an arrow function."],
  [/^(Iterable|ArrayLike)</, "Take a readonly T[], and spread other collections into one."],
  [/^Weak(Map|Set)\b/, "Use a Map or a Set, and delete what is no longer needed."],
];

export function alternativeTo(name: string): string | undefined {
  return alternatives.find(([pattern]) => pattern.test(name))?.[1];
}
