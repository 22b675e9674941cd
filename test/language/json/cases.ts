// Random JSON texts and types, as a program and the lines that it must print. Node's own JSON gives those.
import fc from "fast-check";

/** A type, its values, and for a value of it, each place where another kind of value would not do. */
interface Kind {
  type: string;
  values: fc.Arbitrary<unknown>;
  spoil(value: unknown, path: string): [spoiled: unknown, path: string][];
}

const texts = fc.oneof(
  fc.string({ unit: "binary", maxLength: 5 }).map((text) => text.replaceAll("\0", "")),
  fc.string({ unit: fc.constantFrom(...'ab"\\/\b\f\n\r\t\x01\x7f{}[],:%é€😀 '), maxLength: 6 }),
);
const keys = fc.oneof(texts, fc.constantFrom("0", "7", "10", "01", "-1", "999999999", "4294967294", "4294967295"));
const numbers = fc.oneof(
  fc.integer({ min: -9, max: 9 }),
  fc.integer(),
  fc.maxSafeInteger(),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
);

const leaf = (type: string, values: fc.Arbitrary<unknown>, wrong: unknown): Kind => ({
  type,
  values,
  spoil: (_, path) => [[wrong, path]],
});

const leaves = [
  leaf("number", numbers, "1"),
  leaf("string", texts, 1),
  leaf("boolean", fc.boolean(), 0),
  leaf('"on" | "off"', fc.constantFrom("on", "off"), "On"),
  leaf("1 | 3", fc.constantFrom(1, 3), 2),
  leaf("string | number | null", fc.oneof(texts, numbers, fc.constant(null)), false),
];

const spoilList = (kindAt: (index: number) => Kind) => (value: unknown, path: string) =>
  (value as unknown[]).flatMap((item, index, all) =>
    kindAt(index)
      .spoil(item, `${path}[${index}]`)
      .map(([spoiled, at]): [unknown, string] => [all.with(index, spoiled), at]),
  );

const spoilObject = (kindAt: (key: string) => Kind | undefined) => (value: unknown, path: string) =>
  Object.entries(value as object).flatMap(([key, item]) =>
    (kindAt(key)?.spoil(item, `${path}.${key}`) ?? []).map(([spoiled, at]): [unknown, string] => [
      { ...(value as object), [key]: spoiled },
      at,
    ]),
  );

const anything = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    leaves[5].values,
    fc.boolean(),
    fc.array(tie("value"), { maxLength: 3 }),
    tie("object"),
  ),
  object: fc.dictionary(keys, tie("value"), { maxKeys: 4, noNullPrototype: true }),
})).value;

function shuffled(objects: fc.Arbitrary<object>) {
  return objects.chain((object) => {
    const entries = Object.entries(object);
    return fc.shuffledSubarray(entries, { minLength: entries.length }).map(Object.fromEntries);
  });
}

function objectKind(a: Kind, b: Kind, tag = "x"): Kind {
  const model = { tag: fc.constant(tag), a: a.values, b: b.values, unnamed: anything };
  const inner = spoilObject((key) => (key === "a" ? a : key === "b" ? b : undefined));
  return {
    type: `{ tag: "${tag}"; a: ${a.type}; b?: ${b.type} }`,
    values: shuffled(fc.record(model, { requiredKeys: ["tag", "a"], noNullPrototype: true })),
    spoil: (value, path) => [[[], path], [{ ...(value as object), a: undefined }, `${path}.a`], ...inner(value, path)],
  };
}

