import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { compile, compileAll, type CompiledPlugin } from "../../../codegen/compile.ts";
import { runPlugin } from "../../../lib/shim/index.ts";
import { project } from "../../codegen/support.ts";
import { HeapCheck, runChecked } from "./heap-check.ts";

describe("programs that once corrupted the heap", () => {
  const outcomes: Record<string, [output: string, line?: number]> = {
    "enum-falls-off-switch": ["muted 4, casters 9\n"],
    "gone-after-test": ["kick 7, admins 3\n"],
    "narrower-method-parameter": ["hurt 3\n", 18],
    "union-changed-after-test": ["paused by Mira\n", 8],
    "used-before-set": ["1 2 0\n"],
    "widened-collection": ["Mira has 250\n", 20],
  };
  const folder = join(import.meta.dirname, "cases");
  const files = readdirSync(folder).map((file) => join(folder, file));
  const checks: HeapCheck[] = [];
  let plugins: CompiledPlugin[];
  beforeAll(() => {
    plugins = compileAll(files, { onLinked: (program, memory) => checks.push(new HeapCheck(program, memory)) });
  });

  it.for(files.map((file, index) => [basename(file, ".ts"), index] as const))("%s", ([name, index]) => {
    const { output, errorLog, flaw } = runChecked(plugins[index].smx, checks[index]);
    const [expected, line] = outcomes[name];
    expect({ output, flaw }).toEqual({ output: expected, flaw: undefined });
    if (line) expect(errorLog.join("\n")).toMatch(placeIn(name, line));
    else expect(errorLog).toEqual([]);
  });
});

/** As a stack frame in SourceMod's log, or as the place of an error that was thrown on. */
function placeIn(name: string, line: number) {
  return new RegExp(`Line ${line}, \\S*${name}\\.ts|${name}\\.ts:${line}\\b`);
}

describe("an error names its line", () => {
  const faults = {
    "a stale narrowing": "let s: string | null = 'a'; const f = () => { s = null; }; f(); use(s.length);",
    "a stale key": "let k: 'a' | 'b' = 'a'; const f = () => { k = 'b'; }; f(); use({ a: 1, b: 2 }[k]);",
    "a field that super's callback reads":
      "class A { constructor(f: () => void) { f(); } } class B extends A { s = seat; constructor() { super(() => use(this.s.id)); } } new B();",
    "a base class that was never constructed":
      "class A { s = seat; } class B extends A { constructor() { if (id(false)) super(); } } use(new B().s.id);",
    "functions of another list":
      "use((id<(() => Seat)[] | (() => string)[]>([() => 'x'].slice()) as (() => Seat)[])[0]().id);",
    "a cast to a subclass": "use((id<Seat>(new Seat()) as Captain).budget);",
    "a cast from unknown": "use((id<unknown>(70000) as Seat).id);",
    "a cast to another array": "use((id<number[] | string[]>(id<number[]>([])) as string[]).push('x'));",
    "a cast to never": "use(id<Seat>(id<string>('x') as never).id);",
    "an array taken for a tuple": "use((id<number[]>([1]) as [number, number])[1]);",
    "a native's cell taken for an object": "use((GetTime() as unknown as Seat).id);",
    "a native's cell taken for a string": "use((GetTime() as unknown as string).length);",
    "a Set taken for a Map":
      "use((id<Set<Seat> | Map<Seat, Seat>>(new Set([seat])) as Map<Seat, Seat>).get(seat)!.id);",
    "a function of another result": "use((id<unknown>(() => 'x') as () => Seat)().id);",
    "a field of another type": "use((id<unknown>({ name: 70000 }) as { name: string }).name.length);",
    "a function that is said never to return":
      "const f = (): never => { switch (id<0>(1 as 0)) { case 0: throw 1; } }; f();",
    "what an exhaustive test left over": "const left: never = id<string>('x') as never; use(id<Seat>(left).id);",
    "one empty array under two layouts":
      "const e: never[] = []; const n: number[] = e; n.push(70000); const s: Seat[] = e; use(s[0].id);",
  };
  const header = [
    'import { GetTime } from "typepawn/sourcemod";',
    "class Seat { id = 1; } class Captain extends Seat { budget = 2; } const seat = new Seat();",
    "function id<T>(value: T): T { return value; } function use(value: number): void { console.log(value); }",
  ];

  it("for each way to belie a type", () => {
    const steps = Object.values(faults).map((code, index) => `setTimeout(() => { ${code} }, ${100 * (index + 1)});`);
    const { output, errors } = runPlugin(compile(project([...header, ...steps].join("\n"))).smx);
    const lines = errors.map(({ trace }) =>
      Number(/Line (\d+), main\.ts/.exec(trace.join("\n").replace(/.*main\.ts::(id|use)$/gm, ""))?.[1]),
    );
    const names = Object.keys(faults);
    expect(lines.map((line) => names[line - header.length - 1])).toEqual(names);
    expect(output).toBe("");
  });

  it("for a variable of a module that has not run yet", () => {
    const entry = project({
      "main.ts": 'import { add } from "./early";\nexport const names: string[] = [];\nadd();',
      "early.ts": 'import { names } from "./main";\nexport function add(): void {\n  names.push("a");\n}\nadd();',
    });
    const log = runPlugin(compile(entry).smx).errorLog.join("\n");
    expect(log).toContain("Cannot access 'names' before initialization");
    expect(log).toMatch(placeIn("early", 3));
  });
});

it("leaves out the checks that cannot fail", () => {
  const source = `
    import { RegServerCmd, Action, GetTime } from "typepawn/sourcemod";
    class Seat { next: Seat | null = null; name?: string; constructor(readonly id: number) {} }
    const seats: Seat[] = [new Seat(1)];
    let chosen: Seat | undefined;
    RegServerCmd("choose", () => {
      if (chosen && chosen.next) console.log(chosen.next.id);
      for (let seat: Seat | null = seats[0]; seat !== null; seat = seat.next) {
        const { name } = seat;
        if (name && GetTime() > 0 && seat.id > 0) console.log(name.length);
        chosen = seat;
      }
      LAST
      return Action.Plugin_Handled;
    });`;
  const checksIn = (last: string) =>
    compile(project(source.replace("LAST", last))).sourcePawn.match(
      /(?<=ts__string.*)(Expected \w+|before initialization)/g,
    );
  expect(checksIn("")).toBeNull();
  expect(checksIn("if (chosen) console.log(GetTime(), chosen.id);")).toEqual(["Expected Seat"]);
});
