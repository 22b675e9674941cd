// Maps and sets whose order nothing sees, each beside one that is seen, and those that only look unseen.

function compareWithOrdered<K, V>(title: string, keyAt: (index: number) => K, valueAt: (index: number) => V): void {
  const plain = new Map<K, V>();
  const members = new Set<K>();
  const ordered = new Map<K, V>();
  let [seed, differences] = [7, 0];
  for (let turn = 0; turn < 260; turn++) {
    seed = (seed * 75 + 74) % 65537;
    const key = keyAt((seed >> 3) % 41);
    if (turn === 200) {
      plain.clear();
      members.clear();
      ordered.clear();
    } else if (seed % 3 === 0) {
      const wasThere = ordered.delete(key);
      if (plain.delete(key) !== wasThere || members.delete(key) !== wasThere) differences++;
    } else {
      if (plain.has(key) !== ordered.has(key) || plain.get(key) !== ordered.get(key)) differences++;
      const value = valueAt(turn);
      plain.set(key, value);
      members.add(key);
      ordered.set(key, value);
    }
    if (plain.size !== ordered.size || members.size !== ordered.size) differences++;
  }
  console.log(
    title,
    differences,
    plain.size,
    [...ordered.keys()].every((key) => members.has(key)),
  );
}

const objects = Array.from({ length: 41 }, (_, id) => ({ id }));
const odd: unknown[] = [undefined, null, true, false, 0, -0, 1, 1.5, NaN, "", "1", 2147483647, -2147483648, objects];
compareWithOrdered(
  "texts",
  (index) => "k".repeat(index % 3) + (index === 0 ? "" : `${index}`),
  (index) => index * 8000000,
);
compareWithOrdered(
  "integers",
  (index) => (index - 20) * 104857600,
  (index) => `value ${index}`,
);
compareWithOrdered<unknown, number | undefined>(
  "anything",
  (index) => (index < odd.length ? odd[index] : objects[index]),
  (index) => (index % 2 ? index : undefined),
);

// Growth through every size, then as many removals as would fill a table that never tidied up.
const squares = new Map<number, number>();
for (let key = 0; key < 700; key++) squares.set(key << 4, key * key);
for (let key = 0; key < 2000; key++) {
  squares.delete(key << 4);
  squares.set((key + 700) << 4, key);
}
console.log(squares.size, squares.get(0), squares.get(2000 << 4), squares.get(2699 << 4) ?? -1, squares.get(0.5));

// One search serves several calls only while nothing else has searched or changed the table.
const counts = new Map<string, number>();
function crowd(prefix: string): number {
  for (let index = 0; index < 20; index++) counts.set(`${prefix}${index}`, index);
  return 1;
}
function* crowding(): Generator<number> {
  yield crowd("g");
}
function fail(): number {
  throw new Error("no value");
}

function sharedSearches(first: string, second: string): void {
  counts.set(first, (counts.get(first) ?? 0) + crowd("a"));
  counts.set(second, (counts.get(second) ?? 0) + (counts.get("missing") ?? 5));
  counts.set(first, (counts.get(first) ?? 0) + (counts.delete(first) ? 10 : 20));
  let key = "moving";
  const before = counts.get(key) ?? 0;
  key = second;
  counts.set(key, before + 100);
  if (counts.has(first)) counts.clear();
  console.log(counts.get(first), counts.get(second), counts.size);
  const steps = crowding();
  if (!counts.has(first)) {
    steps.next();
    counts.set(first, 3);
  }
  try {
    counts.set(second, (counts.get(second) ?? 0) + fail());
  } catch {
    console.log(counts.has(second), counts.size);
  }
  if (!counts.has(second)) for (let turn = 0; turn < 3; turn++) counts.set(second, (counts.get(second) ?? 0) + 1);
  console.log(counts.get(first), counts.get(second), counts.get("g19"), counts.size);
}
sharedSearches("first", "second");

// The table is needed for as long as a place in it is.
function lastUse(key: string): string {
  const names = new Map<string, string>();
  names.set(key, `${key}!`);
  if (!names.has(key)) return "";
  const filler = ["x".repeat(200), "y".repeat(200)];
  return `${names.get(key)} ${filler.length}`;
}
console.log(lastUse("kept"));

const flags = new Map<string, boolean>();
const ratios = new Map<string, float>();
const thirds = new Map<string, number>();
flags.set("off", false);
ratios.set("half", 0.5);
thirds.set("one", 1);
thirds.set("third", thirds.size / 3);
console.log(flags.get("off") ?? true, flags.get("on") ?? true, flags.get("on"), ratios.get("half"), ratios.get("none"));
console.log(thirds.get("one"), thirds.get("third"), flags.get("on") === flags.get("other"));
console.log(counts.get("first") === (counts.clear(), counts.get("first")));

// Each of these gets out.
function seen(): void {
  const chained = new Map<string, number>();
  const returned = new Set<string>(["b", "a"]);
  const inObject = new Map<string, number>();
  const add = (name: string): Set<string> => returned.add(name);
  inObject.set("z", 1);
  console.log([...chained.set("b", 1).set("a", 2).keys()], [...add("0")], { inObject });
}
seen();
const renamed = new Set<number>([3, 1, 2]);
export { renamed as exported };
console.log(renamed.has(1));

async function later(key: string): Promise<void> {
  const known = counts.get(key) ?? 0;
  await null;
  counts.set(key, known + 1);
  console.log(counts.get(key), counts.size);
}
void later("late");
crowd("b");
