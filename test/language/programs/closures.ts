function makeCounter(step: number): { next: () => number; reset: () => void } {
  let count = 0;
  return { next: () => (count += step), reset: () => void (count = 0) };
}
const [byOne, byTen] = [makeCounter(1), makeCounter(10)];
console.log(byOne.next(), byOne.next(), byTen.next());
byOne.reset();
console.log(byOne.next(), byTen.next());

const compose =
  <A, B, C>(f: (a: A) => B, g: (b: B) => C) =>
  (a: A): C =>
    g(f(a));
console.log(
  compose(
    (n: number) => n / 4,
    (quarter) => `${quarter}!`,
  )(3),
);

function parity(n: number): string {
  return isEven(n) ? "even" : "odd";

  function isEven(left: number): boolean {
    return left === 0 || isOdd(left - 1);
  }
  function isOdd(left: number): boolean {
    return left !== 0 && isEven(left - 1);
  }
}
console.log(parity(10), parity(7));

function memoize(compute: (n: number) => number): (n: number) => number {
  const known = new Map<number, number>();
  return (n) => {
    if (!known.has(n)) known.set(n, compute(n));
    return known.get(n)!;
  };
}
const fibonacci: (n: number) => number = memoize((n) => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)));
console.log(fibonacci(40));

const factorial = function itself(n: number): number {
  return n <= 1 ? 1 : n * itself(n - 1);
};
const fresh = (): (() => number) => () => 1;
console.log(factorial(10), fresh() === fresh(), parity === parity);

function greet(name: string, greeting = `Hello ${name.length}`, mark?: string): string {
  const shout = (): void => {
    name = name.toUpperCase();
  };
  shout();
  return `${greeting}, ${name}${mark ?? "."}`;
}
console.log(greet("Ana"), greet("Bo", undefined, "!"), greet("Cy", "Hi"));

let ticket = 0;
function draw(by: number): number {
  console.log("drawing", by);
  return (ticket += by);
}
console.log(draw(1) - draw(2), draw(3) * draw(ticket), draw(4) + draw(5) - draw(6));

function lazily(): () => string[] {
  let made: string[];
  return () => (made ??= ["first"]);
}
const lazyList = lazily();
lazyList().push("second");
console.log(lazyList().join());
