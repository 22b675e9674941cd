import { Team, ZombieClass } from "../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { type Match, match, ruleSets, survivorBots } from "./support.ts";

/** Those of Ana, Bo, Cy, Dee and Eve. */
const teamsOf = ({ ana, bo, cy, dee, eve }: Match) => [ana, bo, cy, dee, eve].map(({ team }) => team).join("");

function kickOneBot({ clients }: Match["server"]) {
  clients.kick(
    clients.all.find(({ bot }) => bot)!,
    "Gone",
  );
}

test.for([
  ["sm_swap Ana Cy", "32211", ""],
  ["sm_swap Ana Ana Eve Nobody Cy", "32211", ""],
  ["sm_swap Ana", "12311", "Ana stays a spectator: the team is full"],
  ["sm_swapteams", "31211", "Bo stays a spectator: the team is full"],
  ["sm_swapto 1 @all", "11111", ""],
  ["sm_swapto 1 @me", "22311", ""],
  ["sm_swapto 2 Ana Bo", "22311", ""],
  ["sm_swapto 3 Eve", "22311", "Eve stays a spectator: the team is full"],
  ["sm_swapto force 3 Eve; sm_swapto 3 Dee", "22313", "Dee stays a spectator: the team is full"],
  ["sm_swapto FORCE 2 Eve", "22311", "no survivor bot to take over"],
  ["sm_swapto 4 Eve", "22311", "1 (spectators), 2 (survivors) or 3 (infected)"],
  ["sm_swapto Eve 2", "22311", "1 (spectators), 2 (survivors) or 3 (infected)"],
  ["sm_swapto force 2", "22311", "Usage: sm_swapto [force] <team> <player>..."],
  ["sm_swap", "22311", "Usage: sm_swap <player>..."],
])("%s leaves the teams at %s", ([command, teams, reply], { start }) => {
  const game = match(start, "competitive", ["playermanagement"]);
  game.dee.command(command);
  expect(teamsOf(game)).toBe(teams);
  expect(game.dee.console).toEqual(reply ? [expect.stringContaining(reply)] : []);
});

test("swapping takes the kick flag, and ignores immunity", ({ start }) => {
  const game = match(start, "classic", ["playermanagement"]);
  const boss = game.server.join("Boss", { team: Team.Infected, flags: "z", immunity: 99 });
  game.ana.command("sm_swapteams; sm_swap Cy; sm_swapto 1 Cy");
  game.dee.command(`sm_swapto 1 #${boss.userId}`);
  expect([teamsOf(game), boss.team]).toEqual(["22311", Team.Spectators]);
});

test("a takeover that the game refuses is reported", ({ start }) => {
  const { server, eve } = match(start, "competitive", ["playermanagement"], { cvars: { survivor_limit: 3 } });
  server.commands.addEngineCommand("sb_takecontrol", () => {});
  expect(server.command("sm_swapto 2 Eve")).toContain("the game refused");
  expect(eve.team).toBe(Team.Spectators);
});

test.for([
  [ZombieClass.Hunter, 1],
  [ZombieClass.Tank, 0],
])("infected class %i dies %i times on being swapped", ([zombieClass, times], { start }) => {
  const { server, world, cy } = match(start, "competitive", ["playermanagement"]);
  world.body(cy).set("m_zombieClass", zombieClass);
  let deaths = 0;
  server.hooks.on("event", ({ name }) => void (name === "player_death" && deaths++));
  server.command("sm_swapto 1 Cy");
  expect([cy.team, deaths]).toEqual([Team.Spectators, times]);
});

test.for(ruleSets)("%s: sm_fixbots adds what is missing, and leaves no filler", (rules, { start }) => {
  const { server, ana, dee } = match(start, rules, ["playermanagement"], { cvars: { survivor_limit: 4 } });
  kickOneBot(server);
  dee.command("sm_fixbots; sm_fixbots");
  server.advance(1);
  expect(ana).toHaveChat("Dee is fixing the number of bots");
  expect(survivorBots(server)).toHaveLength(2);
  expect(server.clients.all.map(({ name }) => name).join()).not.toContain("k9Q6CK42");
});

