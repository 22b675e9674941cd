// Generators, iterators, Iterable, and bind.
function* countdown(from: number): Generator<number> {
  for (let n = from; n > 0; n--) yield n;
}
console.log([...countdown(3)].join(" "));

function count(names: Iterable<string>): number {
  let n = 0;
  for (const name of names) if (name !== "") n++;
  return n;
}
console.log(count(["a", "", "b"]), count(new Set(["x"])));

class Counter {
  total = 0;
  add(n: number): void {
    this.total += n;
  }
}
const counter = new Counter();
[1, 2, 3].forEach(counter.add.bind(counter));
console.log(counter.total);
const minus = (a: number, b: number) => a - b;
counter.add.call(counter, 4);
console.log(minus.bind(null, 10)(3), minus.call(null, 1, 2), minus.apply(undefined, [5, 1]), counter.total);

function* take<T>(source: Iterable<T>, most: number) {
  for (const item of source) {
    yield item;
    if (--most === 0) return;
  }
}
function* naturals() {
  try {
    for (let n = 0; ; n++) yield n;
  } finally {
    console.log("closed");
  }
}
function* halves() {
  yield 0.5;
  yield 2;
}
function* thirds(): Generator<number> {
  for (const n of countdown(2)) yield n / 3;
}
console.log([...take(thirds(), 2)], [...take([0.1, 2 ** 40], 2)]);
const ages = new Map([
  ["a", 1],
  ["b", 2],
]);
const [zero, one] = naturals();
console.log(zero, one, [...take(naturals(), 3)], [...take("héj", 2)], [...take(ages, 1)], [...halves()]);
console.log(
  [...take(new Set<[string, number]>([["s", 1]]), 5)],
  count(ages.keys()),
  count("abc"),
  new Set(countdown(2)),
);

function* talk(): Generator<string, number, number> {
  let sum = 0;
  for (;;) {
    try {
      sum += yield `sum ${sum}`;
    } catch (error) {
      yield `caught ${error}`;
    }
    if (sum > 5) return sum;
  }
}
function* relay(): Generator<string, string, number> {
  const sum = yield* talk();
  yield* ["x", "y"];
  return `ended with ${sum}`;
}
const chat = relay();
console.log(chat.next(), chat.next(2), chat.throw("up"), chat.next(0), chat.next(7));
console.log(chat.next(0), chat.next(0), chat.next(0));

function* stubborn() {
  try {
    yield 1;
  } finally {
    yield 2;
  }
}
const held = stubborn();
console.log(held.next(), held.return(), held.next(), held.next(), stubborn().return());

function* failing() {
  yield "first";
  throw new RangeError("broken");
}
const broken = failing();
try {
  for (const word of broken) console.log(word);
} catch (error) {
  console.log(`${error}`, broken.next().done);
}
function* askItself(): Generator<number> {
  yield selfish.next().value;
}
const selfish = askItself();
try {
  selfish.next();
} catch (error) {
  console.log(`${error}`);
}

class Tree<T> implements Iterable<T> {
  constructor(
    readonly value: T,
    readonly children: Tree<T>[] = [],
  ) {}

  *[Symbol.iterator](): Iterator<T> {
    yield this.value;
    for (const child of this.children) yield* child;
  }
}
const tree = new Tree("a", [new Tree("b", [new Tree("c")]), new Tree("d")]);
console.log(Array.from(tree, (name, index) => name + index).join(), count(tree));

function range(end: number): IterableIterator<number> {
  let next = 0;
  return {
    [Symbol.iterator]() {
      return this;
    },
    next: () => (next < end ? { value: next++, done: false } : { value: undefined, done: true }),
    return() {
      console.log("left early");
      return { value: undefined, done: true };
    },
  };
}
outer: for (const row of range(3)) {
  for (const column of range(2)) if (column === row) continue outer;
  console.log(row, Math.max(...range(4)));
}

const cursor = ["p", "q", "r"].entries();
for (const [index] of cursor) if (index === 0) break;
const values = ages.values();
ages.set("c", 3);
console.log(cursor.next().value, values.next().value, [...values], [7][Symbol.iterator]().next());

const closures = [];
function* makers() {
  for (let n = 0; n < 2; n++) yield () => n;
}
for (const make of makers()) closures.push(make);
console.log(closures.map((make) => make()).join());
