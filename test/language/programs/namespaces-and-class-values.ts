/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-unsafe-function-type */
namespace Teams.Names {
  const first = "Survivors";
  export let renamed = 0;
  export function label(team: number): string {
    renamed++;
    return team === 2 ? first : "Infected";
  }
  export class Roster {
    static count = 0;
    id = ++Roster.count;
  }
  console.log("declared");
}
namespace Teams {
  export enum Side {
    Left = 2,
  }
  export const both = [Names.label(Side.Left), Names.label(3)];
}
function greet(name: string): string {
  return greet.word + name;
}
namespace greet {
  export const word = "Hello, ";
}
import label = Teams.Names.label;
Teams.Names.renamed += 10;
console.log(Teams.both, label(2), Teams.Names.renamed, new Teams.Names.Roster(), greet("Ana"));

interface Queue<T> {
  add(item: T): void;
  take(): T | undefined;
}
class Fifo<T> implements Queue<T> {
  protected items: T[] = [];
  add(item: T): void {
    this.items.push(item);
  }
  take(): T | undefined {
    return this.items.shift();
  }
}
const Lifo = class<T> extends Fifo<T> {
  static made = "lifo";
  override take(): T | undefined {
    return this.items.pop();
  }
};
function first(Kind: new <T>() => Queue<T>): number | undefined {
  const queue = new Kind<number>();
  queue.add(1);
  queue.add(2);
  return queue.take();
}
console.log(first(Fifo), first(Lifo), Lifo.made, Lifo.name, new Lifo<string>() instanceof Fifo, typeof Fifo);

class Shape {
  constructor(readonly size = 3) {}
  twice(n: number): number {
    return n * 2;
  }
}
class Square extends Shape {}
const Alias = Square;
const kinds = [Shape, Square];
console.log(
  kinds.map((Kind) => new Kind(5).constructor.name),
  new Alias(),
  kinds.indexOf(Square),
  [1, 2].map(new Shape().twice),
);
class Refusal extends Error {
  override name = this.constructor.name;
}
console.log(`${new Refusal("no")}`, new URIError("u").constructor.name, {}.constructor.name, [] instanceof Object);

function tally(): number {
  class Counter {
    static total = 1;
    static names = ["a"];
    static bump(): number {
      return ++Counter.total + this.names.length;
    }
  }
  return Counter.bump() + Counter.bump();
}
const counter = {
  step: 2,
  add: function (n: number): number {
    return n + this.step;
  },
};
const loose: Function = (a: number, b: string) => b.repeat(a);
const same = <T>(value: T): T => value;
console.log(tally(), counter.add(1), `${loose(2, "ab")}`, (same<string>)("x"));
