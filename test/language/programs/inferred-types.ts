// Variables and arrays whose types come from their uses, arrays with holes, and reads past the end.
const even = [];
for (let n = 0; n < 7; n++) if (n % 2 === 0) even.push(n);
console.log(even.join(" "));

const [command, target] = "kick".split(" ");
console.log(target ? `kicking ${target}` : `usage: ${command} <name>`);

const scores = new Array<number>(4);
for (let slot = 0; slot < scores.length; slot++) scores[slot] = slot * 10;
console.log(scores.join());

function evolving(flag: boolean) {
  let label;
  let best = null;
  // eslint-disable-next-line no-unassigned-vars
  let never;
  let first, second;
  const rows = [];
  const mixed = [];
  if (flag) label = "on";
  else label = 7;
  for (const size of [3, 9, 4]) {
    if (best === null || size > best) best = size;
    rows.push({ size, name: `n${size}` });
  }
  rows.push({ size: 0, name: "none" });
  mixed.push(1, "two");
  [first, second] = [rows.length, rows[0].name];
  console.log(label, best, never, first, second, mixed.join(), rows.map(({ name }) => name).join());
}
function byPattern() {
  let given, others;
  ({ given = true, ...others } = { more: 1 } as { given?: boolean; more: number });
  return { given, others };
}
console.log(byPattern());
evolving(true);
evolving(false);

function transposed(graph: number[][]): number[][] {
  const result = Array(graph.length);
  for (let node = 0; node < graph.length; node++) result[node] = [];
  graph.forEach((edges, from) => edges.forEach((to) => result[to].push(from)));
  return result;
}
console.log(transposed([[1, 2], [2], []]).join(";"));

function backwards(values: number[]) {
  const result = [];
  for (let index = values.length - 1; index >= 0; index--) result[index] = values[index] * 2;
  return result;
}
console.log(backwards([1, 2, 3]).join());

let mean;
const parts = [];
const weights = new Array<number>(3);
for (const n of [1, 2]) parts.push(n / 3);
mean = 1;
mean = (mean + parts[0]) / 2;
weights[1] = 0.1;
console.log(mean, parts, weights[0] ?? "hole", weights[1] * 3);

const seen = Array(3).fill(false);
const parents = Array(3).fill(null);
seen[1] = true;
parents[2] = 1;
const grid = new Array(2).fill(0).map(() => new Array(3).fill(0));
grid[1][2] += 5;
console.log(seen.join(), parents.join(), grid.join(";"), [...Array(3).keys()].join(), Array(3).join("-"));

const low: number[] = Array(3).fill(undefined);
const names = new Array<string>(3);
const flags = new Array<boolean>(2);
low[1] = 0;
names[2] = "c";
flags[0] = false;
console.log(low[0] === undefined, low[1] === undefined, low[2] ?? -1, 0 in names, 1 in low, 3 in low, low.join("|"));
console.log(!names[0], names[1]?.length, names[2] || "none", flags[0] ?? "hole", flags[1] ?? "hole", names.join());

const perPlayer = new Array<number>(4).fill(2);
const none: number[] = [];
const words = ["on"];
function last<T>(list: T[]): T | undefined {
  return list[list.length - 1];
}
function describe(word?: string) {
  return word ?? "nothing";
}
for (const index of [-1, 0, 9]) {
  const count = none[index];
  const word = words[index];
  const [x, y] = [index, 2].slice(0, index);
  console.log(!count, word === "on", x === undefined, y || "no y", typeof words[index], describe(words[index]));
  console.log(
    words[index] === "on",
    "ab"[index] !== "a",
    none[index] === none[0],
    index === none[0],
    !perPlayer[index],
  );
  console.log(none[index] < 1, 0 <= perPlayer[index], words[index] > words[0], "ab"[index] < "b");
  switch (words[index]) {
    case "on":
      console.log("switched on");
      break;
    default:
      console.log(perPlayer[index] === 2 ? "inside" : "outside");
  }
}
console.log(last(none), last([4]), (none[0] ||= 3), (words[1] ??= "off"), none.join(), words.join());
