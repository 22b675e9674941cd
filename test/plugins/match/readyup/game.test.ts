import { atPercent, START_POINT, Team } from "../../../../lib/shim/games/l4d2/index.ts";
import { MoveType } from "../../../../lib/shim/natives/entities/entity.ts";
import { expect, test } from "../../../../lib/shim/vitest.ts";
import { CHEAT_CVARS, cheatsOn, COUNTDOWN, type Match, match, ruleSets, watchForwards } from "../support.ts";

const unfrozen = { cvars: { l4d_ready_survivor_freeze: 0 } };
const IN_SAFEROOM = atPercent(1.5);

const endings: [string, (match: Match) => void][] = [
  ["live", ({ server, allReady }) => (allReady(), server.advance(COUNTDOWN))],
  ["the map's end", ({ server }) => server.level.end()],
  ["an unload", ({ server }) => server.unload("readyup")],
];

test.for(endings)("the cheat cvars get their earlier values back at %s, unannounced", ([name, end], { start }) => {
  const game = match(start, "competitive", ["readyup"], { cvars: { l4d_ready_enabled: 0 } });
  const { server, world } = game;
  server.cvar("sb_stop").set(2);
  server.command("l4d_ready_enabled 1; l4d_ready_disable_spawns 1");
  const announced: unknown[] = [];
  server.hooks.on("event", (event) => void (event.name === "server_cvar" && announced.push(event)));
  world.restartRound();
  world.restartRound();
  expect(cheatsOn(server)).toEqual(CHEAT_CVARS);
  const forwards = watchForwards(server);
  end(game);
  expect(CHEAT_CVARS.map((cvar) => server.cvar(cvar).int)).toEqual([0, 2, 0, 0]);
  expect(forwards.includes("OnRoundIsLive")).toBe(name === "live");
  expect(announced).toEqual([]);
});

test("l4d_ready_disable_spawns acts at once in ready-up, and never outside it", ({ start }) => {
  const { server, allReady } = match(start, "classic", ["readyup"]);
  const after = (value: number) => {
    server.command(`l4d_ready_disable_spawns ${value}`);
    return server.cvar("director_no_specials").int;
  };
  expect([after(1), after(0)]).toEqual([1, 0]);
  allReady();
  server.advance(COUNTDOWN);
  expect(after(1)).toBe(0);
});

test("an unload frees the survivors and the director", ({ start }) => {
  const { server, world, ana } = match(start, "competitive", ["readyup"]);
  server.unload("readyup");
  expect(world.walk(ana, IN_SAFEROOM)).toBe(true);
  expect(world.director.versusStartTimer.remaining).toBeCloseTo(90);
  expect(world.director.mobTimer.remaining).toBeLessThanOrEqual(180);
});

test("survivors stay frozen after the intro, but noclip, the infected and leavers are free", ({ start }) => {
  const { server, world, ana, bo, cy, eve } = match(start, "classic", ["readyup"]);
  world.endIntro();
  world.body(bo).set("m_MoveType", MoveType.NoClip);
  server.advance(0.04);
  expect([ana, bo, cy].map((player) => world.walk(player, IN_SAFEROOM))).toEqual([false, true, true]);
  ana.command("jointeam 1");
  world.body(ana).set("m_MoveType", MoveType.None);
  eve.command("jointeam 2");
  server.advance(0.04);
  expect(world.body(ana).number("m_MoveType")).toBe(MoveType.NoClip);
  expect(eve.team).toBe(Team.Survivors);
  expect(world.walk(eve, IN_SAFEROOM)).toBe(false);
});

test.for(ruleSets)("%s: the countdown warps and freezes, and a cancel or live frees again", (rules, { start }) => {
  const { server, world, ana, bo, allReady } = match(start, rules, ["readyup"], unfrozen);
  expect(world.walk(ana, IN_SAFEROOM)).toBe(true);
  allReady();
  expect(world.body(ana).origin).toEqual(START_POINT);
  expect(world.walk(ana, IN_SAFEROOM)).toBe(false);
  bo.command("sm_unready");
  expect(world.walk(ana, IN_SAFEROOM)).toBe(true);
  bo.command("sm_ready");
  server.advance(COUNTDOWN);
  expect(world.walk(ana, atPercent(10))).toBe(true);
  expect(world.director.roundBegun).toBe(true);
});

