// Casts and narrowings that are true, and must pass their checks.
function attempt(work: () => string | number | boolean | undefined): void {
  console.log(work());
}
type Result<T> = { ok: true; value: T } | { ok: false; error: string };
const ok = <T>(value: T): Result<T> => ({ ok: true, value });
function unwrap<T>(result: Result<T>, fallback: T): T {
  return result.ok ? result.value : fallback;
}
attempt(() => `${unwrap(ok(1), 2)} ${unwrap({ ok: false, error: "e" }, "none")} ${unwrap(ok([0.5]), [])[0]}`);

interface Animal {
  name: string;
}
interface Dog extends Animal {
  tricks: string[];
}
const dogs: Dog[] = [{ name: "Rex", tricks: [] }];
const animals: Animal[] = dogs;
const spot: Dog = { name: "Spot", tricks: ["sit"] };
animals.push(spot);
const isDog = (animal: Animal): animal is Dog => "tricks" in animal;
attempt(() =>
  [...animals, { name: "Tom" }]
    .filter(isDog)
    .map((dog) => dog.tricks.length)
    .join(),
);
attempt(() => `${dogs[1].tricks[0]} ${(animals as Dog[])[0].name} ${animals.find(isDog)?.tricks.length}`);

interface Events {
  hurt: { damage: number };
  said: { text: string };
}
const listeners = new Map<keyof Events, ((payload: unknown) => void)[]>();
function on<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): void {
  listeners.set(name, [...(listeners.get(name) ?? []), listener as (payload: unknown) => void]);
}
on("hurt", ({ damage }) => console.log(damage));
on("said", (said) => console.log(said.text));
for (const listener of listeners.get("hurt")!) listener({ damage: 4 });
for (const listener of listeners.get("said")!) listener({ text: "hi" });

const store = new Map<string, unknown>();
store
  .set("dog", spot)
  .set("count", 70000)
  .set("on", true)
  .set("run", () => "ran");
const stored = <T>(key: string): T => store.get(key) as T;
attempt(() => `${stored<Animal>("dog").name} ${stored<number>("count")} ${stored<boolean>("on")}`);
attempt(() => `${stored<() => string>("run")()} ${stored<string | undefined>("none")}`);

function first(list: number[]): number;
function first(list: string): string;
function first(list: number[] | string): number | string {
  return typeof list === "string" ? list[0] : list[0];
}
attempt(() => first([3]) + first("ab").length);

function total(values: number[] | string[]): number {
  const isNumbers = (list: number[] | string[]): list is number[] => list === sizes;
  return isNumbers(values) ? values.push(1) : values.push("a");
}
const sizes: number[] = [];
const words: string[] = [];
attempt(() => `${total(sizes)} ${total(words)} ${total(sizes)} ${sizes.join()} ${words.join()}`);

const state = { ids: [], names: [] };
const view: { ids: number[]; names: string[] } = state;
view.ids.push(40000);
view.names.push("n");
attempt(() => `${view.ids[0]} ${view.names[0]} ${state.ids.length}`);

const pair: [string, number, boolean?] = ["a", 1];
attempt(() => `${pair.join()} ${pair[0].length + pair[1]} ${pair[2]}`);
const [head, ...tail] = "a b c".split(" ") as [string, string, string];
attempt(() => head + tail[1]);

abstract class Shape {
  protected readonly label: string;
  private area: float;
  readonly grow = (): float => (this.area *= 2);
  constructor(isRound: boolean) {
    if (isRound) this.label = "round";
    else this.label = "flat";
    this.area = 1.5;
  }
  abstract sides: number;
}
class Square extends Shape {
  sides = 4;
  corner: { x: number } = { x: 1 };
  show(): string {
    return `${this.label} ${this.grow()} ${this.sides || 9} ${this.corner?.x < 3} ${this.sides ?? 0}`;
  }
}
const shapes: Shape[] = [new Square(false)];
attempt(() => shapes.map((shape) => (shape instanceof Square ? shape.show() : "")).join());

let level: number;
let ratio: float;
const reset = (): void => void ([level, ratio] = [1, 0.5]);
reset();
attempt(() => `${++level < 3} ${(ratio += 1)} ${{ level }.level + 1} ${Math.max(level, 1)}`);

const key = "name" as keyof Dog;
const chosen: "name" | "tricks" = "name";
attempt(() => `${spot[key]} ${spot[chosen].length}`);
const options: { retries?: number; mode?: "fast" } = {};
const plain = { retries: 2 };
attempt(() => [options, plain].map((each: typeof options) => each.mode ?? each.retries ?? 0).join());

async function load(isCached: boolean): Promise<Animal> {
  return isCached ? spot : Promise.resolve(dogs[0]);
}
const [cached, fresh] = await Promise.all([load(true), load(false) as Promise<Dog>]);
console.log(cached.name, fresh.tricks.length);
await Promise.reject(new RangeError("late")).catch((error) => console.log(error.message));

export {};
