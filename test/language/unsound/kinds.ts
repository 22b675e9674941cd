/** A type that a value can have, or be wrongly taken for. `$` stands for the value in each piece of code. */
export interface Kind {
  name: string;
  type: string;
  /** Each program has types of its own, so that what one does leaves the checks in the others as they are. */
  declaration?: string;
  /** `#` stands for a small number. */
  value: string;
  /** Kinds of one family pass each other's `test`. */
  family: string;
  test?: string;
  /** Expressions that can be printed. */
  uses: string[];
  /** The truth, as Node can see it. */
  is: (value: unknown) => boolean;
}

const hasKey = (key: string) => (value: unknown) => typeof value === "object" && value !== null && key in value;
const listOf = (type: string) => (value: unknown) => Array.isArray(value) && value.every((x) => typeof x === type);
const primitive = (type: string, value: string, uses: string[], name = type): Kind => ({
  name,
  type: name,
  value,
  family: type,
  test: `typeof $ === "${type}"`,
  uses,
  is: (found) => typeof found === type,
});

const seat = "class Seat { id = 3; show(): string { return `seat ${this.id}`; } }";

export const seatKind: Kind = {
  name: "seat",
  type: "Seat",
  declaration: seat,
  value: "new Seat()",
  family: "seat",
  test: "$ instanceof Seat",
  uses: ["$.id", "($.id += #)", "$.show()"],
  is: hasKey("id"),
};

export const captainKind: Kind = {
  ...seatKind,
  name: "captain",
  type: "Captain",
  declaration: `${seat}\nclass Captain extends Seat { picks = [5]; motto = "go"; budget = 7; }`,
  value: "new Captain()",
  test: "$ instanceof Captain",
  uses: ["$.id", "($.budget = #)", "$.budget++", "$.picks.push(#)", "$.motto", "($.motto += `#`)", "$.show()"],
  is: hasKey("budget"),
};

export const presentKinds: Kind[] = [
  primitive("number", "#000", ["$ + #", "$", "[4, 5, 6][$ % 3]", "$ === #000"]),
  primitive("number", "#.5", ["$ * 2", "$ > 2"], "float"),
  primitive("string", "`s${echo(#)}`", ["$.length", "$.toUpperCase()", "$", '$ + "!"', "[...$].length", "$[0]"]),
  primitive("boolean", "echo(#) > 4", ["$", "$ ? 1 : 2", "!$"]),
  { ...primitive("function", "(() => #)", ["$()"]), type: "(() => number)" },
  {
    name: "numbers",
    type: "number[]",
    value: "[#, 40000]",
    family: "array",
    test: "Array.isArray($)",
    uses: ["$.push(#0000)", "$.length", "$.join()", "$[1]", "($[0] = 30000)", "$.map((n) => n + 1).join()"],
    is: listOf("number"),
  },
  {
    name: "words",
    type: "string[]",
    value: '["w#"]',
    family: "array",
    test: "Array.isArray($)",
    uses: ["$.push(`p${echo(#)}`)", "$.join()", "$[0].length", "$.slice().pop()", "[...$].length"],
    is: listOf("string"),
  },
  {
    name: "map",
    type: "Map<string, number>",
    value: 'new Map([["k", #]])',
    family: "map",
    uses: ['$.set("j", #).size', '$.get("k")', "$.size", "[...$.keys()].join()"],
    is: (value) => value instanceof Map,
  },
  seatKind,
  captainKind,
  {
    name: "vote",
    type: "Vote",
    declaration: 'interface Vote { kind: "vote"; yes: number; names: string[] }',
    value: 'echo<Vote>({ kind: "vote", yes: #, names: [] })',
    family: "phase",
    uses: ["($.yes += #000)", "$.yes", "$.kind", '$.names.push("n")', "($.names = [`#`]).length", "{ ...$ }.yes"],
    is: hasKey("yes"),
  },
  {
    name: "pause",
    type: "Pause",
    declaration: 'interface Pause { kind: "pause"; by: string }',
    value: 'echo<Pause>({ kind: "pause", by: "b#" })',
    family: "phase",
    uses: ["$.by", "$.by.length", '($.by = "c")', '$.kind === "pause"', '$?.by ?? "nobody"', "!$.by"],
    is: hasKey("by"),
  },
];

export const absentKinds: Kind[] = ["undefined", "null"].map((name) => ({
  name,
  type: name,
  value: name,
  family: name,
  test: `$ === ${name}`,
  uses: [],
  is: (value) => String(value) === name,
}));

/** Tests that TypeScript understands, which pass a `kind` and fail an `other`. */
export function testsBetween(kind: Kind, other: Kind): string[] {
  if (kind === captainKind && other === seatKind) return [kind.test!, '"budget" in $'];
  if (kind.family === other.family) return kind.family === "phase" ? [`$.kind === "${kind.name}"`] : [];
  const tests = [kind.test, other.test && `!(${other.test})`].filter((test) => test !== undefined);
  return absentKinds.includes(other) && kind.name !== "boolean" ? [...tests, "$"] : tests;
}
