// Our five plugins in Competitive-Rework's tree, started by its own confogl and configs.
import { atPercent, Team } from "../../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../../lib/shim/vitest.ts";
import { cheatsOn, itemsOf } from "../../../plugins/match/support.ts";
import { leftOut } from "./left-out.ts";
import { ourFiles, pluginsOfZoneMod, reworkServer, running, swappedIn } from "./server.ts";

const READY_UP_CHEATS = ["god", "sb_stop", "sv_infinite_primary_ammo"];

type Night = ReturnType<typeof reworkServer>;

function expectZoneMod({ server }: Night): void {
  const absent = Object.values(leftOut).flatMap((names) => names.map((name) => `${name}.smx`));
  const expected = [...pluginsOfZoneMod().filter((file) => !absent.includes(file)), ...ourFiles];
  expect(running(server).sort()).toEqual([...new Set(expected)].sort());
  expect(server.plugin("optional/readyup").info.name).toBe("Ready-up");
  expect(server.cvar("l4d_ready_rules").string).toBe("competitive");
}

function readyUpAndGoLive({ server, world, players, allReady }: Night): void {
  const [ana] = players;
  const survivor = players.find(({ team }) => team === Team.Survivors)!;
  expect([server.callNative("IsInReady"), cheatsOn(server)]).toEqual([1, READY_UP_CHEATS]);
  // The footer is from l4d_boss_percent and si_class_announce.
  expect(ana).toSeePanel(/Config: ZoneMod[^]*\nTank: \d+%[^]*\nSI: Hunter/);
  expect(itemsOf(server, "weapon_ammo").filter(({ origin }) => origin[0] === atPercent(50)[0])).toEqual([]);
  world.walk(survivor, atPercent(5));
  expect(world.director.roundBegun).toBe(false);
  server.clearOutput();
  allReady();
  expect([server.callNative("IsInReady"), cheatsOn(server)]).toEqual([0, []]);
  expect(ana).toHaveChat(/<Tank> \d+%/);
  world.walk(survivor, atPercent(5));
  expect(world.director.roundBegun).toBe(true);
}

function crashAndResume({ server, players, crash, allReady }: Night): void {
  const comeBack = crash(players[5]);
  server.advance(1);
  expect([server.paused, server.callNative("IsInPause")]).toEqual([true, 1]);
  expect(players[0]).toSeePanel("Say !ready to resume");
  for (let line = 0; line < 6; line++) {
    players[0].say(`waiting ${line}`);
    server.advance(20);
    expect(players[1]).toHaveChat(`waiting ${line}`);
  }
  comeBack();
  server.advance(2);
  allReady();
  expect([server.paused, server.callNative("IsInPause")]).toEqual([false, 0]);
}

test(
  "a ZoneMod match goes through ready-up, a crash pause, both halves and !chmatch",
  { timeout: 900_000 },
  ({ start }) => {
    const night = reworkServer(start, swappedIn());
    const { server, world, players, spectator, vote } = night;
    vote("!match zonemod");
    expectZoneMod(night);
    spectator.say("!cast");
    expect(spectator.chat.filter((line) => line.includes("now a caster"))).toHaveLength(1);

    for (const survivorsNow of [Team.Survivors, Team.Infected]) {
      expect(players[0].team).toBe(survivorsNow);
      readyUpAndGoLive(night);
      crashAndResume(night);
      world.endRound();
      server.advance(10);
      if (survivorsNow === Team.Survivors) world.nextRound();
      else server.changeLevel("c1m2_streets");
      server.advance(20);
    }

    // In ready-up, with the cheats on.
    expect(cheatsOn(server)).toEqual(READY_UP_CHEATS);
    const before = server.plugin("optional/readyup");
    vote("!chmatch zonemod");
    expect(server.plugin("optional/readyup")).not.toBe(before);
    expectZoneMod(night);
    readyUpAndGoLive(night);
    expect(players.map(({ team }) => team).sort()).toEqual([2, 2, 2, 2, 3, 3, 3, 3]);
  },
);

test("!chmatch in a pause resumes the game, and !rmatch in ready-up gives a plain server back", ({ start }) => {
  const { server, players, vote, allReady } = reworkServer(start, swappedIn());
  const plain = running(server).sort();
  vote("!match zonemod");
  allReady();
  server.advance(30);
  players[0].say("!pause");
  expect(server.paused).toBe(true);
  vote("!chmatch zonemod");
  expect([server.paused, server.callNative("IsInReady")]).toEqual([false, 1]);
  server.advance(30);
  vote("!rmatch");
  expect([running(server).sort(), cheatsOn(server), server.cvar("sm_flood_time").float]).toEqual([plain, [], 0.75]);
});

test("ours can take over from theirs in the middle of a ready-up", ({ start }) => {
  const night = reworkServer(start, {});
  const { server, vote } = night;
  vote("!match zonemod");
  expect(cheatsOn(server)).toEqual(READY_UP_CHEATS);
  for (const [file, content] of Object.entries(swappedIn())) server.files.write(file, content);
  server.advance(30);
  vote("!chmatch zonemod");
  expectZoneMod(night);
  readyUpAndGoLive(night);
});
