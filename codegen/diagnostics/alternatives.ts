/** What to write instead of the globals, methods and types that programs most often reach for. */
const alternatives: [RegExp, string][] = [
  [
    /^(process|require|window|document|Buffer)$/,
    "A plugin runs in SourceMod, not Node or a browser: use typepawn/std.",
  ],
  [/^stack of /, "Pass the error to console.error, or let it go uncaught: the log then has its place."],
  [/ of a function$/, "Keep the function and its data together in an object or a class."],
  [/^indices of /, "Work them out from index and the lengths of the groups."],
  [/^ArrayLike</, "Take a readonly T[], and spread other collections into one."],
  [/^toLocale\w*String of /, "Use toFixed for a number, and toISOString or formatTime from typepawn/std for a date."],
  [/^normalize of /, "Compare the text as it is: a plugin has no tables for Unicode's forms."],
  [/^toLocale(Upper|Lower)Case of /, "Use toUpperCase or toLowerCase."],
  [/^Intl\b/, "Write the format yourself with toFixed and padStart, or use a phrase."],
  [
    /^(Uint|Int|Float|BigInt|BigUint)\d+(Clamped)?Array\b|^(Shared)?ArrayBuffer|^DataView/,
    "Use a number[] or a float[].",
  ],
  [/^(WeakRef|FinalizationRegistry)\b/, "Keep the object itself, and clear the variable when you are done."],
  [/^(Symbol|symbol|unique symbol)\b/, "Use an enum, or a string."],
  [/^Object\.create$/, "Write {} as a Record, which has no prototype here; to inherit, use a class."],
  [/^Object\.is$/, "Use ===, and Number.isNaN for NaN."],
  [/^Promise\.any$/, "Use Promise.race, or Promise.allSettled and take the first that is fulfilled."],
  [/^(Proxy|Reflect)\b|^Object\.(define|getOwn|[gs]etPrototype)/, "Use a class, with get and set where needed."],
  [/^globalThis\b/, "Export a variable from a module."],
  [/^(un)?escape$|^(en|de)codeURI/, "Use encodeURIComponent or decodeURIComponent on each part."],
  [/ with these arguments$/, "Leave out the optional arguments at the end; for a this, use an arrow function."],
];

export function alternativeTo(name: string): string | undefined {
  return alternatives.find(([pattern]) => pattern.test(name))?.[1];
}
