class Player {
  #secret = 1;
  team?: string;
  scores = [1.5, 2];
  constructor(readonly name: string) {}
  secret() {
    return this.#secret;
  }
}
class Empty {}
interface Link {
  id: number;
  next?: Link;
}

console.log([1, 2, 3], ["a", "it's", `"both's"`, "a\n\t\x01\\é"], [true, null, undefined], [], {});
console.log({ a: 1, "b-c": "x", $d: [{ e: { f: 1 }, g: {}, h: [], i: [1] }] });
console.log(new Player("Ana"), new Empty(), [[[new Player("Bo"), new Empty()], [new Map([[1, 2]])]]] as const);
console.log(new Map([["a", { n: 1 }]]), new Set([1, 2]), new Map<string, number>(), new Set<string>());
console.dir({ a: { b: { c: { d: { e: 1 } } } }, z: 1 }, { depth: null });
console.dir({ z: 1, a: { b: { c: { d: 1 } } } }, { depth: null });
console.dir({ a: { b: 1 } }, { depth: 0 });
console.dir("quoted");

const ring: Link = { id: 1 };
console.log(ring);
ring.next = { id: 2, next: ring };
console.log(ring);

for (const length of [6, 7, 16, 17, 40, 100, 101, 130]) {
  console.log(Array.from({ length }, (_, index) => index * index));
  console.log({ names: Array.from({ length }, (_, index) => "n".repeat((index * 7) % 11)) });
}
for (let width = 60; width < 70; width++) console.log({ a: "x".repeat(width), b: 1 }, ["y".repeat(width + 6)]);
console.log([`${"long ".repeat(12)}\n${"text ".repeat(12)}`]);

const mixed: (string | number | number[] | Link | null)[] = ["a", 1, [2], { id: 3 }, null];
console.log(mixed);
for (const item of mixed) console.info(item);
const anything: unknown[] = ["a", 1, 0.5, ["b", ["c"]], { id: 4 }, undefined];
console.debug(anything);
const stack = [1, 2];
console.log(stack, stack.pop());
console.log({
  get a() {
    return 1;
  },
});
