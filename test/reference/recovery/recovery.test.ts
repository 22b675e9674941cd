// Node has no error that ends one callback, so here the shim and SourceMod are compared with each other.
import { expect, test } from "vitest";
import { describeError, startServer } from "../../../lib/shim/index.ts";
import { compiled } from "../../support/compile.ts";
import { isLogLine, withRealServer } from "../support/index.ts";

const troubles = ["index", "inside", "divide", "round", "throw", "heap", "release", "stack"];
const commands = [...troubles.flatMap((name) => (name === "heap" ? name : [name, "none"])), "later"].map(
  (name) => `trouble_${name}`,
);

/** An error's message, and the first frames of its trace. */
function summary(error: string): string {
  // Whether the runtime or the VM notices first depends on a few bytes of stack. SourceMod's interpreter may blame its heap.
  if (/^(Calls are nested too deeply|Not enough space on the (stack|heap))/.test(error)) return "out of stack";
  return [error.split("\n")[0], ...(error.match(/Line \d+, \S+/g) ?? []).slice(0, 4)].join(" | ");
}

test.each(["builtin", "spcomp"] as const)("errors end the same callbacks, by the %s route", async (compiler) => {
  const { smx } = compiled("test/reference/recovery/troubled.ts", { compiler });
  const shim = startServer({ plugins: [{ name: "troubled", smx }] });
  for (const command of commands) shim.command(command);
  shim.advance(2);
  const expected = {
    printed: shim.console,
    errors: shim.errors.map((error) => summary(describeError(error).replace("troubled.smx: ", ""))),
  };
  shim.close();
  expect(expected.printed.filter((line) => line === "<2>")).toHaveLength(8);
  expect(expected.printed.at(-1)).toBe("finished");
  expect(expected.errors.length).toBeGreaterThan(10);

  await withRealServer({}, async (server) => {
    await server.load("troubled", smx);
    const start = server.output.length;
    for (const command of commands) await server.command(command);
    await server.waitFor(/^finished/);
    const printed = server.output.slice(start).filter((line) => !isLogLine(line));
    const errors = server.errors().join("\n").split("Exception reported: ").slice(1);
    expect({ printed, errors: errors.map(summary) }).toEqual(expected);
  });
});
