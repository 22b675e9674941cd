// Where objects, holes and generators differ from Node, and that a plugin without them pays nothing.
import { expect, test } from "vitest";
import { runPlugin } from "../../lib/shim/index.ts";
import { compiledSource } from "../support/compile.ts";

test("what is missing is an error where it is taken for a value", () => {
  const source = `
    const counts: Record<string, number> = {};
    const [holes, words] = [new Array<number>(2), new Array<string>(2)];
    const row = { id: 1 };
    const open: Record<string, unknown> = row;
    const list: unknown = holes;
    const attempts = [
      () => counts["100%"] + 1,
      () => counts[7]++,
      () => holes[0] + 1,
      () => words[1].length,
      () => { const [, second] = "a".split(" "); return second.length; },
      () => delete open.id,
      () => (open.id = "one"),
      () => Array.isArray(list) && list.length,
      () => "toString" in counts,
    ];
    for (const attempt of attempts) {
      try { console.log(String(attempt())); } catch (error) { console.log(String(error)); }
    }
    console.log(row.id);`;
  const { output, errorLog } = runPlugin(compiledSource(source).smx);
  expect(errorLog).toEqual([]);
  expect(output.trimEnd().split("\n")).toEqual([
    'RangeError: The object has no key "100%"',
    "RangeError: The object has no key 7",
    "TypeError: An element of the array has not been given a value",
    "TypeError: Expected string, but the value is of another type",
    "TypeError: Expected string, but the value is undefined",
    "TypeError: Cannot delete id, which the object was made to have",
    expect.stringMatching(/^TypeError: /),
    "TypeError: Expected Array<unknown>, but the value is of another type",
    "false",
    "1",
  ]);
});

test("after a native's error in a generator, its finally and its loop's run, and it is done", () => {
  const source = `
    import { GetClientTeam } from "typepawn/sourcemod";
    function* teams() {
      try { yield 0; yield GetClientTeam(-5); } finally { console.log("inner"); }
    }
    const all = teams();
    setTimeout(() => {
      try { for (const team of all) console.log(team); } finally { console.log("outer"); }
    }, 100);
    setTimeout(() => console.log(all.next().done), 300);`;
  const { output, errors } = runPlugin(compiledSource(source).smx);
  expect(output).toBe("0\ninner\nouter\ntrue\n");
  expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining("-5")]);
});

test("objects have no table, and arrays no test for holes, until the plugin could tell", () => {
  const base = `
    interface Vote { yes: number; reason?: string }
    const votes: Vote[] = [{ yes: 1 }];
    const sizes = [1];
    for (const vote of votes) vote.reason = "r" + sizes[vote.yes - 1];
    console.log({ ...votes[0] }.reason, Object.keys({ a: 1 }).join());`;
  const extras = /Table|emptyElement/;
  expect(compiledSource(base).sourcePawn).not.toMatch(extras);
  const { sourcePawn } = compiledSource(
    `${base} console.log(Object.keys(votes[0]).join(), new Array<number>(1).length);`,
  );
  expect([/Table/.test(sourcePawn), /emptyElement/.test(sourcePawn)]).toEqual([true, true]);
});
