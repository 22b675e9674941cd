import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiled } from "../../support/compile.ts";
import { failures, scenesFor, type Failure } from "./scenes.ts";

const options = (failure: Failure) => ({
  plugins: [compiled("test/codegen/unwinding/plugin.ts")],
  maxInstructions: failure === "time" ? 1_000_000 : undefined,
});

test.for(Object.keys(failures) as Failure[])("every handler runs in order after: %s", (failure, { start }) => {
  const server = start(options(failure));
  for (const { name, printed, errors } of scenesFor(failure)) {
    server.clearOutput();
    server.command(`scene ${name} ${failure}`);
    server.command("curtain");
    server.advance(1);
    const logged = server.takeErrors().map(({ message }) => message);
    expect.soft(server.console, name).toEqual([...printed, "curtain"]);
    expect.soft(logged, name).toEqual(Array(errors).fill(expect.stringMatching(failures[failure].logged)));
  }
});

test("a heap that fills again and again always has room to unwind", ({ start }) => {
  const server = start(options("hoard"));
  for (let turn = 0; turn < 30; turn++)
    expect(server.command("scene full hoard")).toMatch(/still full 1000\s+rejected/);
  expect(server.takeErrors()).toHaveLength(30);
});

test("a cleanup that times out hands the server back, and the rest follow on the next call", ({ start }) => {
  const server = start(options("time"));
  server.command("scene cleanup time");
  expect(server.command("scene hello time")).not.toContain("left");
  expect(server.command("scene hello time")).toMatch(/left cleanup\s+left outer\s+hello/);
  expect(server.takeErrors()).toHaveLength(3);
});
