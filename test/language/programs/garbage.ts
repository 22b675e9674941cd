// Makes many times the heap in garbage, cycles included, within one callback, while some objects stay alive.
class Node {
  other: Node | undefined;
  readonly payload: string[];

  constructor(readonly id: number) {
    this.payload = [`node ${id}`, "x".repeat(400 + (id % 50))];
  }
}

const kept = new Map<number, Node>();
let checksum = 0;
for (let id = 0; id < 12000; id++) {
  const [a, b] = [new Node(id), new Node(-id - 1)];
  a.other = b;
  b.other = a;
  kept.set(id % 37, a);
  checksum = (checksum * 31 + kept.get((id * 7) % kept.size)!.other!.payload[0].length) % 100003;
}
console.log(checksum, [...kept.values()].map((node) => node.other!.other!.payload[0].slice(5)).join());

interface Link {
  next: Link | undefined;
  value: number;
}
let chain: Link | undefined;
for (let value = 0; value < 3000; value++) chain = { next: chain, value };
let sum = 0;
for (let link = chain; link; link = link.next) sum += `${link.value}`.padEnd(900).length;
console.log(sum);