test("a round start in the countdown ends the countdown's freeze", ({ start }) => {
  const { server, world, ana, allReady } = match(start, "competitive", ["readyup"], unfrozen);
  allReady();
  server.fire("round_start");
  expect(world.walk(ana, IN_SAFEROOM)).toBe(true);
});

test("changing l4d_ready_survivor_freeze warps in ready-up, and does nothing in a live round", ({ start }) => {
  const { server, world, ana, allReady } = match(start, "classic", ["readyup"], unfrozen);
  world.walk(ana, IN_SAFEROOM);
  server.command("l4d_ready_survivor_freeze 1");
  expect(world.body(ana).origin).toEqual(START_POINT);
  expect(world.walk(ana, IN_SAFEROOM)).toBe(false);
  allReady();
  server.advance(COUNTDOWN);
  world.walk(ana, atPercent(40));
  server.command("l4d_ready_survivor_freeze 0");
  ana.command("sm_return");
  expect(world.body(ana).origin).toEqual(atPercent(40));
});

test.for([
  ["classic", START_POINT],
  ["competitive", IN_SAFEROOM],
] as const)("%s: leaving the saferoom is undone, with the others at %j", ([rules, others], { start }) => {
  const { world, ana, bo } = match(start, rules, ["readyup"], unfrozen);
  world.walk(ana, IN_SAFEROOM);
  world.walk(bo, atPercent(5));
  expect([world.body(bo).origin, world.body(ana).origin]).toEqual([START_POINT, others]);
  expect(world.director.roundBegun).toBe(false);
});

test.for([
  ["classic", 1],
  ["competitive", 3],
] as const)("%s: water at level %i warps a survivor back", ([rules, level], { start }) => {
  const { server, world, ana } = match(start, rules, ["readyup"], unfrozen);
  const positionAt = (depth: number) => {
    world.walk(ana, IN_SAFEROOM);
    world.wade(ana, depth);
    server.advance(0.3);
    return world.body(ana).origin;
  };
  expect([positionAt(level - 1), positionAt(level)]).toEqual([IN_SAFEROOM, START_POINT]);
});

test("sm_return picks a survivor off a ledge and ends their fall, and is not for the infected", ({ start }) => {
  const { server, world, ana, cy } = match(start, "competitive", ["readyup"], unfrozen);
  const body = world.body(ana);
  for (const player of [ana, cy]) world.walk(player, IN_SAFEROOM);
  body.set("m_isHangingFromLedge", true);
  body.set("m_flFallVelocity", 700);
  body.set("m_vecVelocity", [0, 0, -700]);
  const { flags } = server.commands.find("warp_to_start_area")!;
  for (const player of [ana, cy]) player.say("!return");
  const props = ["m_vecOrigin", "m_isHangingFromLedge", "m_flFallVelocity", "m_vecVelocity"];
  expect(props.map((prop) => body.get(prop))).toEqual([START_POINT, 0, 0, [0, 0, 0]]);
  expect(world.body(cy).origin).toEqual(IN_SAFEROOM);
  expect(server.commands.find("warp_to_start_area")!.flags).toBe(flags);
});

test.for([
  ["classic", 60],
  ["competitive", 90],
] as const)("%s: ten minutes bring no horde and no start; at live %i seconds remain", ([rules, seconds], { start }) => {
  const { server, world, bo, allReady } = match(start, rules, ["readyup"], unfrozen);
  const { director } = world;
  world.endIntro();
  server.advance(200);
  world.walk(bo, atPercent(3));
  server.advance(400);
  expect([director.mobs, director.roundBegun]).toEqual([0, false]);
  allReady();
  server.advance(COUNTDOWN);
  expect(director.versusStartTimer.duration).toBe(seconds);
  expect(director.mobTimer.duration).toBeGreaterThanOrEqual(90);
  expect(director.mobTimer.duration).toBeLessThanOrEqual(180);
});

test("in co-op the first horde follows the difficulty", ({ start }) => {
  const intervals = { z_mob_spawn_min_interval_expert: 33, z_mob_spawn_max_interval_expert: 33 };
  const cvars = { mp_gamemode: "coop", z_difficulty: "Impossible", ...intervals };
  const { server, world, allReady } = match(start, "competitive", ["readyup"], { cvars });
  allReady();
  server.advance(COUNTDOWN);
  expect(world.director.mobTimer.duration).toBe(33);
});

