import { compile } from "typepawn/compiler";
import { expect, test } from "typepawn/shim/vitest";

const hello = compile("plugins/hello/index.ts", { checkWraps: true });

test("greets a player as often as the cvar says", ({ start }) => {
  const server = start({ plugins: [hello], cvars: { sm_hello_times: 2 } });
  const ana = server.join("Ana");

  ana.command("sm_hello");

  expect(ana.console).toEqual(["Hello, Ana!", "Hello, Ana!"]);
});
