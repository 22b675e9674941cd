class Refusal extends Error {
  constructor(
    message: string,
    readonly code: number,
  ) {
    super(message);
    this.name = "Refusal";
  }
}

function check(n: number): number {
  if (n < 0) throw new Refusal("negative", n);
  if (n === 0) throw new RangeError("zero");
  if (n === 1) throw "just text";
  return n;
}

for (const n of [-5, 0, 1, 2]) {
  try {
    console.log("got", [n].map(check)[0] + 1);
  } catch (error) {
    if (error instanceof Refusal) console.log(`${error}`, error.code);
    else console.log(error instanceof Error ? `${error.name}/${error.message}` : String(error));
  } finally {
    console.log("after", n);
  }
}

function layered(): string {
  let trail = "";
  try {
    try {
      check(0);
    } catch (error) {
      trail += "caught ";
      throw new Error("wrapped", { cause: error });
    } finally {
      trail += "cleaned ";
    }
  } catch (error) {
    if (error instanceof Error && error.cause instanceof RangeError) return trail + error.message;
  }
  return "not reached";
}
console.log(layered());

class Resource {
  constructor(private readonly name: string) {
    console.log("open", name);
  }

  [Symbol.dispose](): void {
    console.log("close", this.name);
  }
}

function work(n: number): number {
  using _outer = new Resource("outer");
  using _absent = n > 100 ? new Resource("never") : null;
  for (let turn = 0; turn < 2; turn++) {
    using _inner = { [Symbol.dispose]: () => console.log("close inner", turn) };
    if (turn === 0) continue;
    return check(n);
  }
  return -1;
}
console.log(work(5));
try {
  work(0);
} catch {
  console.log("failed");
}

search: for (let row = 0; row < 3; row++) {
  let column = 0;
  do {
    if (column > row) continue search;
    if (row === 2) break search;
    switch (column) {
      case 0:
        console.log("first");
      // falls through
      default:
        console.log(row, column);
    }
  } while (++column < 3);
}