test("scavenge: the setup clock is held and hidden, also after the intro, and runs from live", ({ start }) => {
  const cvars = { mp_gamemode: "scavenge" };
  const { server, world, ana, allReady } = match(start, "competitive", ["readyup"], { cvars });
  world.endIntro();
  server.advance(60);
  expect(world.director.roundBegun).toBe(false);
  expect(server.join("Fay").shown("vgui")).toEqual(["hide ready_countdown"]);
  world.rules.set("m_flAccumulatedTime", 12);
  allReady();
  server.advance(COUNTDOWN);
  expect(ana.shown("vgui").slice(-2)).toEqual(["hide ready_countdown", "show ready_countdown"]);
  expect(world.director.scavengeSetupTimer.duration).toBe(45);
  expect(world.rules.number("m_flAccumulatedTime")).toBe(90);
});

test.for(ruleSets)("%s: live clears drowning damage and this team's distance points", (rules, { start }) => {
  const { server, world, ana, allReady } = match(start, rules, ["readyup"]);
  const elements = [0, 1, 2, 3, 4, 5, 6, 7];
  world.rules.set("m_bAreTeamsFlipped", true);
  for (const i of elements) world.rules.set("m_iVersusDistancePerSurvivor", i < 4 ? 90 : 6, i);
  world.body(ana).set("m_idrowndmg", 30);
  world.body(ana).set("m_idrownrestored", 10);
  allReady();
  server.advance(COUNTDOWN);
  const distances = elements.map((i) => world.rules.number("m_iVersusDistancePerSurvivor", i));
  expect(distances).toEqual([90, 90, 90, 90, 0, 0, 0, 0]);
  expect([world.body(ana).number("m_idrowndmg"), world.body(ana).number("m_idrownrestored")]).toEqual([0, 0]);
});

test("with a game rule missing, the round still goes live, and only once", ({ start, onTestFinished }) => {
  const { server, world, ana, allReady } = match(start, "competitive", ["readyup"]);
  const props = world.rules.type.props as Map<string, unknown>;
  const distances = props.get("m_iVersusDistancePerSurvivor");
  props.delete("m_iVersusDistancePerSurvivor");
  onTestFinished(() => void props.set("m_iVersusDistancePerSurvivor", distances));
  const lives = server.watchForward("OnRoundIsLive");
  allReady();
  server.advance(30);
  expect(lives).toHaveLength(1);
  expect(ana.hints.filter((hint) => hint === "The round is live!")).toHaveLength(1);
});

const chuckle = expect.stringMatching(/^npc\/moustachio\/strengthattract0\d\.wav$/);
const [blip, beep] = ["buttons/blip1.wav", "weapons/hegrenade/beep.wav"];

test.for([
  ["classic", {}, [blip, chuckle]],
  ["classic", { l4d_ready_blips: 0, l4d_ready_chuckle: 0 }, ["buttons/blip2.wav"]],
  ["competitive", {}, [beep, "ui/survival_medal.wav"]],
  ["competitive", { l4d_ready_chuckle: 1, l4d_ready_countdown_sound: "missing.wav" }, [beep, chuckle]],
  ["competitive", { l4d_ready_live_sound: "cup/horn.wav" }, [beep, "cup/horn.wav"]],
  ["competitive", { l4d_ready_enable_sound: 0 }, []],
] as const)("%s: the sounds with %j", ([rules, settings, sounds], { start }) => {
  const options = { cvars: { l4d_ready_delay: 1, ...settings }, files: { "sound/cup/horn.wav": "" } };
  const { server, eve, allReady, heard } = match(start, rules, ["readyup"], options);
  allReady();
  server.advance(COUNTDOWN);
  expect(heard(eve)).toEqual(sounds);
});

test("a player hears their own mark change", ({ start }) => {
  const { ana, bo, heard } = match(start, "classic", ["readyup"]);
  ana.command("sm_ready; sm_ready; sm_unready; sm_unready");
  expect([heard(ana), heard(bo)]).toEqual([["buttons/button14.wav", "buttons/button14.wav"], []]);
});
