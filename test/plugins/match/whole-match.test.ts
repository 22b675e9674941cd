import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { atPercent, Team, World } from "../../../lib/shim/games/l4d2/index.ts";
import { Simulator } from "../../../lib/shim/testing/simulator.ts";
import { expect, problemsOf, test } from "../../../lib/shim/vitest.ts";
import { compiled } from "../../support/compile.ts";
import { pausePlugin } from "../pause/support.ts";
import { cheatsOn, COUNTDOWN, itemsOf, matchPlugin, matchPlugins, ruleSets, shippedFiles } from "./support.ts";

/** A game folder with all twelve plugins, as the build lays it out. */
function suite() {
  const bans = readdirSync(path.join(packageRoot, "plugins/sourcebans")).filter((name) => name.startsWith("sbpp_"));
  const plugins = [
    ...bans.map((name) => compiled(`plugins/sourcebans/${name}/index.ts`)),
    ...matchPlugins.map(matchPlugin),
    pausePlugin(),
    compiled("plugins/trustfactor/index.ts"),
  ];
  expect(plugins).toHaveLength(12);
  const files = plugins.map(({ folder, name, smx }) => [
    path.posix.join("addons/sourcemod/plugins", folder ?? "", `${name}.smx`),
    smx,
  ]);
  const copy = { ...shippedFiles, "addons/sourcemod/configs/sourcebans": path.join(packageRoot, "configs/sourcebans") };
  return { game: "l4d2", copy, files: Object.fromEntries(files) };
}

test.for(ruleSets)("%s: a whole match, with the whole suite loaded", (rules, { start }) => {
  const server = start(suite());
  const world = server.use(World);
  const state = () => ({
    readyUp: server.callNative("IsInReady") === 1,
    paused: server.paused,
    cheats: cheatsOn(server).length > 0,
  });
  const [waiting, live] = [true, false].map((readyUp) => ({ readyUp, paused: false, cheats: readyUp }));
  const items = () =>
    ["weapon_pain_pills", "weapon_molotov", "weapon_melee", "weapon_first_aid_kit", "prop_physics"].flatMap((kind) =>
      itemsOf(server, kind).map((item) => [item.classname, item.origin, item.text("m_ModelName")]),
    );

  server.command(`exec match/competitive; exec match/items; l4d_ready_rules ${rules}`);
  server.changeLevel("c2m1_highway");
  const players = [2, 2, 2, 3, 3, 3, 3, 2].map((team, i) => server.join(`Player${i}`, { team }));
  const admin = server.join("Dee", { flags: "bcd" });
  const ghoster = server.join("Eve", { steamId: "STEAM_1:0:666" });
  server.advance(2);
  expect(state()).toEqual(waiting);
  expect(itemsOf(server, "weapon_pain_pills")).toHaveLength(4);
  const firstHalf = items();

  admin.say("!swap Player3 Player7");
  expect(players.map(({ team }) => team)).toEqual([2, 2, 2, 2, 3, 3, 3, 3]);
  server.advance(1);
  const readyUp = () => {
    for (const player of players) player.command("sm_ready");
    server.advance(COUNTDOWN);
  };
  expect(world.walk(players[0], atPercent(10))).toBe(false);
  readyUp();
  expect(state()).toEqual(live);
  expect(world.walk(players[0], atPercent(10))).toBe(true);

  world.beginRevive(players[0], players[1]);
  players[5].say("!pause");
  server.advance(3);
  expect(state()).toEqual(live);
  world.finishRevive(players[1]);
  server.advance(0.3);
  expect(state()).toEqual({ ...live, paused: true });

  admin.say("!ban Eve 60 Ghosting");
  server.advance(3);
  expect(ghoster).toBeKicked();
  readyUp();
  expect(state()).toEqual(live);

  world.nextRound();
  server.advance(2);
  expect(players.map(({ team }) => team)).toEqual([3, 3, 3, 3, 2, 2, 2, 2]);
  expect(state()).toEqual(waiting);
  expect(items()).toEqual(firstHalf);
  readyUp();
  expect(state()).toEqual(live);

  server.changeLevel("c2m2_fairgrounds");
  const returning = server.join("Eve", { steamId: "STEAM_1:0:666", team: Team.Spectators });
  server.advance(3);
  expect(returning).toBeKicked();
  expect(state()).toEqual(waiting);
  expect(players[0]).toSeePanel("Player7");
  expect(itemsOf(server, "weapon_pain_pills")).toHaveLength(4);
  expect(items()).not.toEqual(firstHalf);
});

test("the demo's story happens as it is told", ({ onTestFinished }) => {
  const lines: string[] = [];
  const simulator = new Simulator(suite(), (line) => lines.push(line), "Ana");
  onTestFinished(() => simulator.server.close());
  for (const line of readFileSync(path.join(packageRoot, "docs/demo/match.sim"), "utf8").split("\n"))
    simulator.run(line);
  expect(problemsOf(simulator.server)).toEqual([]);

  const scenes = lines.join("\n").split(/^\[console\] === .*\n/m);
  const [, , arrival, report, , start, pause, resume, ban, firstItems, secondHalf, forced, nextMap] = scenes;
  expect(arrival).toContain("[panel Ana] 1. Not ready");
  expect(report).toMatch(/weapon_pain_pills +0\/0 +4\/5/);
  expect(start).toContain("[hint Ana] The round is live!");
  expect(pause).toContain("Paused by Cy (Infected)");
  expect(resume).toContain("[hint Ana] The game is live!");
  expect(ban.match(/\[kick Eve\]/g)).toHaveLength(2);
  expect(secondHalf).toContain(firstItems);
  expect(forced).toContain("The round is live!");
  expect(nextMap).toContain("You are not ready");
  expect(lines.filter((line) => /^\[\w+ (Bo|Cy|Di|Dee)\]|Unknown command|^\[error\]/.test(line))).toEqual([]);
});
