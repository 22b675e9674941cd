import { expect, test } from "../../../lib/shim/vitest.ts";
import { fixture } from "./support.ts";

test.for([
  [false, ["frame", "tick 1", "tick 2", "same map", "on first"]],
  [true, ["frame", "tick 1", "tick 2", "on second"]],
] as const)("timers, with a map change: %s", ([change, lines], { start }) => {
  const server = start({ plugins: [fixture("timers")], map: "first" });
  server.command("start_timers");
  server.advance(1.5);
  if (change) server.changeLevel("second");
  server.advance(10);
  expect(server.console).toEqual(lines);
});

test("a repeating timer can replace itself, and goes on after an error", ({ start }) => {
  const server = start({ plugins: [fixture("timers")] });
  server.command("start_relay");
  server.advance(20);
  expect(server.takeErrors().map(({ message }) => message)).toEqual([expect.stringContaining("outside an array")]);
  expect(server.console).toEqual(["first", "bystander", "step 1", "done false"]);
  expect(server.timers.count).toBe(0);
});
