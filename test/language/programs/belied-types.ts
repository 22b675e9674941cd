// Values that are not what TypeScript believes, where the outcome is exactly Node's.
function attempt(work: () => string | number | boolean): void {
  try {
    console.log(work());
  } catch (error) {
    console.log(error instanceof Error ? error.name : "?");
  }
}

type Phase = { kind: "counting"; left: number } | { kind: "paused"; by: string };
let phase: Phase | null = null;
function enter(next: Phase | null): void {
  phase = next;
}
function retested(next: Phase | null): string {
  enter({ kind: "counting", left: 3 });
  if (phase?.kind !== "counting") return "never";
  enter(next);
  if (next === null) {
    const copy = phase;
    console.log(!copy);
  }
  return `${phase?.kind} ${phase?.left ?? "none"} ${phase.kind === "counting"}`;
}
attempt(() => retested({ kind: "paused", by: "Mira" }));
attempt(() => retested({ kind: "counting", left: 1 }));
attempt(() => retested(null));

let mixed: string | number = "text";
const swap = (): void => void (mixed = 5);
swap();
console.log(mixed === "text", !mixed, `${mixed}`);

interface Fish {
  swim: () => string;
}
const isFish = (pet: Fish | { wings: number }): pet is Fish => (pet as Fish).swim !== undefined;
console.log(isFish({ swim: () => "" }), isFish({ wings: 2 }));

const settings = {} as { name: string; limit: number; isOn: boolean; tags: string[] };
console.log(settings.name ?? "unnamed", settings.limit ?? 8, settings.isOn ? 1 : 0, typeof settings.tags);
console.log(settings.limit || 9, settings.name || "none");
attempt(() => settings.tags.length);
(settings.tags ??= []).push("a");
const counts = {} as Record<"a" | "b", number>;
for (const key of ["a", "b", "a"] as const) counts[key] = (counts[key] ?? 0) + 1;
console.log(settings.tags.join(), counts.a, counts.b);

class Link {
  next: Link = null as unknown as Link;
  weight!: number;
}
let head: Link = undefined as unknown as Link;
const holder: { link: Link } = { link: null as unknown as Link };
console.log(!head, holder.link === null, new Link().next === null, new Link().weight === undefined);
head = new Link();
attempt(() => (head.next.weight = 1));

class Lease {
  notes = ["new"];
  constructor(public owner: Link) {}
  end(): void {
    this.owner = null as unknown as Link;
    this.notes = undefined as unknown as string[];
  }
}
let lease = new Lease(head);
lease.end();
console.log(lease.owner === null, !lease.notes);
attempt(() => lease.notes.push("late"));
lease = null as unknown as Lease;
console.log(lease === null);
attempt(() => lease.notes.length);

class Base {
  constructor() {
    console.log(this.describe());
  }
  describe(): string {
    return "";
  }
}
class Heir extends Base {
  names = ["a"];
  size = 4;
  override describe(): string {
    return this.names ? this.names.join() : `unset ${this.size ?? "too"}`;
  }
}
console.log(new Heir().describe());

const readLate = (): number => late;
attempt(readLate);
attempt(() => (late = 2));
let late = 1;
attempt(readLate);
let unset: number;
attempt(() => `${unset}`);
unset = late;

function jumpsPast(way: number): number {
  switch (way) {
    case 0:
      let total = 1;
    // falls through
    case 1:
      return ((): number => (total = 5) + total)();
  }
  return 0;
}
attempt(() => jumpsPast(0));
attempt(() => jumpsPast(1));

const nothing: never[] = [];
const sizes: readonly number[] = nothing;
const labels: readonly string[] = nothing;
console.log(sizes.length, labels.length);

// TypeScript keeps only the widest member of each of these unions.
function throwing(): never {
  throw new RangeError();
}
const saying = (text: string) => () => text;
for (const work of [saying("a"), throwing]) attempt(work);
interface Named {
  name: string;
}
const wide = new Map<number, Named>([[1, { name: "wide" }]]);
const tall = new Map([[1, { height: 2, name: "tall" }]]);
for (const table of [wide, tall]) console.log(table.get(1)!.name);

class Restless {
  toString(): string {
    if (restless.length < 3) restless.push(this, this);
    else restless.length = 1;
    return "r";
  }
}
const restless: Restless[] = [new Restless()];
console.log(restless.join(), restless.join());
