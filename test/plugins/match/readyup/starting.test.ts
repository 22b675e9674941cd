import { OverrideType, parseFlags } from "../../../../lib/shim/core/admin.ts";
import { Button, Team } from "../../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../../lib/shim/vitest.ts";
import { cheatsOn, COUNTDOWN, match, ruleSets, watchForwards } from "../support.ts";
import { joinedAtOnce } from "../../../support/pace.ts";

test.for([
  ["classic", 5],
  ["competitive", 3],
] as const)(
  "%s: the last player's ready starts %i steps, and live comes a second later",
  ([rules, steps], { start }) => {
    const { server, ana, bo, cy, eve, inReadyUp } = match(start, rules, ["readyup"]);
    const forwards = watchForwards(server);
    ana.say("!ready");
    bo.command("sm_r");
    eve.command("sm_ready");
    server.advance(10);
    expect(forwards).not.toContain("OnRoundLiveCountdown");
    server.clearOutput();
    cy.command("sm_toggleready");
    server.advance(steps + 0.8);
    expect(inReadyUp()).toBe(true);
    server.advance(0.4);
    expect(inReadyUp()).toBe(false);
    expect(eve.shown("hint")).toEqual([
      "Going live! Say !unready to cancel",
      ...Array.from({ length: steps }, (_, i) => `Live in ${steps - i}`),
      "The round is live!",
    ]);
    expect(forwards.slice(-5)).toEqual([
      "OnPlayerReady Cy",
      "OnRoundLiveCountdownPre",
      "OnRoundLiveCountdown",
      "OnRoundIsLivePre",
      "OnRoundIsLive",
    ]);
  },
);

test.for(ruleSets)("%s: marks outlast going live, and the next half clears them", (rules, { start }) => {
  const { server, world, ana, allReady, inReadyUp } = match(start, rules, ["readyup"]);
  allReady();
  server.advance(COUNTDOWN);
  ana.command("sm_unready");
  expect(server.callNative("IsReady", ana)).toBe(1);
  const forwards = watchForwards(server);
  world.restartRound();
  expect(inReadyUp()).toBe(true);
  expect(forwards).toEqual([
    "OnReadyUpInitiatePre",
    "OnPlayerUnready Ana",
    "OnPlayerUnready Bo",
    "OnPlayerUnready Cy",
    "OnReadyUpInitiate",
  ]);
});

test("the ready and unready forwards fire once each, the right way round", ({ start }) => {
  const { server, ana } = match(start, "competitive", ["readyup"]);
  const forwards = watchForwards(server);
  ana.command("sm_ready; sm_ready; sm_unready; sm_nr");
  expect(forwards).toEqual(["OnPlayerReady Ana", "OnPlayerUnready Ana"]);
});

test.for([
  ["classic", true],
  ["competitive", false],
] as const)("%s: ready-up with l4d_ready_enabled 0 is %s, from the next round", ([rules, runs], { start }) => {
  const { server, world, inReadyUp } = match(start, rules, ["readyup"]);
  server.command("l4d_ready_enabled 0");
  expect(inReadyUp()).toBe(true);
  world.restartRound();
  expect(inReadyUp()).toBe(runs);
  expect(cheatsOn(server).length > 0).toBe(runs);
});

test.for([1, 3])("co-op starts with the survivors alone, in mode %i", (mode, { start }) => {
  const cvars = { mp_gamemode: "coop", survivor_limit: 4, z_max_player_zombies: 4, l4d_ready_enabled: mode };
  const { server, ana, bo, inReadyUp } = match(start, "competitive", ["readyup"], { cvars });
  const others = ["Fay", "Gus"].map((name) => server.join(name, { team: Team.Survivors }));
  server.advance(1);
  for (const player of [ana, bo, ...others]) player.command("sm_ready");
  server.advance(COUNTDOWN);
  expect(inReadyUp()).toBe(false);
});

test("one player readies a team, and any member's unready clears all of it", ({ start }) => {
  const cvars = { l4d_ready_enabled: 3 };
  const { server, ana, bo, cy, allReady, inReadyUp } = match(start, "competitive", ["readyup"], { cvars });
  allReady();
  ana.command("sm_unready");
  server.advance(COUNTDOWN);
  expect([ana, bo, cy].map((player) => server.callNative("IsReady", player))).toEqual([0, 0, 1]);
  expect(cy).toSeePanel(/Survivors ☐[^]*Infected ☑/);
  expect(inReadyUp()).toBe(true);
  bo.command("sm_ready");
  server.advance(COUNTDOWN);
  expect(inReadyUp()).toBe(false);
});

test.for(ruleSets)("%s: an unbalanced start needs everyone, and the minimum on each team", (rules, { start }) => {
  const cvars = { survivor_limit: 4, z_max_player_zombies: 4, l4d_ready_unbalanced_start: 1 };
  const { server, allReady, inReadyUp } = match(start, rules, ["readyup"], { cvars });
  allReady();
  server.advance(COUNTDOWN);
  const fay = server.join("Fay", { team: Team.Infected });
  server.advance(1);
  allReady();
  server.advance(COUNTDOWN);
  expect(inReadyUp()).toBe(true);
  fay.command("sm_ready");
  server.advance(COUNTDOWN);
  expect(inReadyUp()).toBe(false);
});

test.for([
  ["classic", true],
  ["competitive", false],
] as const)("%s: waiting for a caster is %s", ([rules, waits], { start }) => {
  const { server, eve, allReady, inReadyUp } = match(start, rules, ["readyup", "caster_system"]);
  server.command("sm_caster Eve");
  allReady();
  server.advance(COUNTDOWN);
  expect(inReadyUp()).toBe(waits);
  eve.command("sm_ready");
  server.advance(COUNTDOWN);
  expect(inReadyUp()).toBe(false);
});

