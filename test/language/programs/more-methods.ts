console.log("abcdef".substr(1, 2), "abcdef".substr(-2), "abc".substr(1, -1), " a ".trimLeft() + " a ".trimRight());
console.log("é".codePointAt(0), "😀".codePointAt(0), "a".codePointAt(1));
const list = [1, 2, 3, 4, 5];
console.log(list.with(-1, 9), list.toSpliced(1, 2, 7, 8, 9), list.toSpliced(-2), [...list].copyWithin(1, 0, 3), list);
console.log([[1, [2]], [[3]]].flat(2), [["a"], ["b"]].flat(0), [[["a"]]].flat(Infinity));
try {
  list.with(5, 0);
} catch (error) {
  console.log(`${error}`);
}

interface Player {
  name: string;
}
const players: Player[] = [{ name: "Ana" }, { name: "Bo" }];
const notes = new WeakMap<Player, { owner: Player; next: Player }>();
const seen = new WeakSet<Player>([players[1]]);
notes.set(players[0], { owner: players[0], next: { name: "Cy" } });
// Only the value of another key holds this one.
notes.set(notes.get(players[0])!.next, { owner: players[1], next: { name: "Di".repeat(2) } });
for (let turn = 0; turn < 40; turn++) {
  const passing = { name: `guest ${turn}` };
  notes.set(passing, { owner: passing, next: passing });
  new WeakSet<Player>().add(passing);
}
console.log(notes.get(notes.get(players[0])!.next)?.next.name, notes.has(players[1]), seen.has(players[1]));
console.log(notes.delete(players[0]), notes.delete(players[0]), seen.has(players[0]));

interface Saved {
  name: string;
  rounds: number[][];
  tags: Set<string>;
  rivals: Map<string, Saved>;
  extra: Record<string, { n: number }>;
  last?: string | number[] | Saved;
}
const row = [1, 2];
const saved: Saved = {
  name: "Ana",
  rounds: [row, row],
  tags: new Set(["a"]),
  rivals: new Map(),
  extra: { k: { n: 1 } },
};
saved.rivals.set("self", saved);
saved.last = row;
const copy = structuredClone(saved);
copy.rounds[0].push(3);
copy.extra.k.n++;
copy.tags.add("b");
console.log(copy, saved, copy.rivals.get("self") === copy, structuredClone("text"));
