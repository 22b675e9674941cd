import { FCVAR_CHEAT } from "../../../lib/shim/core/console/cvars.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { fixture } from "./support.ts";

const admin = { steamId: "STEAM_1:0:9", ip: "10.0.0.9", flags: "d", immunity: 4 };
const arrival = ["connected Ana", "authorized STEAM_1:0:9", "joined Ana", "checked Ana true 4"];

test("a player's life, in order", ({ start }) => {
  const server = start({ plugins: [fixture("world")] });
  const ana = server.join("Ana", admin);
  ana.command("sm_visit");
  ana.leave();
  expect(server.console).toEqual([...arrival, "leaving Ana true", "left Ana false 1"]);
});

test("a late load catches up once, as far as each player has come", ({ start }) => {
  const server = start();
  server.join("Ana", admin);
  const bo = server.join("Bo", { authorized: false, inGame: false });
  server.load(fixture("world"));
  bo.enter();
  expect(server.console).toEqual([...arrival, "connected Bo", "joined Bo"]);
  server.clearOutput();
  server.changeLevel("next");
  expect(server.console.filter((line) => line === "joined Ana")).toHaveLength(1);
});

test("a kept player is reached while there", ({ start }) => {
  const server = start({ plugins: [fixture("world")] });
  const ana = server.join("Ana", admin);
  ana.command("sm_visit; sm_visit");
  expect(server.command("use_kept")).toContain("Ana STEAM_1:0:9 10.0.0.9 true true");
  expect([ana.chat, ana.hints, ana.console]).toEqual([["1 false", "2 true", "chat"], ["hint", "centre"], ["console"]]);
  expect(ana).toBeKicked("kicked");
});

test("the next occupant of the slot gets nothing of theirs", ({ start }) => {
  const server = start({ plugins: [fixture("world")] });
  const ana = server.join("Ana", admin);
  ana.command("sm_visit");
  ana.rename("Anna");
  ana.leave();
  const bo = server.join("Bo", { flags: "z" });
  expect(bo.index).toBe(ana.index);
  expect(server.command("use_kept")).toBe("Anna STEAM_1:0:9 10.0.0.9 false false");
  bo.command("sm_visit");
  expect([bo.chat, bo.hints, bo.console]).toEqual([["1 false"], [], []]);
});

test("the lists of players", ({ start }) => {
  const server = start({ plugins: [fixture("world")] });
  const [ana, bo] = [server.join("Ana", admin), server.join("Bo")];
  server.join("Bot", { bot: true });
  server.join("Slow", { inGame: false });
  server.join("Gone").leave();
  expect(server.command("roll_call").split("\n")).toEqual(["Ana Bo Bot Slow", "Ana Bo Bot", "Ana Bo"]);
  expect([ana.chat, bo.chat]).toEqual([["for admins"], []]);
});

test("events are read, blocked and unhooked", ({ start }) => {
  const server = start({ plugins: [fixture("world")] });
  const { userId: userid } = server.join("Ana");
  server.clearOutput();
  server.fire("player_death", { userid, weapon: "pan", headshot: true, distance: 1.5 });
  server.fire("player_death", { userid: 0, weapon: "fall" });
  server.command("ignore_deaths");
  server.fire("player_death", { userid, weapon: "axe" });
  expect(server.console).toEqual(["Ana pan true 1.5", "undefined fall false 0"]);
  const hidden: boolean[] = [];
  server.hooks.on("event", ({ dontBroadcast }) => void hidden.push(dontBroadcast));
  for (const weapon of ["world", "secret"]) server.fire("player_death", { userid, weapon });
  server.command("stop_censoring");
  server.fire("player_death", { userid, weapon: "world" });
  expect(hidden).toEqual([true, false]);
});

test("reading an event after an await says what is wrong", ({ start }) => {
  const server = start({ plugins: [fixture("world")] });
  server.fire("player_hurt", { health: 5 });
  server.advance(1.2);
  expect([...server.takeErrors().map(({ message }) => message), ...server.logs].join()).toContain("This event is over");
});

test("an event is over even if its only handler failed", ({ start }) => {
  const server = start({ plugins: [fixture("world")] });
  server.command("trip_up");
  server.fire("round_start", {});
  server.advance(1.2);
  const messages = server.takeErrors().map(({ message }) => /Tripped|This event is over/.exec(message)?.[0]);
  expect(messages).toEqual(["Tripped", "Tripped", "This event is over", "This event is over"]);
});

test("a cheat command runs once, and is a cheat again afterwards", ({ start }) => {
  const server = start({ plugins: [fixture("world")] });
  const runs: string[] = [];
  server.commands.addEngineCommand("god_mode", (_client, { rest }) => void runs.push(rest), FCVAR_CHEAT);
  server.join("Ana").command("sm_cheat; god_mode again");
  expect(runs).toEqual(['"for me"']);
});

test("a library is followed as it comes and goes", ({ start }) => {
  const server = start({ plugins: [fixture("world")], unixTime: Date.UTC(2031, 5) / 1000 });
  server.load(fixture("admin-menu-host"));
  expect(server.command("surroundings")).toBe("generic true 2031");
  server.unload("admin-menu-host");
  expect(server.command("surroundings")).toBe("generic false 2031");
});

test("cvars have their kinds and bounds", ({ start }) => {
  const server = start({ plugins: [fixture("world")] });
  expect(server.command("show_cvars")).toBe("3 2 true 100%s");
  expect(server.cvar("test_speed").string).toBe("2.0");
  expect(server.command("test_lives 50")).toBe("lives 9");
  const flags = server.cvar("sv_alltalk").flags;
  const fired: string[] = [];
  server.hooks.on("event", ({ name }) => void fired.push(name));
  expect(server.command("set_cvars; show_cvars")).toBe("lives 4\n4 0.5 false undefined");
  expect([server.cvar("sv_alltalk").int, server.cvar("sv_alltalk").flags, fired]).toEqual([1, flags, []]);
});
