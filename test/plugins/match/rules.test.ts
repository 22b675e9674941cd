import { l4d2Game } from "../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { matchPlugin } from "./support.ts";

const rework = { "cfg/generalfixes.cfg": "" };

test.for([
  ["a plain server", {}, "classic", 5],
  ["Competitive-Rework", rework, "competitive", 3],
  [
    "Competitive-Rework, if the owner says so,",
    { ...rework, "cfg/server.cfg": "l4d_ready_rules classic" },
    "classic",
    5,
  ],
] as const)("%s with %j has %s rules, also after a reload", ([, files, rules, delay], { start }) => {
  const server = start({ game: l4d2Game(), plugins: [matchPlugin("playermanagement"), matchPlugin("readyup")], files });
  const settings = () => [server.cvar("l4d_ready_rules").string, server.cvar("l4d_ready_delay").int];
  expect(settings()).toEqual([rules, delay]);
  server.command("sm plugins unload_all; sm plugins load readyup");
  expect(settings()).toEqual([rules, delay]);
});
