// JSON.stringify and JSON.parse, where the text is what its type says.
const report = { player: 'Mira "M"', kills: 3, tags: ["new", "afk"], banned: false };
console.log(JSON.stringify(report));

class Ban {
  #hidden = 1;
  lifted?: string;
  constructor(
    readonly minutes: number,
    readonly places: number[][],
  ) {}
  get isLong() {
    return this.minutes > this.#hidden;
  }
}
class Stamp {
  toJSON(key: string) {
    return [`at ${key}`];
  }
}
const odd = { ban: new Ban(5, [[1, 2], []]), stamp: new Stamp(), run() {}, none: undefined, map: new Map([[1, 2]]) };
console.log(JSON.stringify(odd), JSON.stringify([undefined, null, () => 1, NaN, 0.5, "\u0001\n\\é😀"]));
console.log(JSON.stringify(undefined), JSON.stringify("a"), JSON.stringify([true, false]), JSON.stringify([1, "a"]));
console.log(JSON.stringify({ report, empty: {}, list: [] }, null, 2), JSON.stringify([[1]], undefined, "\t"));
console.log(JSON.stringify(report, ["kills", "player"]));
console.log(
  JSON.stringify(report, (key, value: unknown) => (typeof value === "string" && key !== "0" ? undefined : value)),
);
const loose: Record<string, unknown> = { z: [1, [2.5]], 1: report, flags: [true] };
console.log(JSON.stringify(loose));

interface Link {
  next?: Link;
}
const ring: Link = {};
ring.next = ring;
try {
  JSON.stringify(ring);
} catch (error) {
  console.log(error instanceof TypeError);
}

enum Visibility {
  Private = 1,
  Public = 3,
}
interface Summary {
  steamid: string;
  state: Visibility;
  country?: string;
  clan: string | null;
  spot: [float, float];
  friends: Summary[];
}
type Rule = { kind: "limit"; most: number } | { kind: "ban"; words: string[] } | string;
const text = ` { "extra" : [1, {"a": "}"}], "response": { "players": [
  { "state": 3, "steamid": "7656\\u0031", "clan": null, "spot": [1, 2.5e0], "more": true, "friends": [
    { "steamid": "a", "steamid": "\\ud83d\\ude00\\n\\/", "state": 1, "country": "DE", "clan": "x", "spot": [0, -0.25], "friends": [] }
  ] } ] } } `;
const reply = JSON.parse(text) as { response: { players: Summary[] } };
const [first] = reply.response.players;
console.log(first.steamid, first.state, first.country, "country" in first, first.spot[1], first.friends[0].steamid);
console.log(JSON.stringify(reply));

function parseAs<T>(source: string): T {
  return JSON.parse(source);
}
const rules = parseAs<Record<string, Rule>>(
  '{"b":{"words":["x"],"kind":"ban"},"7":"off","a":{"kind":"limit","most":1e2}}',
);
for (const [name, rule] of Object.entries(rules))
  console.log(name, typeof rule === "string" ? rule : rule.kind === "ban" ? rule.words.join() : rule.most + 1);
const counts: number[] = JSON.parse("[1,-2]");
console.log(counts, parseAs<({ a: number } | { a: number; b: string } | boolean)[]>('[{"a":1,"b":"c"},{"a":2},false]'));

const stats = JSON.parse('{"at":1766207000123,"ratio":0.1,"hours":[1e21,-2.5],"by":{"a":0.7}}') as {
  at: number;
  ratio: number;
  hours: number[];
  by: Record<string, number>;
};
console.log(stats.at + 1, stats.ratio + 0.2, stats.hours, stats.by.a * 3, JSON.stringify([stats.ratio / 3, stats.at]));

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
function outline(value: Json): string {
  if (Array.isArray(value)) return `(${value.map(outline).join(" ")})`;
  if (typeof value !== "object" || value === null) return `${value}`;
  return Object.keys(value)
    .map((key) => `${key}=${outline(value[key])}`)
    .join("&");
}
const data: unknown = JSON.parse('{"name":"n","list":[1,"b",null,{"c":[]}]}');
console.log(outline(data as Json), JSON.stringify(data), data);
if (typeof data === "object" && data !== null && "name" in data && typeof data.name === "string")
  console.log(data.name);
interface Checked {
  tags: string[];
  inner: { share: number };
  items: { id: string }[];
}
function isChecked(value: unknown): value is Checked {
  return typeof value === "object" && value !== null && "tags" in value && Array.isArray(value.tags);
}
const checked: unknown = JSON.parse('{"tags":["x"],"inner":{"share":1.5},"items":[{"id":"q"}]}');
if (isChecked(checked)) console.log(checked.tags[0], checked.inner.share, checked.items[0].id);
const revived: unknown = JSON.parse('{"a":1,"b":[2,"x"]}', (key, value: unknown) => (key === "a" ? undefined : value));
console.log(JSON.stringify(revived));

for (const bad of ["", "{", "[1,]", '{"a" 1}', "01", "1.", '"\\x"', '"\t"', "nul", "1 2", "+1"]) {
  try {
    console.log(JSON.stringify(JSON.parse(bad)));
  } catch (error) {
    console.log(error instanceof SyntaxError);
  }
}
