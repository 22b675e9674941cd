interface Options {
  name: string;
  retries?: number;
  delay?: float;
  onDone?: (result: string) => void;
}

function run({ name, retries = 3, delay, onDone }: Options): void {
  console.log(name, retries, delay ?? "no delay");
  onDone?.(name);
}
const defaults: Options = { name: "base", retries: 0 };
run(defaults);
run({ ...defaults, name: "copy", delay: 0.5, onDone: (result) => console.log("done", result) });
run({ name: "bare" });
defaults.delay ??= 2;
defaults.retries ||= 9;
console.log(defaults.delay, defaults.retries);

type Action = { kind: "move"; x: number; y: number } | { kind: "say"; text: string } | { kind: "quit" };
function describe(action: Action): string {
  switch (action.kind) {
    case "move":
      return `to ${action.x},${action.y}`;
    case "say":
      return action.text;
    default:
      return action.kind;
  }
}
const actions: Action[] = [{ kind: "move", x: 1, y: 2 }, { text: "hello", kind: "say" }, { kind: "quit" }];
console.log(actions.map(describe).join("; "), actions.filter((action) => "text" in action).length);

type Result<T> = { ok: true; value: T } | { ok: false; error: string };
function half(n: number): Result<number> {
  return n % 2 === 0 ? { ok: true, value: n >> 1 } : { ok: false, error: `${n} is odd` };
}
for (const result of [half(4), half(5)]) console.log(result.ok ? result.value : result.error);

interface Tree {
  value: number;
  left?: Tree;
  right?: Tree;
}
function insert(tree: Tree | undefined, value: number): Tree {
  if (!tree) return { value };
  if (value < tree.value) tree.left = insert(tree.left, value);
  else tree.right = insert(tree.right, value);
  return tree;
}
const list = (tree?: Tree): number[] => (tree ? [...list(tree.left), tree.value, ...list(tree.right)] : []);
console.log(list([4, 2, 9, 1, 7].reduce<Tree | undefined>(insert, undefined)).join());

const counter = {
  count: 0,
  bump(by = 1): number {
    return (this.count += by);
  },
  get double(): number {
    return this.count * 2;
  },
};
console.log(counter.bump(), counter.bump(4), counter.double);

const { x, ...remaining } = { x: 1, y: "two", z: 3.5 };
const wide = { extra: true, name: "wide" };
const named: { name: string }[] = [wide, defaults];
console.log(x, remaining.y, remaining.z, named.map(({ name }) => name).join());

function show(value: unknown): string {
  if (typeof value === "string") return `"${value}"`;
  if (typeof value === "number" || typeof value === "boolean") return `${value}`;
  return value === null ? "null" : value instanceof Error ? value.message : typeof value;
}
console.log(["a", 1, 2.5, true, null, undefined, new Error("e"), show, wide].map(show).join());

function firstOf<T>(items: readonly T[], fallback: T): T {
  return items.length > 0 ? items[0] : fallback;
}
console.log(firstOf([], 2.5), firstOf(["x"], "y"), firstOf([wide], wide).extra);

function copyOf<T extends object>(value: T): T {
  return { ...value };
}

function numbered<T extends object>(rest: T): { serial: number } & T {
  return copyOf({ serial: 7, ...rest });
}

const numberedCrate = numbered({ label: "crate" });
console.log(numberedCrate.serial, numberedCrate.label);

// Each instance compiles the arms that are meant for the other types.
const shout = (text: string): string => text.toUpperCase();
function render<T>(value: T): string {
  if (typeof value === "string") return shout(value);
  if (typeof value === "number") return `${value * 2}`;
  if (typeof value === "boolean") return value ? "yes" : "no";
  return Array.isArray(value) ? `${value.length} items` : value ? "something" : "nothing";
}
console.log(render("a"), render(4), render(0.25), render(false), render([1, 2]), render({ x: 1 }), render(undefined));
console.log(
  render(() => 1),
  render(null),
  render(new Map<string, number>()),
);
const [, ...nothingLeft] = [1];
console.log(nothingLeft.join(), [undefined, undefined].join("-"), [null].join());
