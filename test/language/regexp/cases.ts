// Random patterns and texts, and a plugin that prints what each method makes of them.
import fc from "fast-check";

export interface Case {
  source: string;
  flags: string;
  texts: string[];
}

const one = (...choices: string[]) => fc.constantFrom(...choices);
const characters = one(
  ...["a", "a", "a", "b", "b", "B", "é", "Я", "€", " ", "1", "\\n", "\\.", "\\x61", "\\u00c9", "\\cJ", ".", "."],
  ...["\\w", "\\W", "\\d", "\\D", "\\s", "\\S", "[ab]", "[^a]", "[a-c1]", "[^\\s€]", "[а-яé]", "[\\w-]", "[^]", "[]"],
);
const quantifiers = fc
  .tuple(one("*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"), one("", "", "?"))
  .map((parts) => parts.join(""));

const { choice } = fc.letrec<Record<"choice" | "term", string>>((tie) => {
  const group = (...openings: string[]) =>
    fc.tuple(one(...openings), tie("choice")).map(([opening, body]) => `${opening}${body})`);
  const repeated = (atom: fc.Arbitrary<string>) => fc.tuple(atom, quantifiers).map((parts) => parts.join(""));
  const sequence = fc.array(tie("term"), { maxLength: 3, size: "max" }).map((terms) => terms.join(""));
  return {
    choice: fc.array(sequence, { minLength: 1, maxLength: 2 }).map((parts) => parts.join("|")),
    term: fc.oneof(
      { maxDepth: 3, depthSize: "max" },
      { arbitrary: characters, weight: 3 },
      { arbitrary: repeated(characters), weight: 3 },
      one("^", "$", "\\b", "\\B"),
      group("(", "(?:"),
      { arbitrary: repeated(group("(", "(", "(?:")), weight: 3 },
      group("(?=", "(?=", "(?!", "(?<=", "(?<=", "(?<!"),
    ),
  };
});

const unit = one("a", "a", "a", "a", "b", "b", "A", "B", "é", "É", "я", "€", " ", "1", "\n", ".");

export function randomCases(seed: number, count: number): Case[] {
  const cases = fc.record({
    source: choice.filter((source) => source.length > 2 && source.length < 70),
    flags: fc.subarray([..."imsuy"]).map((flags) => (flags.length % 3 === 0 ? flags : flags.filter((f) => f !== "y"))),
    texts: fc.array(fc.string({ unit, maxLength: 9, size: "max" }), { minLength: 4, maxLength: 4 }),
  });
  // Node tries the middle of a character past U+FFFF as a start, unless the pattern has the u flag.
  return fc.sample(cases, { seed, numRuns: count }).map(({ source, flags, texts }) => ({
    source,
    flags: flags.join(""),
    texts: flags.includes("u") && !/\\B|\(\?<?!/.test(source) ? [...texts, `a😀${texts[0]}`] : texts,
  }));
}

/** Texts that are mostly no pattern at all. */
export function randomSources(seed: number, count: number): string[] {
  const part = one(
    ..."a-,01()[]{}|^$*+?\\.",
    "(?:",
    "(?=",
    "(?<=",
    "(?<n>",
    "{1,2}",
    "\\d",
    "\\c",
    "\\x",
    "\\u",
    "/",
    "\n",
  );
  const sources = fc.string({ unit: part, minLength: 1, maxLength: 6 }).filter((source) => !/\\1/.test(source));
  return fc.sample(sources, { seed, numRuns: count });
}

export function randomNames(seed: number, count: number): string[] {
  const letter = one(..."aaAbBzZeéÉèëøOñNçšłŁ_-. !([{~0012 9яЯеЁёжαΩά漢");
  return fc.sample(fc.string({ unit: letter, maxLength: 4 }), { seed, numRuns: count });
}

/** Places are shown as the text before them, since a plugin counts bytes. */
const prelude = String.raw`
function show(parts: (string | undefined)[] | null): string {
  return parts ? parts.map((part) => (part === undefined ? "?" : "<" + part + ">")).join("") : "null";
}

function probe(pattern: RegExp, texts: string[]): void {
  const all = new RegExp(pattern, pattern.flags + "g");
  for (const text of texts) {
    pattern.lastIndex = 0;
    const first = pattern.exec(text);
    const parts = [show(first), text.slice(0, first?.index), text.slice(0, pattern.lastIndex)];
    parts.push(show(text.match(all)), show(text.split(pattern)), text.replace(all, "[$&$1]"));
    for (const match of text.matchAll(all)) parts.push(show(match));
    for (let turn = 0; turn < 3; turn++) parts.push(show(all.exec(text)), text.slice(0, all.lastIndex));
    all.lastIndex = 0;
    console.log((pattern.toString() + " on " + text + ": " + parts.join(" ")).replaceAll("\n", "N"));
  }
}

function tryParse(source: string, flags: string): void {
  try {
    const pattern = new RegExp(source, flags);
    console.log(pattern.toString() + show("a-,01a{1}]\\cdxu/".match(pattern)));
  } catch (error) {
    console.log(source.replaceAll("\n", "N") + " " + flags + (error instanceof SyntaxError ? " is refused" : " fails"));
  }
}

function order(names: string[]): void {
  for (const name of names) {
    const signs = names.slice(0, 40).map((other) => [
      name.localeCompare(other),
      name.localeCompare(other, "en", { numeric: true }),
      name.localeCompare(other, undefined, { sensitivity: "base" }),
      name.localeCompare(other, "de", { sensitivity: "accent" }),
    ]);
    console.log(name + ": " + signs.join(""));
  }
}
`;

/** Each pattern is tried as the plugin parses it, and the first `literals` also as the compiler does. */
export function programFor(seed: number, count: number, literals: number): string {
  const cases = randomCases(seed, count);
  const list = (value: unknown) => JSON.stringify(value);
  // As one text, since a list in the source would cost code for each of its items.
  const rows = (table: string[][]) => `${list(table.map((row) => row.join("\t")).join("\r"))}.split("\\r")`;
  return [
    prelude,
    `const literals = [${cases.slice(0, literals).map(({ source, flags }) => `new RegExp(${list(source)}, "${flags}")`)}];`,
    `for (const [index, row] of ${rows(cases.map(({ source, flags, texts }) => [source, flags, ...texts]))}.entries()) {`,
    // SourceMod ends a callback that runs for seconds.
    "  if (index % 40 === 0) await new Promise((resume) => setTimeout(resume, 50));",
    '  const [source, flags, ...texts] = row.split("\\t");',
    "  probe(new RegExp(source, flags), texts);",
    "  if (index < literals.length) probe(literals[index], texts);",
    "}",
    `for (const source of ${rows(randomSources(seed, count).map((source) => [source]))})`,
    '  for (const flags of ["", "u"]) tryParse(source, flags);',
    `order(${list(randomNames(seed, 60))});`,
  ].join("\n");
}