const kinds = fc.letrec<{ kind: Kind; pair: [Kind, Kind] }>((tie) => ({
  pair: fc.tuple(tie("kind"), tie("kind")),
  kind: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...leaves),
    tie("pair").map(([a, b]) => objectKind(a, b)),
    tie("kind").map((item) => ({
      type: `(${item.type})[]`,
      values: fc.array(item.values, { maxLength: 3 }),
      spoil: (value, path) => [[{}, path], ...spoilList(() => item)(value, path)],
    })),
    tie("kind").map((item) => ({
      type: `[string, ${item.type}]`,
      values: fc.tuple(texts, item.values),
      spoil: (value, path) => [[["a"], path], ...spoilList((index) => (index ? item : leaves[1]))(value, path)],
    })),
    tie("kind").map((item) => ({
      type: `Record<string, ${item.type}>`,
      values: fc.dictionary(keys, item.values, { maxKeys: 3, noNullPrototype: true }),
      spoil: (value, path) => [
        [null, path],
        ...spoilObject((key) => (/^[a-z]+$/.test(key) ? item : undefined))(value, path),
      ],
    })),
    tie("pair").map(([a, b]) => {
      const [first, second] = [objectKind(a, leaves[0], "p"), objectKind(b, leaves[1], "q")];
      return {
        type: `${first.type} | ${second.type}`,
        values: fc.oneof(first.values, second.values),
        spoil: (value, path) => ((value as { tag: string }).tag === "p" ? first : second).spoil(value, path),
      };
    }),
  ),
})).kind;

/** The same value, with white space and with escapes where none are needed. */
function respelled(value: unknown, style: number) {
  const text = JSON.stringify(value, null, ["", " ", "\t\r"][style % 3]);
  const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return style & 4 ? text.replace(/[^\0-~]/g, escape).replaceAll("/", "\\/") : text;
}

function damaged(text: string, at: number, piece: string) {
  const characters = [...text];
  return characters.toSpliced(at % characters.length, at & 1, piece).join("");
}

const damage = fc.tuple(fc.nat(), fc.constantFrom("", "", ...',:"\\{}[]0-.eE+u \n', "null", "'"));
const longestLine = 900;

function untypedLine(text: string) {
  try {
    return JSON.stringify(JSON.parse(text));
  } catch (error) {
    return (error as Error).name;
  }
}

/** `count` types, each with values that fit and values that do not, and ten times as many untyped texts. */
export function jsonProgram(seed: number, count: number) {
  const statements: string[] = [];
  const lines: string[] = [];
  const add = (type: string, cases: [text: string, line: string][]) => {
    // NUL and half a surrogate pair are among the differences from Node.
    const kept = cases.filter(([, line]) => Buffer.byteLength(line) < longestLine && !/\\u(0000|d[89a-f])/.test(line));
    const list = JSON.stringify(kept.map(([text]) => text));
    statements.push(`each(${list}, (text) => JSON.stringify(JSON.parse(text) as ${type}));`);
    lines.push(...kept.map(([, line]) => line));
  };
  fc.sample(kinds, { seed, numRuns: count }).forEach((kind, index) => {
    const values = fc.sample(kind.values, { seed: seed + index, numRuns: 5 });
    const fitting = values.map((value, style): [string, string] => [respelled(value, style), JSON.stringify(value)]);
    const spoiled = values.flatMap((value) => kind.spoil(value, "$").slice(-2));
    add(kind.type, [
      ...fitting,
      ...spoiled.map(([value, path]): [string, string] => [JSON.stringify(value), `JSON at ${path}`]),
    ]);
  });
  const untyped = fc.sample(fc.tuple(anything, fc.nat(7), damage), { seed, numRuns: count * 5 });
  const samples = untyped.flatMap(([value, style, [at, piece]]) => {
    const text = respelled(value, style);
    return [text, damaged(text, at, piece)];
  });
  add(
    "unknown",
    samples.map((text) => [text, untypedLine(text)]),
  );
  const each = `function each(texts: string[], again: (text: string) => string): void {
    for (const text of texts) {
      try {
        console.log(again(text));
      } catch (error) {
        if (error instanceof Error) console.log(error instanceof TypeError ? error.message.split(":")[0] : error.name);
      }
    }
  }`;
  return { source: [each, ...statements].join("\n"), lines };
}
