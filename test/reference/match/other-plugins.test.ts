import path from "node:path";
import { Team } from "../../../lib/shim/games/l4d2/index.ts";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { laidOut, GASCAN, PILLS } from "../../plugins/match/item-manager/support.ts";
import { COUNTDOWN, match, matchPlugin, type RuleSet } from "../../plugins/match/support.ts";
import { pausePlugin } from "../../plugins/pause/support.ts";
import { setting } from "../support/index.ts";
import { reworkFiles, reworkPlugin } from "./support.ts";

/** l4d_boss_percent also needs these from the plugin that places the bosses. */
const bossSpawns = { natives: { IsStaticTankMap: () => false, IsStaticWitchMap: () => false } };

function beside(start: Start, rules: RuleSet, name: string) {
  const plugins = [matchPlugin("readyup"), pausePlugin(), reworkPlugin(name)];
  return match(start, rules, [], { plugins, copy: reworkFiles(), ignoreLeaksOf: [name], extensions: [bossSpawns] });
}

test("l4d_boss_percent adds its footer line, edits it, and announces the bosses at live", ({ start }) => {
  const { server, world, ana, allReady } = beside(start, "competitive", "l4d_boss_percent");
  server.callNative("AddReadyFooterLine", "Welcome");
  server.advance(8);
  expect(ana).toSeePanel(/\nWelcome\nTank: 55%, Witch: 30%$/);
  world.director.tankFlow = 0.7;
  server.callNative("UpdateBossPercents");
  server.advance(2);
  expect(ana).toSeePanel(/\nWelcome\nTank: 70%, Witch: 30%$/);
  allReady();
  server.advance(COUNTDOWN);
  expect(ana).toHaveChat("70%");
});

// It takes the result for a boolean, so under competitive rules it stops after index 0, as it does with their ready-up.
test.for([
  ["classic", /\nFirst\nSecond$/],
  ["competitive", /\nFirst$/],
] as const)("%s: panel_text's lines show as %s", ([rules, footer], { start }) => {
  const { server, ana } = beside(start, rules, "panel_text");
  server.command("sm_addreadystring First; sm_addreadystring Second");
  server.advance(5);
  expect(ana).toSeePanel(footer);
});

test.for([0, 1])(
  "autopause pauses for a crash in a live round, and not in ready-up (forced: %i)",
  (force, { start }) => {
    const { server, ana, bo, cy } = beside(start, "competitive", "autopause");
    server.command(`autopause_force ${force}; autopause_forceunpause 1`);
    bo.leave("Bo timed out");
    server.advance(1);
    expect(server.paused).toBe(false);
    server.command("sm_forcestart");
    server.advance(COUNTDOWN);
    cy.leave("Cy timed out");
    server.advance(1);
    expect([server.paused, server.callNative("IsInPause")]).toEqual([true, 1]);
    server.join("Bo", { steamId: bo.steamId, team: Team.Survivors });
    server.join("Cy", { steamId: cy.steamId, team: Team.Infected });
    server.advance(COUNTDOWN);
    expect(server.paused).toBe(false);
    expect(ana).toHaveChat("Cy");
  },
);

test.for([
  ["items_promod", PILLS, 5],
  ["items_cocaine", "weapon_adrenaline", 3],
] as const)("ProMod's %s.cfg loads without a message, and leaves only %s", ([config, kept, count], { start }) => {
  const copy = {
    "cfg/lgofnoc/shared": path.resolve(setting("PROMOD", "a checkout of Stabbath/ProMod"), "cfg/lgofnoc/shared"),
  };
  const { server, items, nextRound } = laidOut(start, `exec lgofnoc/shared/${config}.cfg`, undefined, { copy });
  // That command belongs to ProMod's match loader.
  expect(server.console.filter((line) => !line.includes("lgofnoc_addcvar_scaled"))).toEqual([]);
  const kinds = [PILLS, "weapon_adrenaline", "weapon_first_aid_kit", "weapon_molotov", "weapon_chainsaw", "upgrade"];
  const layout = () => kinds.map((kind) => items(kind).map(({ origin }) => origin));
  const first = layout();
  expect(first.map(({ length }) => length)).toEqual(kinds.map((kind) => (kind === kept ? count : 0)));
  expect(items("prop_physics").map((prop) => prop.text("m_ModelName"))).toEqual([expect.not.stringMatching(GASCAN)]);
  expect(server.command("uim_report").split("\n")).toHaveLength(20);
  nextRound();
  expect(layout()).toEqual(first);
});
