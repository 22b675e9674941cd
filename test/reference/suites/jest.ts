// As much of Jest as TheAlgorithms' tests use, in the subset. It prints a line for each test that fails.

type Body = () => void;

let hooks: Body[][] = [[]];
const tests: { name: string; hooks: Body[][]; body: Body }[] = [];

export function describe(_name: string, body: Body): void {
  const outer = hooks;
  hooks = [...outer, []];
  body();
  hooks = outer;
}

export function beforeEach(hook: Body): void {
  hooks[hooks.length - 1].push(hook);
}

export function test(name: string, body: Body): void {
  tests.push({ name, hooks, body });
}
export { test as it };

export function eachRow<Row extends readonly unknown[] | [unknown]>(rows: readonly Row[]) {
  return (name: string, body: (...row: Row) => void): void => {
    for (const row of rows) test(name, () => body(...row));
  };
}

export function eachValue<Value>(values: readonly Value[]) {
  return (name: string, body: (value: Value) => void): void => {
    for (const value of values) test(name, () => body(value));
  };
}

export function runTests(): void {
  for (const { name, hooks, body } of tests) {
    try {
      for (const level of hooks) for (const hook of level) hook();
      body();
    } catch (error) {
      console.log(`@failed ${name}: ${error}`);
    }
  }
  console.log(`@tests ${tests.length}`);
}

class Expectation<T> {
  private isNegated = false;

  constructor(private readonly actual: T) {}

  get not(): Expectation<T> {
    this.isNegated = true;
    return this;
  }

  toBe(expected: unknown): void {
    const actual: unknown = this.actual;
    if (this.holds(actual === expected || (actual !== actual && expected !== expected))) return;
    throw new Error(`Expected ${expected}, got ${actual}`);
  }

  /** The harness compares the two. */
  toEqual<Expected>(expected: Expected): void {
    console.log("@actual");
    console.dir(this.actual, { depth: null });
    console.log("@expected");
    console.dir(expected, { depth: null });
  }

  toStrictEqual<Expected>(expected: Expected): void {
    this.toEqual(expected);
  }

  toBeNull(): void {
    this.toBe(null);
  }

  toBeDefined(): void {
    this.require(this.actual !== undefined, "toBeDefined");
  }

  toBeTruthy(): void {
    this.require(Boolean(this.actual), "toBeTruthy");
  }

  toBeFalsy(): void {
    this.require(!this.actual, "toBeFalsy");
  }

  toBeCloseTo(expected: number, digits = 2): void {
    const { actual } = this;
    let distance = typeof actual === "number" ? Math.abs(actual - expected) * 2.0 : 1.0;
    for (let digit = 0; digit < digits; digit++) distance *= 10;
    this.require(distance < 1, "toBeCloseTo");
  }

  toThrow(expected?: string | Error): void {
    const wanted = typeof expected === "string" ? expected : (expected?.message ?? "");
    let message: string | undefined;
    try {
      (this.actual as () => void)();
    } catch (error) {
      message = error instanceof Error ? error.message : `${error}`;
    }
    this.require(message?.includes(wanted) ?? false, `toThrow(${wanted}) with ${message}`);
  }

  toThrowError(expected?: string | Error): void {
    this.toThrow(expected);
  }

  private holds(isTrue: boolean): boolean {
    return isTrue !== this.isNegated;
  }

  private require(isTrue: boolean, matcher: string): void {
    if (!this.holds(isTrue)) throw new Error(`${matcher} does not hold`);
  }
}

export function expect<T>(actual: T): Expectation<T> {
  return new Expectation(actual);
}
