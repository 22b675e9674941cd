import { expect, it } from "vitest";
import { refusalOf } from "./support.ts";

/** Each line that must be refused ends in its codes, and no other line may be. */
function expectMarked(files: Record<string, string>) {
  const marked = Object.keys(files)
    .sort()
    .flatMap((name) =>
      files[name]
        .split("\n")
        .flatMap((line, at) => (line.match(/TP\d+/g) ?? []).map((code) => `${name}:${at + 1} ${code}`)),
    );
  const found = refusalOf(files).diagnostics.map(({ file, line, code }) => `${file.split("/").pop()}:${line} ${code}`);
  expect(found).toEqual(marked);
}

it("finds syntax, type errors and what only translation shows, in every file, and nothing that follows from them", () => {
  expectMarked({
    "main.ts": `import { join } from "node:path"; // TP103
import { lost } from "./lost"; // TP102
import { shout } from "./other";
var old = 1; // TP202
const count: number = "one"; // TP102
const text = "a".normalize(); // TP306
console.log(text.length, old, count, shout(text), join("a").length, lost.field);
console.log(process.argv.length); // TP102
console.log(escape("a".normalize()), unescape("b")); // TP306 TP306 TP306
const weak = new WeakRef({ a: 1 }); // TP306
console.log(weak.deref()?.a, "b".normalize()); // TP306
const copy = weak;
function loose(value: any) { // TP201
  const inner = value.inner;
  console.log(inner.length + 1);
  return "c".normalize(); // TP306
}
console.log(loose(1), copy === weak);
for (const byte of new Uint8Array(2)) { // TP306
  if (byte > 1) break;
  console.log("\\0"); // TP303
}
function keep(ref: WeakRef<object>, name: string): string { // TP305
  console.log(ref.deref() === undefined);
  return name.normalize(); // TP306
}
const big = 1n; // TP205
console.log(big > 0n); // TP205
`,
    "other.ts": `export function shout(text: string): string {
  const twice = <T>(value: T): T[] => [value, value];
  console.log(twice(1).length, twice("a").length, encodeURI(text)); // TP306
  return text.normalize(); // TP306
}`,
  });
});

it("finds each refusal in a class, a generic function's once, and each phrase that is wrong", () => {
  expectMarked({
    "main.ts": `import { loadPhrases, type Phrase } from "typepawn/std";
class Box {
  first = "a".normalize(); // TP306
  second = "\\0"; // TP303
  unused(): string {
    return escape(this.first); // TP306
  }
}
function show<T>(value: T): string {
  return escape(\`\${value}\`); // TP306
}
console.log(new Box().second, show(1), show("a"));
const phrases = loadPhrases<{
  hello(): Phrase; // TP407
  goodbye(): Phrase; // TP406
}>("greetings");
console.log(phrases.goodbye() === phrases.hello());
`,
    "translations/greetings.txt": '"Phrases"\n{\n"hello"\n{\n"#format" "{1:s}"\n"en" "Hello {1}"\n}\n}',
  });
});
