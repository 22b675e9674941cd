// The stock antiflood is played in the reference tests. Here there is only its cvar.
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { COUNTDOWN, match } from "./support.ts";

function paused(start: Start) {
  const game = match(start, "classic", { files: { "cfg/sourcemod/sourcemod.cfg": "sm_flood_time 2" } });
  const floodTime = game.server.cvars.create("sm_flood_time", 2);
  game.ana.command("sm_pause");
  return { ...game, floodTime };
}

type Paused = ReturnType<typeof paused>;

const endings: [string, (game: Paused) => void][] = [
  ["it ends", ({ server, bothReady }) => (bothReady(), server.advance(COUNTDOWN))],
  ["the plugin is unloaded", ({ server }) => server.command("sm plugins unload_all")],
  [
    "the plugin is unloaded with nobody there",
    ({ server, ana, bo, cy, dee }) => ([ana, bo, cy, dee].forEach((each) => each.leave()), server.unload("pause")),
  ],
];

test.for(endings)("antiflood is off in a pause, through a new map's configs, until %s", ([, end], { start }) => {
  const game = paused(start);
  expect(game.floodTime.float).toBe(0);
  game.server.changeLevel("c1m2_streets");
  game.ana.say("hello");
  expect(game.floodTime.float).toBe(0);
  end(game);
  expect(game.floodTime.string).toBe("2");
});

test("a limit that is set in a pause holds after it", ({ start }) => {
  const { server, bothReady, floodTime } = paused(start);
  server.command("sm_flood_time 5");
  bothReady();
  server.advance(COUNTDOWN);
  expect(floodTime.string).toBe("5");
});

test("meanwhile flooding is judged by the real clock, and root is exempt", ({ start }) => {
  const { server, ana, bo } = paused(start);
  const root = server.join("Root", { flags: "z" });
  const heard = (speaker: typeof ana, lines: number, gap: number) => {
    server.clearOutput();
    for (let i = 0; i < lines; i++) {
      speaker.say("hello");
      server.advance(gap);
    }
    return bo.chat.filter((line) => line.endsWith("hello")).length;
  };
  expect(heard(ana, 8, 0.1)).toBe(4);
  server.advance(2);
  expect(heard(ana, 8, 2.1)).toBe(8);
  expect(heard(root, 8, 0.1)).toBe(8);
});
