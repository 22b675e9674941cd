import { Team, ZombieClass } from "../../../lib/shim/games/l4d2/index.ts";
import { VoteScreen } from "../../../lib/shim/games/l4d2/votes.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { type Match, match, ruleSets } from "./support.ts";

test.for(["sm_spectate", "sm_spec", "sm_s"])(
  "%s moves the caller, announced once in 7 seconds",
  (command, { start }) => {
    const { server, ana, bo } = match(start, "classic", ["playermanagement"]);
    ana.command(`${command}; jointeam 2; ${command}`);
    expect([ana.team, bo.chat]).toEqual([Team.Spectators, ["[Teams] Ana is now spectating."]]);
    server.advance(7.2);
    ana.command(`jointeam 2; ${command}`);
    expect(bo.chat).toHaveLength(2);
  },
);

test("cvars silence spectating, or turn it off", ({ start }) => {
  const { server, ana, bo } = match(start, "competitive", ["playermanagement"]);
  server.command("l4d_pm_supress_spectate 1");
  ana.command("sm_s");
  server.command("sm_allow_spectate_command 0");
  bo.command("sm_s");
  expect([ana.team, bo.team, bo.chat]).toEqual([Team.Spectators, Team.Survivors, []]);
});

test.for([
  ["classic", "a ghost", ZombieClass.Hunter, true, [Team.Spectators, 1]],
  ["competitive", "a ghost", ZombieClass.Hunter, true, [Team.Spectators, 0]],
  ["competitive", "a hunter", ZombieClass.Hunter, false, [Team.Spectators, 1]],
  ["classic", "a tank", ZombieClass.Tank, false, [Team.Spectators, 0]],
  ["competitive", "a tank", ZombieClass.Tank, false, [Team.Infected, 0]],
] as const)("%s: the team and the deaths of %s who spectates", ([rules, , zombieClass, ghost, outcome], { start }) => {
  const { server, world, cy } = match(start, rules, ["playermanagement"]);
  world.body(cy).set("m_zombieClass", zombieClass);
  world.body(cy).set("m_isGhost", ghost);
  let deaths = 0;
  server.hooks.on("event", ({ name }) => void (name === "player_death" && deaths++));
  cy.command("sm_spectate");
  expect([cy.team, deaths]).toEqual(outcome);
});

const pins = ["m_tongueOwner", "m_pounceAttacker", "m_jockeyAttacker", "m_carryAttacker", "m_pummelAttacker"];

test.for([...pins, "m_queuedPummelAttacker"])("there is no spectating out of %s", (prop, { start }) => {
  const { world, ana, cy } = match(start, "competitive", ["playermanagement"]);
  world.body(ana).set(prop, world.body(cy));
  ana.command("sm_spectate");
  expect(ana.team).toBe(Team.Survivors);
  expect(ana).toHaveChat("while you are pinned");
  world.body(ana).set("m_isIncapacitated", true);
  ana.command("sm_spectate");
  expect(ana.team).toBe(pins.includes(prop) ? Team.Spectators : Team.Survivors);
});

test.for(ruleSets)("%s: a survivor cannot spectate for three seconds after taking damage", (rules, { start }) => {
  const { server, world, bo } = match(start, rules, ["playermanagement"]);
  world.hurt(bo, 15);
  server.advance(1);
  bo.command("sm_spectate");
  server.advance(1.8);
  bo.command("sm_spectate");
  expect(bo.team).toBe(Team.Survivors);
  expect(bo).toHaveChat("after taking damage");
  server.advance(0.3);
  bo.command("sm_spectate");
  expect(bo.team).toBe(Team.Spectators);
});

test("sm_blockspecintank keeps survivors in while a tank is in play", ({ start }) => {
  const { server, world, ana, bo, cy } = match(start, "competitive", ["playermanagement"]);
  world.body(cy).set("m_zombieClass", ZombieClass.Tank);
  ana.command("sm_s");
  server.command("sm_blockspecintank 1");
  bo.command("sm_s");
  expect([ana.team, bo.team]).toEqual([Team.Spectators, Team.Survivors]);
});

test("jointeam is blocked without an argument, and for a jockey who is riding", ({ start }) => {
  const { server, world, ana, cy } = match(start, "competitive", ["playermanagement"]);
  world.body(cy).set("m_zombieClass", ZombieClass.Jockey);
  world.body(cy).set("m_jockeyVictim", world.body(ana));
  server.clearOutput();
  ana.command("jointeam");
  cy.command("jointeam 1");
  expect(server.engineCommands).toEqual([]);
  world.body(cy).set("m_jockeyVictim", undefined);
  cy.command("jointeam 1");
  expect(cy.team).toBe(Team.Spectators);
});

test.for(ruleSets)("%s: a spectator who spectates visits the infected, with no powers there", (rules, { start }) => {
  const { server, world, ana, eve } = match(start, rules, ["playermanagement", "readyup"]);
  const ghosts = server.watchForward("L4D_OnEnterGhostState");
  eve.command("sm_s; sm_s; sm_ready; callvote RestartGame; say_team hello; say !ready; Vote Yes");
  expect([eve.team, world.body(eve).number("m_isGhost")]).toEqual([Team.Infected, 0]);
  server.advance(0.25);
  expect(eve.team).toBe(Team.Spectators);
  expect([ghosts, ana.chat, eve.chat, server.use(VoteScreen).poll]).toEqual([[], [], [], undefined]);
  expect(server.callNative("IsReady", eve)).toBe(0);
  eve.say("back");
  expect(ana).toHaveChat("back");
});

const interruptions: [string, (match: Match) => unknown][] = [
  ["an unload", ({ server }) => server.unload("playermanagement")],
  ["a map change", ({ server }) => server.changeLevel("c1m2_streets")],
  ["a swap of the teams", ({ server }) => server.command("sm_swapteams")],
];

test.for(interruptions)("%s during that visit leaves them a spectator", ([, interrupt], { start }) => {
  const game = match(start, "competitive", ["playermanagement"]);
  game.eve.command("sm_s");
  interrupt(game);
  expect(game.eve.team).toBe(Team.Spectators);
});

test("a newcomer does not inherit the end of that visit", ({ start }) => {
  const { server, eve } = match(start, "competitive", ["playermanagement"]);
  const { index } = eve;
  eve.command("sm_s");
  eve.leave();
  const heir = ["Fay", "Gus"].map((name) => server.join(name, { team: Team.Infected })).find((p) => p.index === index);
  server.advance(1);
  expect(heir?.team).toBe(Team.Infected);
});
