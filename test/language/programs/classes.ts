abstract class Shape {
  static made = 0;
  static readonly unit = "cm";
  readonly id = ++Shape.made;

  constructor(protected readonly name: string) {}

  abstract get area(): number;

  describe(): string {
    return `${this.name}#${this.id} ${this.area}${Shape.unit}`;
  }

  static larger(a: Shape, b: Shape): Shape {
    return a.area >= b.area ? a : b;
  }
}

class Rectangle extends Shape {
  constructor(
    public width: number,
    public height = 2,
    name = "rectangle",
  ) {
    super(name);
  }

  get area(): number {
    return this.width * this.height;
  }
}

class Square extends Rectangle {
  #changes = 0;

  constructor(side: number) {
    super(side, side, "square");
  }

  get side(): number {
    return this.width;
  }

  set side(value: number) {
    this.width = this.height = value;
    this.#changes++;
  }

  override describe(): string {
    return `${super.describe()} after ${this.#changes} changes`;
  }

  override toString(): string {
    return `[${this.side}]`;
  }
}

const square = new Square(3);
square.side += 2;
const shapes: Shape[] = [new Rectangle(4), square];
for (const shape of shapes) console.log(shape.describe(), shape instanceof Square, shape instanceof Rectangle);
console.log(Shape.larger(shapes[0], square) === square, Shape.made, `${square}`);

class Stack<T> {
  private readonly items: T[] = [];

  push(item: T): this {
    this.items.push(item);
    return this;
  }

  pop(): T | undefined {
    return this.items.pop();
  }

  map<U>(change: (item: T) => U): Stack<U> {
    const result = new Stack<U>();
    for (const item of this.items) result.push(change(item));
    return result;
  }
}
const stack = new Stack<number>().push(1).push(3);
console.log(stack.map((n) => n / 2).pop(), stack.map((n) => `<${n}>`).pop(), stack.pop(), stack.pop(), stack.pop());

interface Sized {
  area: number;
}
const sized: Sized[] = [{ area: 1 }, square];
console.log(sized.map(({ area }) => area).join());

class Link {
  next: Link | null = null;
  readonly show = (): string => `${this.value}${this.next ? `>${this.next.show()}` : ""}`;

  constructor(readonly value: number) {}
}
const head = new Link(1);
head.next = new Link(2);
const { show } = head;
console.log(show(), head.next.next?.value ?? "end");
