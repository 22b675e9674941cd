// Objects whose keys are known only at run time, and the order of all objects' keys.
const kills: Record<string, number> = {};
for (const name of ["Mira", "Odo", "Mira"]) kills[name] = (kills[name] ?? 0) + 1;
console.log(kills["Mira"], kills.Odo, "Pell" in kills);

const cooldowns = { vote: 30, pause: 120 };
let names = "";
for (const key in cooldowns) names += `${key};`;
console.log(names);

const limits = { pills: 4, molotov: 1, medkit: 0 };
for (const [item, limit] of Object.entries(limits)) console.log(`${item}: ${limit}`);

const keys = (object: object) => Object.keys(object).join();

const ordered: { [key: string]: string } = { b: "", 10: "", a: "", 2: "" };
for (const key of ["4294967294", "4294967295", "1000000000", "-1", "01", "", "0"]) ordered[key] = key;
delete ordered.b;
ordered.b = "again";
console.log(keys(ordered), Object.values(ordered).join("|"), delete ordered["nothing"]);

const byClient: Record<number, string[]> = {};
for (const client of [7, -3, 7, 2000000000, 1]) (byClient[client] ??= []).push(`c${client}`);
for (const client in byClient) console.log(client, byClient[client].length, typeof client);
for (const key in kills) {
  console.log("visited", key);
  delete kills.Odo;
}
const missing = kills["Odo"];
console.log(missing === undefined, !kills.Odo, `${kills.Odo}`, Object.hasOwn(kills, "Mira"), kills);

interface Options {
  tries?: number;
  name: string;
  quiet?: boolean;
}
const options: Options = { name: "a" };
options.quiet = true;
options.tries = 2;
console.log(keys(options), keys({ ...options }), keys({ quiet: false, ...options, extra: 1 }), options);
delete options.quiet;
console.log(keys(options), options.quiet, "quiet" in options);
options.quiet = undefined;
const { name: _name, ...others } = options;
console.log(keys(options), "quiet" in options, keys(others));

function pluck<T, K extends keyof T>(rows: T[], key: K): T[K][] {
  return rows.map((row) => row[key]);
}
function change<T, K extends keyof T>(row: T, key: K, value: T[K]): void {
  row[key] = value;
}
function groupBy<T, K extends string>(items: T[], keyOf: (item: T) => K): Record<K, T[]> {
  const groups = {} as Record<K, T[]>;
  for (const item of items) (groups[keyOf(item)] ??= []).push(item);
  return groups;
}
function mapValues<T, U>(source: Record<string, T>, make: (value: T) => U): Record<string, U> {
  const result: Record<string, U> = {};
  for (const key in source) result[key] = make(source[key]);
  return result;
}
const rows = [
  { id: 1, name: "a", tags: ["x"] },
  { id: 2, name: "b", tags: [] },
];
change(rows[0], "name", "z");
console.log(pluck(rows, "name").join(), pluck(rows, "id").join(), pluck(rows, "tags").join(";"));
console.log(groupBy([1, 2, 3], (n) => (n % 2 ? "odd" : "even")));
console.log(
  mapValues(limits, (n) => `${n}!`),
  mapValues(kills, (n) => n > 1),
);

// An ordinary object under an index signature is still the same object.
const open: Record<string, number> = cooldowns;
open["vote"] += 1;
open.added = 5;
console.log(cooldowns.vote, open === cooldowns, keys(cooldowns), open.added, open.other);

class Seat {
  static count = 0;
  #secret = 1;
  taken?: string;
  constructor(public id: number) {}
  get label() {
    return `seat ${this.id + this.#secret}`;
  }
}
class Throne extends Seat {
  gold = true;
}
const key: string = "label";
console.log(
  keys(new Throne(1)),
  key in new Seat(2),
  Object.hasOwn(new Seat(2), key),
  Object.entries(new Seat(3)).length,
);

const merged = { ...kills, ...open, [`${key}s`]: 3, last: 4 };
const { vote, absent = -1, ...rest } = open;
const gone: string = "pills";
const { [gone]: pills, ...kept } = limits as Record<string, number>;
console.log(merged, vote, absent, rest, pills, kept);
console.log(Object.fromEntries(new Map([["k", 1]])), Object.fromEntries(rows.map((row) => [row.id, row.name])));
const sides = Object.fromEntries(["left", "right"].map((side) => [side, side.length])) as Record<
  "left" | "right",
  number
>;
sides.left++;
console.log(sides.left, sides.right, Object.assign({ a: 1 }, null, { b: "2" }, { a: 3 }), Object.assign(kills, limits));
Object.assign(options, { tries: 9, name: "b" });
console.log(options);

const frozen = Object.freeze({ level: 1 });
const alias: { level: number } = frozen;
try {
  alias.level = 2;
} catch (error) {
  console.log(error instanceof TypeError, frozen.level, Object.isFrozen(alias), Object.isFrozen(limits));
}

enum Team {
  Spectator = 1,
  Survivor,
}
enum Mode {
  Coop = "coop",
  Versus = "versus",
}
const typed: string = "Survivor";
console.log(keys(Team), Object.values(Mode).join(), typed in Team, Team[typed as keyof typeof Team]);
for (const index in ["p", "q"]) console.log(index, ["p", "q"][index]);

const shares: Record<string, number> = { a: 1 };
shares.b = 1 / 3;
const thirds = Object.fromEntries([["x", 1]]);
thirds.x /= 3;
const size = { width: 1, height: 2 };
change(size, "width", 0.1);
console.log(shares, thirds, { ...thirds, y: 0.1 }, Object.values(size), pluck([size], "width"));

const nested: Record<string, Record<string, number>> = {};
(nested.a ??= {}).b = 1;
nested["a"]["b"]++;
console.log(nested, nested.z?.b, !nested.a?.c, byClient[7]?.[5] === "c7");

const handlers: Record<string, (n: number) => number> = { double: (n) => n * 2 };
console.log(handlers.double(2), handlers[typed]?.(1), handlers["double"](4));

class Tag {
  toString(): string {
    return "[vip]";
  }
}
function label(item: object): string {
  return item.toString();
}
console.log(label(new Tag()), label(limits));
