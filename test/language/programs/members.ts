function noted(text: string): number {
  console.log(text);
  return 1;
}
class Ordered {
  first = noted("field");
  constructor(readonly second = noted("default") + this.first) {}
}
console.log(new Ordered().second);

class Eager {
  constructor() {
    this.prepare();
  }
  prepare(): void {}
  get level(): number {
    return 1;
  }
  set level(value: number) {
    console.log("set", value);
  }
}
class Late extends Eager {
  prepared?: number;
  override prepare(): void {
    this.prepared = 5;
  }
  override get level(): number {
    return super.level + 1;
  }
  override set level(value: number) {
    super.level += value;
  }
}
const late = new Late();
late.level = 3;
console.log(late.prepared, late.level);

class Counter {
  static start = 1;
  static next(): number {
    return this.start + 1;
  }
}
class Heir extends Counter {
  static twice(): number {
    return this.next() + super.next();
  }
}
console.log(Heir.twice(), Heir.next());

interface Hooks {
  onHit?(damage: number): void;
}
class Loud {
  onHit(damage: number): void {
    console.log("hit", damage);
  }
}
const all: Hooks[] = [new Loud(), {}];
for (const hooks of all) {
  if (hooks.onHit) hooks.onHit(1);
  if (hooks === all[0]) hooks.onHit!(2);
  console.log(!hooks.onHit, typeof hooks.onHit, hooks.onHit !== undefined);
}

class Box<T> {
  constructor(public value: T) {}
}
const box: Box<string | undefined> = new Box(undefined);
box.value = "full";
console.log(box.value);

class Coded extends Error {
  code = 4;
}
function codeOf(error: Error & { code: number }): number {
  return error.code;
}
console.log(codeOf(new Coded()));

function lengthOf(value: string | { name: string; length: number }): number {
  return value.length;
}
function textOf(value: string | Error): string {
  return value.toString();
}
console.log(lengthOf("abc"), lengthOf({ name: "a", length: 7 }), textOf("text"), textOf(new Error("error")));

class Source<T> {
  last?: T;
}
class Bag<T> extends Source<T> {
  constructor(readonly items: T[]) {
    super();
  }
  get size(): number {
    return this.items.length;
  }
}
function firstOf(source: Source<float>): float {
  return source instanceof Bag ? source.items[0] : 0;
}
function sizeOf(value: unknown): number {
  return value instanceof Bag ? value.size : -1;
}
console.log(firstOf(new Bag([1.5])), sizeOf(new Bag([0.5, 2])), sizeOf(new Bag(["a"])), sizeOf(1));
console.log(sizeOf(new Bag<unknown>([1])));
