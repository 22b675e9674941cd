class Emitter<Args extends unknown[]> {
  private readonly listeners: ((...args: Args) => void)[] = [];
  on(listener: (...args: Args) => void): void {
    this.listeners.push(listener);
  }
  emit(...args: Args): void {
    for (const listener of this.listeners) listener(...args);
  }
}
const hits = new Emitter<[damage: number, critical: boolean]>();
hits.on((damage, critical) => console.log(damage, critical));
hits.emit(1, true);

function apply<Args extends unknown[], Result>(run: (...args: Args) => Result, ...args: Args): Result {
  return run(...args);
}
console.log(
  apply((n: number, text: string) => text + n, 1, "x"),
  apply(() => 2),
  apply((x: float) => x * 2, 1.25),
);

function joined<A extends unknown[], B extends unknown[]>(a: [...A], b: [...B]): [...A, ...B] {
  return [...a, ...b];
}
const [count, word, flag] = joined([1], ["a", true]);
console.log(count + 1, word, flag);

interface Echo {
  (value: string): string;
  (value: number): number;
}
const echo = ((value: string | number) => value) as Echo;
console.log(echo("a"), echo(1) + 1);

function on(name: "count", run: (value: number) => void): void;
function on(name: "word", run: (value: string) => void): void;
function on(name: string, run: ((value: number) => void) | ((value: string) => void)): void {
  if (name === "count") (run as (value: number) => void)(1);
  else (run as (value: string) => void)("abc");
}
on("count", (value) => console.log(value + 1));
on("word", (value) => console.log(value.length));

function isThere<T>(value: T | undefined): value is T {
  return value !== undefined;
}
console.log([0, 1, null].filter(Boolean).length, [[1], undefined].filter(isThere)[0][0]);

function howMany(...values: (number | undefined)[]): number {
  return values.length;
}
const short: [number, number?] = [1];
const sparse: (number | undefined)[] = [1, 2].map((n) => n * 2);
(sparse[0] as number | undefined) = undefined;
console.log(howMany(...short), sparse.join());
