// Small helpers that most programs have.

const settings = { rounds: 1, map: "c1m1", ranked: true };
function change<K extends keyof typeof settings>(key: K, value: (typeof settings)[K]): void {
  settings[key] = value;
}
change("rounds", 2.5);
change("map", "c2m1");
console.log(settings);

function sortedBy<T>(rows: T[], key: keyof T): T[] {
  return [...rows].sort((a, b) => (a[key] < b[key] ? -1 : a[key] > b[key] ? 1 : 0));
}
const rows = [
  { name: "Odo", kills: 2, afk: false },
  { name: "Mira", kills: 10, afk: true },
];
console.log(sortedBy(rows, "name")[0].name, sortedBy(rows, "kills")[0].name);

class Emitter<Events extends Record<string, unknown[]>> {
  private readonly handlers: { [Name in keyof Events]?: ((...args: Events[Name]) => void)[] } = {};

  on<Name extends keyof Events>(name: Name, handler: (...args: Events[Name]) => void): void {
    (this.handlers[name] ??= []).push(handler);
  }

  emit<Name extends keyof Events>(name: Name, ...args: Events[Name]): void {
    for (const handler of this.handlers[name] ?? []) handler(...args);
  }
}
const events = new Emitter<{ kill: [string, number]; end: [] }>();
events.on("kill", (name, damage) => console.log(name, damage));
events.on("end", () => console.log("end"));
events.emit("kill", "Mira", 12);
events.emit("end");

const span = (from: number, to = from + 1): string => `${from}..${to}`;
const count = (...ends: [number] | [number, number]): number => ends.length;
const ranges: ([number] | [number, number])[] = [[1], [2, 5]];
for (const range of ranges) console.log(count(...range));
const viaRow = <Row extends unknown[]>(row: Row, use: (...row: Row) => string): string => use(...row);
console.log(ranges.map((range) => viaRow(range, span)));

for (const text of ["a b&c=ü/€😀", "-_.!~*'()%", ""]) {
  console.log(
    encodeURIComponent(text),
    decodeURIComponent(encodeURIComponent(text)),
    encodeURIComponent(text.length > 0),
  );
}
for (const text of ["%", "%4", "%zz", "%C3", "%c3%bc", "%ED%A0%80", "%C0%80", "%EF%BF%BD"]) {
  try {
    console.log(decodeURIComponent(text));
  } catch (error) {
    console.log(`${error}`);
  }
}

// A default applies to a value that TypeScript wrongly believes to be there.
const orOne = (amount = 1): number => amount;
const chain: { next?: { size: number } } = {};
const unlink = (): void => void (chain.next = undefined);
chain.next ??= { size: 5 };
unlink();
console.log(orOne(chain.next?.size));