test("a caster on a team is waited for once", ({ start }) => {
  const { server, allReady, inReadyUp } = match(start, "classic", ["readyup", "caster_system"]);
  server.command("sm_caster Ana");
  allReady();
  server.advance(COUNTDOWN);
  expect(inReadyUp()).toBe(false);
});

test.for(ruleSets)("%s: a forced start takes six seconds, and the ban flag", (rules, { start }) => {
  const { server, ana, dee, inReadyUp } = match(start, rules, ["readyup"]);
  ana.command("sm_forcestart");
  server.advance(COUNTDOWN);
  dee.say("!fs");
  server.advance(5.8);
  expect(inReadyUp()).toBe(true);
  server.advance(0.4);
  expect(inReadyUp()).toBe(false);
  expect(ana).toHaveChat("Dee forced the start");
  expect(server.command("sm_fs")).toContain("already live");
});

test("competitive: forcing also takes access to sm_ban", ({ start }) => {
  const { server, dee, inReadyUp } = match(start, "competitive", ["readyup"]);
  server.admins.overrides.add(OverrideType.Command, "sm_ban", parseFlags("z"));
  dee.say("!forcestart");
  server.advance(COUNTDOWN);
  expect(dee).toHaveChat("takes access to sm_ban");
  expect(inReadyUp()).toBe(true);
});

test("auto-start waits for enough people, then for loaders, and cannot be cancelled", ({ start }) => {
  const cvars = { l4d_ready_enabled: 2, survivor_limit: 4, z_max_player_zombies: 4 };
  const { server, ana, bo, cy, dee, eve, heard, inReadyUp } = match(start, "competitive", ["readyup"], {
    cvars,
    ...joinedAtOnce,
  });
  for (const player of [bo, cy, dee, eve]) player.leave();
  const loaders = Array.from({ length: 7 }, (_, i) => server.join(`Loader ${i}`, { inGame: false }));
  const forwards = watchForwards(server);
  server.advance(60);
  loaders[0].enter();
  server.advance(60);
  expect(ana.hints.at(-1)).toBe("Waiting for more players");
  expect(server.command("sm_forcestart")).toContain("starts by itself");

  loaders[1].enter();
  server.advance(20);
  expect(ana.hints.at(-1)).toBe("Waiting for players who are still loading");
  server.advance(14);
  expect(ana.hints.at(-1)).toBe("Starting in 1");
  expect(heard(ana)).toEqual(Array(5).fill("ui/buttonrollover.wav"));
  expect(forwards).toEqual([]);
  server.advance(1);
  ana.command("sm_unready");
  server.advance(4);
  expect(inReadyUp()).toBe(false);
});

test("with l4d_ready_autoready, any input after that time readies a player for good", ({ start }) => {
  const cvars = { l4d_ready_autoready: 10 };
  const { server, world, ana, bo, cy, eve, inReadyUp } = match(start, "competitive", ["readyup"], {
    cvars,
    ...joinedAtOnce,
  });
  const marks = () => [ana, bo, cy, eve].map((player) => server.callNative("IsReady", player));
  world.input(ana).mouse = [3, 0];
  server.advance(9);
  expect(marks()).toEqual([0, 0, 0, 0]);
  server.advance(1);
  world.input(ana).mouse = [0, 0];
  world.input(bo).buttons = world.input(eve).buttons = Button.Jump;
  server.advance(0.2);
  world.input(bo).buttons = 0;
  ana.command("sm_unready");
  expect(marks()).toEqual([1, 1, 0, 0]);
  cy.say("hello");
  server.advance(COUNTDOWN);
  expect(inReadyUp()).toBe(false);
});

test.for([true, false])("F1 and F2 are ready and unready (BuiltinVotes: %s)", (builtinVotes, { start }) => {
  const { server, ana } = match(start, "classic", ["readyup"], { game: { builtinVotes } });
  const forwards = watchForwards(server);
  ana.command("Vote Yes; vote no; Vote; Vote Maybe");
  expect(forwards).toEqual(["OnPlayerReady Ana", "OnPlayerUnready Ana"]);
});

test("F1 belongs to a real vote for those who are in it", ({ start }) => {
  const { server, ana, bo, cy } = match(start, "competitive", ["readyup"]);
  const forwards = watchForwards(server);
  ana.command("callvote kick 99");
  cy.command("Vote Yes");
  bo.command("Vote Yes");
  expect(forwards).toEqual(["OnPlayerReady Cy"]);
});

test.for(ruleSets)("%s: the console and a client who is still loading are ignored", (rules, { start }) => {
  const { server } = match(start, rules, ["readyup", "playermanagement"]);
  const forwards = watchForwards(server);
  const loader = server.join("Fay", { inGame: false });
  loader.command("Vote Yes; sm_spectate; sm_ready; jointeam 2; say hello");
  server.command("say hello; sm_ready; sm_toggleready; sm_return; Vote Yes; jointeam");
  server.advance(1);
  expect(forwards).toEqual([]);
  expect(loader.team).toBe(Team.None);
});

test("sm_bonesaw readies with a battle cry, at most one in five seconds", ({ start }) => {
  const { server, ana, bo, eve } = match(start, "classic", ["readyup"]);
  bo.command("sm_ready");
  ana.command("sm_bonesaw 881; sm_bonesaw");
  expect(server.callNative("IsReady", ana)).toBe(1);
  expect(eve.shown("center")).toEqual([expect.stringMatching(/^Ana .*!$/)]);
  server.advance(5.2);
  server.command("l4d_ready_secret 1");
  ana.command("sm_ready");
  expect(eve.shown("center")).toHaveLength(2);
});
