import type { Writer } from "./writer.ts";
import { absentKinds, captainKind, seatKind, testsBetween } from "./kinds.ts";

// Each hole is a way to make TypeScript believe that a value is of the writer's `kind` when it may be the `other`.
// A hole that cannot serve a pair of kinds gives nothing.

type Hole = (writer: Writer) => string | undefined;

/** To hand one over as the other is refused, since they are stored differently. */
const areBothArrays = ({ kind, other }: Writer): boolean => kind.family === "array" && other.family === "array";

const staleNarrowing: Hole = (w) => {
  const tests = testsBetween(w.kind, w.other);
  if (tests.length === 0) return undefined;
  const first = `echo<${w.either}>(${w.good()})`;
  const [place, declaration] = w.pick([
    ["slot", `let slot = ${first};`],
    ["holder.slot", `const holder = { slot: ${first} };`],
    ["box.value", `const box = new Box(${first});`],
    ["list[0]", `const list = [${first}];`],
    ["pair[1]", `const pair: [number, ${w.either}] = [1, ${first}];`],
    ["Home.slot", `class Home { static slot = ${first}; }`],
  ]);
  const setup = `${declaration}\nconst change = (): void => { ${place} = ${w.any()}; };\n`;
  const guard = `if (!(${w.fill(w.pick(tests), place)})) return "other";`;
  const isLocal = !place.startsWith("Home") && w.chance(30);
  const waits = w.chance(40);
  const change = waits
    ? w.pick(["void Promise.resolve().then(change); await 0;", "setTimeout(change, 100); await wait(200);"])
    : w.pick(["change();", "[1].forEach(change);", `${w.use(place)} change();`]);
  const body = `${guard} ${change} ${w.use(place, waits)}`;
  return isLocal ? w.step(setup + body, waits) : setup + w.step(body, waits);
};

const falseClaim: Hole = (w) => {
  const { type } = w.kind;
  const isCollection = ["array", "map"].includes(w.kind.family);
  const [declaration, before, value] = w.pick([
    [`function is(x: ${w.either}): x is ${type} { return true; }`, 'if (!is(given)) return "";', "given"],
    [`function insist(x: ${w.either}): asserts x is ${type} {}`, "insist(given);", "given"],
    ["", "", `[given].filter((x): x is ${type} => true)[0]`],
    ["", "", absentKinds.includes(w.other) ? "given!" : `(given as ${type})`],
    ["", "", isCollection ? `(given as ${type})` : `(echo<unknown>(given) as ${type})`],
    [`function get(): ${type};\nfunction get(): ${w.either} { return given; }`, "", "get()"],
    [`function get(): ${type} { return given as never; }`, "", "get()"],
  ]);
  const given = `const given = echo<${w.either}>(${w.any(true)});`;
  return `${given}\n${declaration}\n${w.step(`${before} ${w.use(value)}`)}`;
};

const earlyUse: Hole = (w) => {
  const { type } = w.kind;
  const make = `echo<${type}>(${w.good()})`;
  const early = w.chance(70) ? "read();" : "";
  const read = (value: string): string => `function read(): void { ${w.use(value)} }`;
  const tried = `try { ${early} } catch { note("caught"); }`;
  return w.pick([
    () => `${read("late")}\n${w.step(early)}\n${w.pick(["const", "let"])} late = ${make};\n${w.step("read();")}`,
    () => w.step(`${read("late")} ${tried} const late = ${make}; read();`),
    () => `let late: ${type};\n${read("late")}\n${w.step(early)}\nlate = ${make};\n${w.step("read();")}`,
    () => w.step(`let late!: ${type}; if (echo(${w.chance(30)})) late = ${make}; ${w.use("late")}`),
    () => `${read("Home.late")}\n${w.step(early)}\nclass Home { static late = ${make}; }\n${w.step("read();")}`,
    () =>
      `class Base { constructor() { ${early && "this.read();"} } read(): void {} }\n` +
      `class Heir extends Base { late = ${make}; read(): void { ${w.use("this.late")} } }\n` +
      w.step("new Heir().read();"),
    () =>
      `function read(home: Home): void { ${w.use("home.late")} }\n` +
      `class Home { late: ${type}; constructor() { ${early && "read(this);"} this.late = ${make}; } }\n` +
      w.step("read(new Home());"),
    () =>
      `class Home { late!: ${type}; }\n` +
      w.step(`const home = new Home(); ${early ? "" : `home.late = ${make};`} ${w.use("home.late")}`),
    () => w.step(`const home = {} as { late: ${type} }; ${early ? "" : `home.late = ${make};`} ${w.use("home.late")}`),
  ])();
};

