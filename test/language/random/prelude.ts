// What every random program imports. It is in the subset, and is compiled with them.

export interface Point {
  x: number;
  tag: string;
  next?: Point;
}

export type Shape = { kind: "dot"; size: number } | { kind: "word"; text: string; size: number } | { kind: "none" };

export enum Colour {
  Red,
  Green = 5,
  Blue,
}

export class Failure extends Error {
  constructor(readonly code: number) {
    super(`failure ${code}`);
  }
}

export class Box<T> {
  constructor(public content: T) {}

  swap(next: T): T {
    const before = this.content;
    this.content = next;
    return before;
  }
}

export class Resource {
  constructor(private readonly name: string) {
    console.log(`open ${name}`);
  }

  [Symbol.dispose](): void {
    console.log(`close ${this.name}`);
  }
}

/** They are only read, so they are constant tables. */
export const primes = [2, 3, 5, 7];
export const ranks = ["low", "", "high"];

/** Makes the moment of an operand's evaluation visible. */
export function echo<T extends number | string | boolean>(value: T): T {
  console.log(`echo ${value}`);
  return value;
}

export function choose<T>(first: boolean, a: T, b: T): T {
  return first ? a : b;
}

export const orNull = (text: string | undefined): string | null => text ?? null;

export function checked(value: number): number {
  if (value % 5 === 4) throw new Failure(value);
  return value;
}

export function sum(first = 1, ...rest: number[]): number {
  return rest.reduce((total, each) => (total * 3 + each) % 1000, first % 1000);
}

/** Shows when it is resumed, and when it is closed. */
export function* relay(values: Iterable<number>): Generator<number> {
  try {
    for (const value of values) yield echo(checked(value));
  } finally {
    console.log("relay closed");
  }
}

export function total(values: Iterable<number>): number {
  return sum(0, ...values);
}

export function describe(error: unknown): string {
  if (error instanceof Failure) return `code ${error.code}`;
  if (error instanceof Error) return `${error.name}: ${error.message}`;
  return typeof error === "string" ? error : "something else";
}

export function describeShape(shape: Shape): string {
  switch (shape.kind) {
    case "dot":
      return `dot ${shape.size}`;
    case "word":
      return `${shape.text} ${shape.size}`;
    default:
      return shape.kind;
  }
}

const running: Promise<void>[] = [];

/** Lets a promise run beside the program, and prints how it ends. */
export function track(promise: Promise<number>): Promise<number> {
  running.push(
    promise.then(
      (value) => console.log(`kept ${value}`),
      (error: unknown) => console.log(`broken ${describe(error)}`),
    ),
  );
  return promise;
}

export async function run(title: string, main: () => void | Promise<void>): Promise<void> {
  console.log(title);
  try {
    await main();
  } catch (error) {
    console.log(`uncaught ${describe(error)}`);
  }
  while (running.length > 0) await running.pop();
}
