// What the programs of the unsound grammar import. Each step of a program prints one line.

function failure(error: unknown): string {
  return error instanceof SyntaxError ? "tripped" : "error";
}

export function now(id: number, step: () => string): void {
  try {
    console.log(`${id} ${step()}`);
  } catch (error) {
    console.log(`${id} ${failure(error)}`);
  }
}

export function later(id: number, milliseconds: number, step: () => string): void {
  setTimeout(() => now(id, step), milliseconds);
}

export function begin(id: number, step: () => Promise<string>): void {
  step().then(
    (text) => console.log(`${id} ${text}`),
    (error) => console.log(`${id} ${failure(error)}`),
  );
}

export function wait(milliseconds: number): Promise<void> {
  return new Promise<void>((go) => setTimeout(go, milliseconds));
}

export function trip(way: number): void {
  const rows = [{ id: 1 }];
  if (way === 0) throw new SyntaxError("tripped");
  rows[way - 1].id++;
}

export function echo<T>(value: T): T {
  return value;
}

export class Box<T> {
  constructor(public value: T) {}

  put(value: T): void {
    this.value = value;
  }
}