const openSwitch: Hole = (w) => {
  const { type } = w.kind;
  const cases = (then: (value: string) => string): string =>
    `switch (team) { case Team.A: ${then(w.good())} case Team.B: ${then(w.good())} }`;
  const returning = (): string => cases((value) => `return ${value};`);
  const assigning = (): string => cases((value) => `x = ${value}; break;`);
  const [declaration, value, waits] = w.pick([
    () => [`function of(team: Team): ${type} { ${returning()} }`, "of(team)", false] as const,
    () => [`async function of(team: Team): Promise<${type}> { ${returning()} }`, "(await of(team))", true] as const,
    () => [`function of(team: Team): ${type} { let x: ${type}; ${assigning()} return x; }`, "of(team)", false] as const,
  ])();
  const team = `const team = echo<number>(${w.pick([1, 2, 3, 3])});`;
  return `enum Team { A = 1, B }\n${team}\n${declaration}\n${w.step(w.use(value, waits), waits)}`;
};

const widened: Hole = (w) => {
  const { type } = w.kind;
  const isSubclass = w.kind === captainKind && w.other === seatKind;
  const wide = isSubclass ? "Seat" : `(${w.either})`;
  const good = w.good();
  const any = w.any(true);
  const ways = [
    [`const narrow = new Map<number, ${type}>();`, `Map<number, ${wide}>`, `wide.set(1, ${any})`, "narrow.get(1)!"],
    [`const narrow = new Set<${type}>();`, `Set<${wide}>`, `wide.add(${any})`, "[...narrow][0]"],
  ];
  // An array of bare numbers or booleans is refused under a wider type.
  if (!["number", "boolean"].includes(w.kind.family)) {
    const read = w.pick(["narrow[0]", "narrow.at(0)!", "narrow.slice().shift()!", "narrow.find(() => true)!"]);
    const write = w.pick([`wide[0] = ${any}`, `wide.unshift(${any})`, `wide.fill(${any})`]);
    ways.push(
      [`const narrow: ${type}[] = [${good}];`, `${wide}[]`, write, read],
      [`const narrow: ${type}[] = [${good}];`, "unknown[]", write, read],
      [`const own: ${type}[] = [${good}];\nconst narrow: ${wide}[] = own;`, "unknown[]", write, "own[0]"],
      [
        `const narrow: ${type}[] = [${good}];\nconst twin: (${type} | undefined)[] = narrow;`,
        "unknown[]",
        write,
        "twin[0]!",
      ],
      [`const narrow: ${type}[][] = [[${good}]];`, `${wide}[][]`, `wide[0].unshift(${any})`, "narrow[0][0]"],
      [`const narrow: [${type}] = [${good}];`, `${wide}[]`, w.pick([write, "wide.pop()"]), "narrow[0]"],
    );
  }
  if (isSubclass) {
    ways.push(
      [`const narrow = { lead: ${good} };`, "{ lead: Seat }", `wide.lead = ${any}`, "narrow.lead"],
      [`const narrow = new Box(${good});`, "Box<Seat>", `wide.put(${any})`, "narrow.value"],
    );
  }
  const [declaration, view, write, read] = w.pick(ways);
  const spoil = `function spoil(wide: ${view}): void { ${write}; }`;
  return `${declaration}\n${spoil}\n${w.step(`spoil(narrow); ${w.use(read)}`)}`;
};