test.for(ruleSets)("%s: the bots follow survivor_limit up and down, fillers with a number too", (rules, { start }) => {
  const { server } = match(start, rules, ["playermanagement"]);
  const botsAt = (limit: number) => {
    server.command(`survivor_limit ${limit}`);
    server.advance(1);
    expect(server.clients.all.map(({ name }) => name).join()).not.toContain("k9Q6CK42");
    return survivorBots(server).length;
  };
  expect([4, 3, 1].map(botsAt)).toEqual([2, 1, 0]);
});

test.for([
  ["classic", 2],
  ["competitive", 1],
] as const)(
  "%s: a second after a bot is kicked there are %i, and 2 once gameplay starts",
  ([rules, bots], { start }) => {
    const { server, world } = match(start, rules, ["playermanagement"], { cvars: { survivor_limit: 4 } });
    kickOneBot(server);
    server.advance(1);
    expect(survivorBots(server)).toHaveLength(bots);
    world.endIntro();
    server.advance(1);
    expect(survivorBots(server)).toHaveLength(2);
  },
);

test("an empty server gets no bots, and a full one says that it has no slot", ({ start }) => {
  const { server, ana, bo, cy, dee, eve } = match(start, "classic", ["playermanagement"]);
  for (const player of [ana, bo, cy, dee, eve]) player.leave();
  server.command("survivor_limit 1");
  server.advance(1);
  expect(server.clients.all).toEqual([]);
  for (let i = 0; i < 31; i++) server.join(`Fan ${i}`);
  server.command("survivor_limit 2");
  server.advance(1);
  expect(server.command("sm_fixbots")).toContain("no free slot");
});

test("an unload takes the fillers with it", ({ start }) => {
  const { server } = match(start, "competitive", ["playermanagement"]);
  server.command("survivor_limit 3; sm_fixbots; sm plugins unload playermanagement");
  server.advance(1);
  expect(survivorBots(server)).toEqual([expect.not.stringContaining("k9Q6CK42")]);
});

test("classic rules lift the caps on the team sizes, and other rules or an unload put them back", ({ start }) => {
  const { server } = match(start, "classic", ["playermanagement"]);
  const limitsAfter = (command: string) => {
    server.command(`${command}; survivor_limit 6; z_max_player_zombies 6`);
    return ["survivor_limit", "z_max_player_zombies"].map((name) => server.cvar(name).int);
  };
  expect(limitsAfter("echo")).toEqual([6, 6]);
  expect(limitsAfter("l4d_ready_rules competitive")).toEqual([4, 4]);
  expect(limitsAfter("l4d_ready_rules classic")).toEqual([6, 6]);
  expect(limitsAfter("sm plugins unload playermanagement")).toEqual([4, 4]);
});

test.for(["@infected", "@infe", "@i", "@sip"])("sm_swapto 1 %s moves the infected, ghosts too", (group, { start }) => {
  const { server, world, ana, cy } = match(start, "classic", ["playermanagement"]);
  expect(world.body(cy).number("m_isGhost")).toBe(1);
  server.command(`sm_swapto 1 ${group}`);
  expect([ana.team, cy.team]).toEqual([Team.Survivors, Team.Spectators]);
});

test("sm_swap takes the groups of left4dhooks", ({ start }) => {
  const { server, ana, bo, cy } = match(start, "classic", ["playermanagement"], { cvars: { z_max_player_zombies: 2 } });
  server.command("sm_swap @survivors @infected");
  expect([ana, bo, cy].map(({ team }) => team)).toEqual([Team.Infected, Team.Infected, Team.Survivors]);
});

test("targets also go by a survivor's model or health", ({ start }) => {
  const { server, world, ana, bo, cy } = match(start, "classic", ["playermanagement"]);
  const teamsAfter = (command: string) => {
    server.command(command);
    return [ana, bo, cy].map(({ team }) => team);
  };
  world.body(bo).set("m_ModelName", "models/survivors/survivor_coach.mdl");
  world.body(ana).set("m_bIsOnThirdStrike", true);
  expect(teamsAfter("sm_swapto 1 @coach @rt")).toEqual([Team.Survivors, Team.Spectators, Team.Infected]);
  expect(teamsAfter("sm_swapto 1 @bw @ri")).toEqual([Team.Spectators, Team.Spectators, Team.Spectators]);
});

test("a target by lot is one of its group", ({ start }) => {
  const { server, ana, bo } = match(start, "classic", ["playermanagement"], { cvars: { survivor_limit: 2 } });
  server.command("sm_swapto 1 @rs");
  expect([ana.team, bo.team].sort()).toEqual([Team.Spectators, Team.Survivors]);
});
