import { Team } from "../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { COUNTDOWN, match, pausePlugin } from "./support.ts";

test("the cvars of both rule sets exist, with their defaults", ({ start }) => {
  const server = start({ game: "l4d2", plugins: [pausePlugin()] });
  const defaults = {
    l4d_ready_rules: "classic",
    sm_pausedelay: "0",
    l4d_ready_delay: "5",
    sm_unpausedelay: "3",
    l4d_ready_sounds: "1",
    l4d_ready_blips: "1",
    sm_onlyforce: "0",
    sm_initiatorready: "0",
    sm_pauselimit: "0",
  };
  expect(Object.fromEntries(Object.keys(defaults).map((name) => [name, server.cvar(name).string]))).toEqual(defaults);
});

test("l4d_ready_delay follows the rules until it is set to something else", ({ start }) => {
  const server = start({ game: "l4d2", plugins: [pausePlugin()] });
  server.command("l4d_ready_rules Competitive");
  expect(server.cvar("l4d_ready_delay").int).toBe(3);
  server.command("l4d_ready_delay 8; l4d_ready_rules classic");
  expect(server.cvar("l4d_ready_delay").int).toBe(8);
});

test("an unknown rule set is refused, and the rules outlast a reload", ({ start }) => {
  const server = start({ game: "l4d2", plugins: [pausePlugin()] });
  server.command("l4d_ready_rules competitive; l4d_ready_rules zonemod");
  expect(server).toHaveLogged('l4d_ready_rules must be classic or competitive, not "zonemod"');
  server.unload("pause");
  server.load(pausePlugin());
  expect(server.cvar("l4d_ready_rules").string).toBe("competitive");
});

test.for([
  ["classic", {}, 5],
  ["classic", { l4d_ready_delay: 0, sm_unpausedelay: 9 }, 0],
  ["competitive", {}, 3],
  ["competitive", { l4d_ready_delay: 9, sm_unpausedelay: 1 }, 1],
] as const)("%s with %j counts %i steps", ([rules, cvars, steps], { start }) => {
  const { server, ana, bothReady, state } = match(start, rules, { cvars });
  ana.command("sm_pause");
  bothReady();
  server.advance(steps + 0.8);
  expect(state()).toBe("paused");
  server.advance(0.4);
  expect(state()).toBe("live");
  const counted = ana.chat.flatMap((line) => /Live in (\d)/.exec(line)?.[1] ?? []).map(Number);
  expect(counted).toEqual([5, 4, 3, 2, 1].slice(5 - steps));
});

const [blip1, blip2] = ["buttons/blip1.wav", "buttons/blip2.wav"];
const chuckle = expect.stringMatching(/^npc\/moustachio\/strengthattract0[12569]\.wav$/);

test.for([
  ["classic", {}, [blip1, blip1, chuckle, blip2]],
  ["classic", { l4d_ready_sounds: 0 }, [blip2]],
  ["classic", { l4d_ready_blips: 0 }, [blip1, blip1, chuckle]],
  ["competitive", {}, []],
] as const)("the sounds of %s with %j", ([rules, cvars, sounds], { start }) => {
  const { server, ana, dee, bothReady } = match(start, rules, { cvars: { l4d_ready_delay: 2, ...cvars } });
  ana.command("sm_pause");
  bothReady();
  server.advance(COUNTDOWN);
  expect(dee.shown("sound")).toEqual(sounds);
});

test.for([
  ["classic", "paused"],
  ["competitive", "live"],
] as const)("%s: the console's pause is %s once both teams are ready", ([rules, outcome], { start }) => {
  const { server, dee, bothReady, state } = match(start, rules);
  dee.leave();
  server.command("sm_forcepause");
  bothReady();
  server.advance(COUNTDOWN);
  expect(state()).toBe(outcome);
});

test.for([
  ["classic", "player", "paused"],
  ["classic", "admin", "paused"],
  ["classic", "console", "paused"],
  ["competitive", "player", "live"],
  ["competitive", "admin", "live"],
  ["competitive", "console", "paused"],
] as const)(
  "%s: sm_unready in the forced countdown of a %s's pause leaves it %s",
  ([rules, by, outcome], { start }) => {
    const { server, ana, cy, dee, state } = match(start, rules);
    if (by === "player") ana.command("sm_pause");
    else (by === "admin" ? dee : server).command("sm_forcepause");
    dee.command("sm_forceunpause");
    cy.command("sm_unready");
    server.advance(COUNTDOWN);
    expect(state()).toBe(outcome);
  },
);

test.for([
  ["classic", Team.Spectators],
  ["competitive", Team.Infected],
] as const)("%s: a newcomer is announced and ends on team %i; a bot is left alone", ([rules, team], { start }) => {
  const { server, ana } = match(start, rules);
  ana.command("sm_pause");
  const eve = server.join("Eve", { team: Team.Infected });
  const bot = server.join("Hunter", { team: Team.Infected, bot: true });
  expect([eve.team, bot.team]).toEqual([team, Team.Infected]);
  expect(ana.chat.filter((line) => line.includes("loading"))).toEqual(["[Pause] Eve has finished loading."]);
});

test.for([
  ["classic", "paused"],
  ["competitive", "live"],
] as const)("%s: sm_pause between rounds leaves the game %s", ([rules, outcome], { start }) => {
  const { world, ana, state } = match(start, rules);
  world.endRound();
  ana.command("sm_pause");
  expect(state()).toBe(outcome);
  world.nextRound();
  ana.command("sm_pause");
  expect(state()).toBe("paused");
});

test("classic: a pause outlasts its round and its map, and everyone keeps their team", ({ start }) => {
  const { server, world, ana, cy, pauses, resumes, bothReady, state } = match(start, "classic");
  ana.command("sm_pause");
  world.endRound();
  expect(state()).toBe("paused");
  server.changeLevel("c1m2_streets");
  server.advance(30);
  expect(state()).toBe("paused");
  expect([ana.team, cy.team]).toEqual([Team.Survivors, Team.Infected]);
  expect(ana).toSeePanel("Paused by Ana");
  bothReady();
  server.advance(COUNTDOWN);
  expect(state()).toBe("live");
  expect([pauses.length, resumes.length]).toEqual([1, 1]);
});

test.for(["round", "map"])("competitive: the end of a %s drops a pause silently", (ending, { start }) => {
  const { server, world, ana, resumes, bothReady, state } = match(start, "competitive");
  ana.command("sm_pause");
  bothReady();
  server.clearOutput();
  if (ending === "round") world.nextRound();
  else server.changeLevel("c1m2_streets");
  server.advance(30);
  expect(server.callNative("IsInPause")).toBe(0);
  expect(resumes).toHaveLength(0);
  expect(server.engineCommands).not.toContain("unpause");
  ana.command("sm_pause");
  expect(state()).toBe("paused");
});

test("competitive: sm_forceunpause restarts a game that a dropped pause left standing", ({ start }) => {
  const { server, world, ana, state } = match(start, "competitive");
  ana.command("sm_pause");
  world.endRound();
  expect(state()).toBe("plugin live, engine paused");
  server.command("sm_forceunpause");
  expect(state()).toBe("live");
});