const narrowedCollection: Hole = (w) => {
  if (["number", "boolean", "array"].includes(w.kind.family)) return undefined;
  const [{ type }, wide, any] = [w.kind, `(${w.either})`, w.any(true)];
  const [declaration, read] = w.pick([
    [`const all: ${wide}[] = [${any}];`, `(all as ${type}[])[0]`],
    [`const all = new Map<number, ${wide}>([[1, ${any}]]);`, `(all as Map<number, ${type}>).get(1)!`],
    [`const all: { one: ${wide} } = { one: ${any} };`, `(all as { one: ${type} }).one`],
    [`const all = (): ${wide} => ${any};`, `(all as () => ${type})()`],
  ]);
  return `${declaration}\n${w.step(w.use(read))}`;
};

const narrowerParameter: Hole = (w) => {
  if (areBothArrays(w)) return undefined;
  const method = `take(x: ${w.kind.type}): void { ${w.use("x")} }`;
  const taker = w.pick([
    `const taker: Taker = { ${method} };`,
    `class Own { ${method} }\nconst taker: Taker = new Own();`,
  ]);
  return `interface Taker { take(x: ${w.either}): void }\n${taker}\n${w.step(`taker.take(${w.any(true)});`)}`;
};

const falsePromise: Hole = (w) => {
  if (areBothArrays(w)) return undefined;
  const promise = `(Promise.resolve(echo<${w.either}>(${w.any(true)})) as Promise<${w.kind.type}>)`;
  return w.step(w.pick([w.use(`(await ${promise})`, true), `await ${promise}.then((x) => { ${w.use("x")} });`]), true);
};

const shrinking: Hole = (w) => {
  const change = w.pick(["list.pop();", "list.length = 0;", "list.shift();", "list.splice(1, 1);", ""]);
  // Node gives a callback undefined for an element that has gone, or leaves a hole in the result.
  const body = `${change} ${change && w.claim("undefined")}; ${w.use("x")}`;
  const loop = w.pick([
    `for (const x of list) { ${body} }`,
    `for (let i = 0; i < 3; i++) { const x = ${w.claim("list[i]")}; ${body} }`,
    `list.${w.pick(["forEach", "map", "filter", "findLast", "findLastIndex", "some"])}((x) => { ${body} });`,
  ]);
  return w.step(`const list: ${w.kind.type}[] = [${w.good()}, ${w.good()}, ${w.good()}]; ${loop}`);
};

const wrongUnderKey: Hole = (w) => {
  if (areBothArrays(w)) return undefined;
  const { type } = w.kind;
  // An array that is written for an `unknown` has tags, which a field for bare numbers does not take.
  const view = w.pick([`(${w.either})`, w.kind.name === "numbers" ? `(${w.either})` : "unknown"]);
  const declaration = w.pick([`const narrow: Record<string, ${type}> = {`, `const narrow: { one: ${type} } = {`]);
  const write = w.pick([`wide[echo<string>("one")] = ${w.any(true)}`, `${w.claim("undefined")}; delete wide.one`]);
  const spoil = `function spoil(wide: Record<string, ${view}>): void { ${write}; }`;
  return `${declaration} one: ${w.good()} };\n${spoil}\n${w.step(`spoil(narrow); ${w.use("narrow.one")}`)}`;
};

const neverWritten: Hole = (w) => {
  const { type } = w.kind;
  const place = `all[echo<number>(${w.pick([0, 1, 1])})]`;
  const made = w.pick([`new Array<${type}>(2)`, `{} as Record<number, ${type}>`]);
  return w.step(`const all = ${made}; all[0] = ${w.good()}; ${w.use(place)}`);
};

const falseIterator: Hole = (w) => {
  if (areBothArrays(w)) return undefined;
  const source = `function* source(): Generator<${w.either}> { yield ${w.good()}; yield ${w.any(true)}; }`;
  const loop = `for (const x of source() as ${w.pick(["Generator", "Iterable"])}<${w.kind.type}>) { ${w.use("x")} }`;
  return `${source}\n${w.step(loop)}`;
};

export const holes = [
  ...[wrongUnderKey, neverWritten, falseIterator],
  ...[staleNarrowing, staleNarrowing, staleNarrowing, falseClaim, falseClaim, earlyUse, earlyUse, earlyUse],
  ...[openSwitch, widened, widened, narrowedCollection, narrowerParameter, falsePromise, shrinking],
];
