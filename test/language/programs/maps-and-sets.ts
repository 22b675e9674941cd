const scores = new Map<string, number>([["b", 2]]);
scores.set("a", 1).set("c", 3).set("b", 20);
console.log(scores.size, scores.get("b"), scores.get("z"), scores.has("a"), scores.delete("a"), scores.delete("a"));
scores.set("a", 10);
for (const [name, score] of scores) console.log(name, score);
console.log(
  [...scores.keys()].join(),
  [...scores.values()].join(),
  Array.from(scores, ([name, score]) => name + score).join(),
);
scores.forEach((score, name) => console.log(name, score));

const squares = new Map<number, number>();
for (let n = -200; n < 200; n++) squares.set(n * 7919, n * n);
for (const key of squares.keys()) if (key % 3 !== 0) squares.delete(key);
console.log(squares.size, squares.get(3 * 7919), squares.get(7919));

const growing = new Set([1]);
for (const n of growing) if (n < 40) growing.add(n * 2).add(n * 3);
console.log([...growing].join(), growing.has(27), new Set("hello").size);
growing.clear();
console.log(growing.size, growing.add(5).size);

const [red, blue] = [{ name: "red" }, { name: "red" }];
const members = new Map([[red, ["Ana"]]]);
members.get(red)?.push("Bo");
members.get(blue)?.push("Cy");
console.log(members.get(red)?.join(), members.has(blue));

const anything = new Set<string | number | boolean | null>([1, "1", true, null, 1, "1"]);
const weights = new Map<float, float>([[0.5, 1.5]]);
console.log(anything.size, weights.get(1 / 2), new Map(scores).size);

// A set after a get goes to the entry that the get found, unless that is gone.
const tally = new Map<string | undefined, number>();
for (const name of ["a", undefined, "a", "b", undefined, "b", "a"]) tally.set(name, (tally.get(name) ?? 0) + 1);
console.log([...tally.values()].join(), tally.get("a"), tally.delete("a"), tally.set("a", 7).size, tally.get("a"));
tally.clear();
console.log(tally.set("a", 8).size, tally.get("a"), new Map<undefined, number>().set(undefined, 1).size);
const spellings = new Map<string | number, string>([["k1", "text"]]);
for (let n = 0; n < 3; n++) console.log(spellings.get(`k${n}`), spellings.has(n), spellings.set(n, "number").size);
