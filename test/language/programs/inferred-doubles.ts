// A number becomes a double wherever one reaches it, by any road.
function average(values: number[]): number {
  return values.reduce((a, b) => a + b, 0) / values.length;
}
console.log(average([2, 3, 4, 5]).toFixed(1));

const scores = [1, 2];
const alias: number[] = scores;
alias.push(2.5);
console.log(average(scores), scores.slice().concat(0.25).join());

function factorial(n: number): number {
  return n <= 1 ? 1 : n * factorial(n - 1);
}
console.log(factorial(2.5), factorial(25));

interface Stats {
  kills: number;
  history: number[];
}
const stats: Stats = { kills: 1, history: [] };
const loose = { kills: 3, history: [1] };
for (const each of [stats, loose] as Stats[]) {
  each.kills /= 2;
  each.history.push(each.kills);
}
const extra: { ratio?: number } = {};
extra.ratio = stats.kills / 3;
console.log(stats.kills, extra.ratio, stats.history.join(), loose.kills, loose.history.join());

abstract class Shape {
  static made = 0;
  scale = 1;
  constructor(readonly size: number) {
    Shape.made += 0.5;
  }
  area() {
    return 0;
  }
  grown(by = 2): number {
    return this.size * by;
  }
}
class Dot extends Shape {}
class Circle extends Shape {
  override area() {
    return Math.PI * this.size ** 2 * this.scale;
  }
}
const shapes: Shape[] = [new Dot(1), new Circle(1.5)];
shapes[1].scale *= 1e10;
console.log(shapes.map((shape) => `${shape.area()} ${shape.grown()} ${shape.grown(0.1)}`).join(), Shape.made);

class Stack<T> {
  private readonly items: T[] = [];
  constructor(private readonly limit: number = Number.MAX_VALUE) {}
  push(item: T): void {
    if (this.items.length < this.limit) this.items.push(item);
  }
  all(): T[] {
    return [...this.items];
  }
}
const stack = new Stack<number>(2);
for (const item of [1, 1.5, 2]) stack.push(item);
const names = new Stack<string>();
names.push("a");
console.log(stack.all().join(), names.all().join());

function last<T>(items: T[], fallback: T): T {
  return items.at(-1) ?? fallback;
}
const none: number[] = [];
console.log(last(none, 0.5), last([1, 2], 3), last<number>([1], 1e12));

const weights = new Map<string, number[]>([["a", [1]]]);
weights.get("a")!.push(0.75);
const sums = new Map<string, number>();
for (const [name, list] of weights) sums.set(name, (sums.get(name) ?? 0) + average(list));
console.log([...sums].join());

const edges: [number, number][] = [
  [0, 4],
  [1, 2.5],
];
const distances = new Array<number>(2).fill(Infinity);
for (const [to, weight] of edges) distances[to] = Math.min(distances[to], weight);
const grid = [
  [0, Infinity],
  [1, 0],
];
grid[1][0] += 16777217;
console.log(distances.join(), grid.join(" "), (edges.length > 1 ? [1] : [0.5]).join());

let step = (value: number) => value + 1;
const twice = (action: (value: number) => number, start: number) => action(action(start));
console.log(twice(step, 1));
step = (value) => value / 4;
console.log(twice(step, 1));

let [low, high] = [0, 1];
const narrow = () => ([low, high] = [(low + high) / 2, high * 1.5]);
narrow();
narrow();
console.log(low, high);

async function later(value: number): Promise<number> {
  await null;
  return value / 8;
}
console.log((await Promise.all([later(1), later(16)])).join(), await later(await later(1)));

// An integer that nothing else reaches is still an integer, and a whole double can be an index.
const middle = scores.length + 1;
console.log(scores[middle / 2], Math.trunc(middle / 3), scores[Math.floor(Math.random() * 1)]);
