// Game time stands still in a pause, and nothing may wait for it.
import { Team } from "../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { pausePlugin } from "../pause/support.ts";
import { match, matchPlugin, ruleSets } from "./support.ts";

test.for(ruleSets)("%s: a survivor who was hurt just before a pause can spectate in it", (rules, { start }) => {
  const { server, world, ana, cy } = match(start, rules, [], {
    plugins: [matchPlugin("playermanagement"), pausePlugin()],
  });
  world.hurt(ana, 10);
  cy.command("sm_pause");
  server.advance(3.1);
  ana.say("!spec");
  expect([server.paused, ana.team]).toEqual([true, Team.Spectators]);
});

test("a vote in a menu outlasts the pause panel, and ends on time", ({ start }) => {
  const plugins = [matchPlugin("caster_system"), pausePlugin()];
  const { server, ana, bo, cy, eve } = match(start, "competitive", [], { plugins, game: { builtinVotes: false } });
  ana.command("sm_pause");
  server.advance(2.5);
  ana.command("sm_kickspecs");
  server.advance(5);
  for (const voter of [ana, bo]) voter.choose("Yes");
  server.advance(5);
  expect(ana).toSeePanel("Paused by Ana");
  expect(cy).toSeePanel("Kick the spectators");
  server.advance(9);
  expect([server.paused, eve.connected]).toEqual([true, false]);
  expect(cy).toSeePanel("Paused by Ana");
});
