import { expect, test } from "vitest";
import { Question } from "../../codegen/replay/answer.ts";
import { Diverged, Journal } from "../../codegen/replay/journal.ts";

/** `pass` runs some work in a pass of its own, and gives the names of all that was worked out or had an effect. */
function setUp() {
  const journal = new Journal(true);
  const questions: Record<string, Question<string>> = {};
  let log: string[] = [];
  const ask = (name: string, work: () => unknown = () => 0, given: unknown[] = []) =>
    journal.ask((questions[name] ??= new Question()), () => (log.push(name), work(), name), given);
  const effect = (name: string) => journal.effect(() => log.push(name));
  const pass = (work: () => unknown) => {
    log = [];
    journal.beginPass();
    work();
    return log.join(" ");
  };
  return { journal, ask, effect, pass };
}

test("a replay repeats the effects in their order, and those of what is asked twice only once", () => {
  const { ask, effect, pass } = setUp();
  const inner = () => ask("inner", () => effect("2"));
  const outer = () => ask("outer", () => [effect("1"), inner(), effect("3")]);
  expect(pass(outer)).toBe("outer 1 inner 2 3");
  expect(pass(outer)).toBe("1 2 3");
  expect(pass(() => [inner(), outer()])).toBe("2 1 3");
});

test("work is done again if what it asked has assumed something that no longer holds, and both answers are kept", () => {
  const { journal, ask, pass } = setUp();
  let setting = 1;
  const outer = () => ask("outer", () => [ask("same"), ask("inner", () => journal.observe(() => setting))]);
  pass(outer);
  setting = 2;
  expect(pass(outer)).toBe("outer inner");
  setting = 1;
  expect(pass(outer)).toBe("");
});

test("what depends on its pass is never replayed, nor what asks it, nor a cycle", () => {
  const { journal, ask, pass } = setUp();
  let depth = 0;
  const cycle = (): unknown => ask("cycle", () => depth++ % 2 === 0 && cycle());
  const all = () => [ask("outer", () => ask("inner", () => journal.dependOnPass())), cycle()];
  pass(all);
  expect(pass(all)).toBe("outer inner cycle cycle");
});

test("one who got the answer for what another had given is replayed only after that other", () => {
  const { ask, pass } = setUp();
  const [first, second] = ["first", "second"].map((name) => () => ask(name, () => ask("shared", undefined, [name])));
  pass(() => [first(), second()]);
  expect(pass(() => [first(), second()])).toBe("");
  expect(pass(() => [second(), first()])).toBe("second shared first");
});

test("nothing is kept of a pass that was stopped, and changes are undone before the next", () => {
  const { journal, ask, pass } = setUp();
  let isUndone = false;
  pass(() => [ask("work"), journal.undoAfterPass(() => (isUndone = true)), journal.stop()]);
  expect(pass(() => ask("work"))).toBe("work");
  expect(isUndone).toBe(true);
});

test("a replay whose own effect changes a later answer gives up, and is not tried again", () => {
  const { journal, ask, pass } = setUp();
  let interferes = false;
  const outer = () =>
    ask("outer", () => [
      journal.effect(() => interferes && ask("shared", undefined, [2])),
      ask("shared", undefined, [1]),
    ]);
  pass(outer);
  interferes = true;
  expect(() => pass(outer)).toThrow(Diverged);
  expect(pass(outer)).toBe("outer");
});
