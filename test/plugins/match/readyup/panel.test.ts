import { Button } from "../../../../lib/shim/games/l4d2/index.ts";
import type { Player } from "../../../../lib/shim/index.ts";
import { expect, test } from "../../../../lib/shim/vitest.ts";
import { COUNTDOWN, match, ruleSets, shippedFiles } from "../support.ts";
import { joinedAtOnce } from "../../../support/pace.ts";

const linesOf = (player: Player) => player.panel?.split("\n");

test.for([{}, shippedFiles])("classic: it lists by readiness, with casters, config and footer", (copy, { start }) => {
  const options = { copy, cvars: { l4d_ready_cfg_name: "Cup" } };
  const { server, ana, bo, dee, eve } = match(start, "classic", ["readyup", "caster_system"], options);
  server.command("sm_caster Dee");
  server.callNative("AddStringToReadyFooter", "Tank: 55%");
  ana.command("sm_ready");
  server.advance(1);
  // prettier-ignore
  expect(linesOf(eve)).toEqual([
    "1. Ready", " Ana",
    "2. Not ready", " Bo", " Cy", " Dee [Caster]",
    "3. Spectators", " Eve",
    " ", "Cup", "Tank: 55%",
  ]);
  expect([ana, bo, dee, eve].map(({ hints }) => hints.at(-1)?.split(".")[0])).toEqual([
    "You are ready",
    "You are not ready",
    "You are not ready",
    undefined,
  ]);
});

test("competitive: it lists by team, under the server, the clocks and a tip that rotates", ({ start }) => {
  const cvars = { hostname: "Dead Center", sv_maxplayers: 12, l4d_ready_cfg_name: "Cup" };
  const { server, world, ana, bo, eve } = match(start, "competitive", ["readyup", "caster_system"], {
    cvars,
    ...joinedAtOnce,
  });
  server.command("sm_caster Dee");
  ana.command("sm_ready");
  world.input(bo).buttons = Button.Duck;
  server.advance(55);
  world.input(ana).mouse = [2, 0];
  server.advance(10);
  // prettier-ignore
  expect(linesOf(eve)).toEqual([
    "Server: Dead Center", "Slots: 5/12", "Config: Cup",
    expect.stringMatching(/^\d{4}-\d\d-\d\d \d\d:\d\d \(1:05\)$/),
    "Tip: F1 is ready, F2 is not", " ",
    "1. Survivors", "☑ Ana", "☐ Bo",
    "2. Infected", "☐ Cy [AFK]",
    "3. Casters", " Dee",
    "4. Spectators", " Eve",
  ]);
  server.advance(4);
  expect(eve).toSeePanel("Tip: !hide");
});

test("without sv_maxplayers it shows the game's slots, and it follows the server's name", ({ start }) => {
  const { server, ana } = match(start, "competitive", ["readyup"], { game: { l4dToolz: false } });
  server.cvars.create("sn_main_name", "Cup server");
  server.advance(1);
  expect(ana).toSeePanel(/^Server: Cup server\nSlots: 5\/3\n/);
});

test("the clock's format is plain ASCII, since some hosts fail on any other", ({ start }) => {
  const formats: string[] = [];
  const FormatTime = (call: { string(n: number): string }) => void formats.push(call.string(3));
  const { server, ana } = match(start, "competitive", ["readyup"], { extensions: [{ natives: { FormatTime } }] });
  server.advance(1);
  expect(ana).toSeePanel("Survivors");
  expect(formats.join("")).toMatch(/^[ -~]+$/);
});

test.for(ruleSets)(
  "%s: past l4d_ready_max_players the spectators are counted, never the players",
  (rules, { start }) => {
    const { server, ana } = match(start, rules, ["readyup"]);
    for (const [most, spectators] of [
      [5, " Dee\n Eve"],
      [4, " 2 watching"],
      [0, " 2 watching"],
    ]) {
      server.command(`l4d_ready_max_players ${most}`);
      server.advance(1);
      expect(ana).toSeePanel(new RegExp(`Ana[^]*Bo[^]*Cy\n\\d. Spectators\n${spectators}$`));
    }
  },
);

test.for(ruleSets)("%s: long names are shortened, so that every player and the footer fit", (rules, { start }) => {
  const cvars = { survivor_limit: 4, z_max_player_zombies: 4, hostname: "H".repeat(60), l4d_ready_cfg_name: "Cup" };
  const { server, ana, bo, cy } = match(start, rules, ["readyup"], { cvars });
  const others = [2, 2, 3, 3, 3, 1, 1, 1].map((team, i) => server.join(`P${i}`, { team }));
  const playing = [ana, bo, cy, ...others.slice(0, 5)];
  playing.forEach((player, i) => player.rename(`${i}${"ж".repeat(15)}`));
  for (const line of ["a", "b"]) server.callNative("AddReadyFooterLine", line.repeat(50));
  server.advance(20);
  playing.forEach((_, i) => expect(ana).toSeePanel(new RegExp(` ${i}ж+ \\[AFK\\]\n`)));
  expect(ana).toSeePanel(/ 5 watching\n[^]*\nb{50}$/);
});

test("names stay text, and a new name shows", ({ start }) => {
  const { server, ana, bo } = match(start, "classic", ["readyup"]);
  server.advance(1);
  bo.rename("#L4D %s {green}\n->1. x");
  server.advance(1);
  expect(linesOf(ana)).toContain(" _L4D %s {green} ->1. x");
});

test("each reader has it in their own language", ({ start }) => {
  const { server, ana } = match(start, "competitive", ["readyup"], { copy: shippedFiles });
  const readers = ["de", "es", "ru"].map((language) => server.join(language, { language }));
  server.advance(1);
  ["Survivors", "Überlebende", "Supervivientes", "Выжившие"].forEach((word, i) => {
    expect([ana, ...readers][i]).toSeePanel(`1. ${word}`);
  });
});

test("it is drawn again only when something on it has changed", ({ start }) => {
  const { server, ana } = match(start, "classic", ["readyup"]);
  const { machine, program } = server.plugin("readyup");
  const drawn = () => machine.nativeCalls[program.image.natives.indexOf("Panel.DrawText")];
  server.advance(20);
  const before = drawn();
  server.advance(30);
  expect(drawn()).toBe(before);
  ana.command("sm_ready");
  server.advance(1);
  expect(drawn()).toBeGreaterThan(before);
});

test.for(ruleSets)("%s: one panel a second, however many rounds; sm_hide lasts until sm_show", (rules, { start }) => {
  const { server, world, ana, bo, allReady } = match(start, rules, ["readyup"]);
  const panelsIn = (seconds: number) => {
    server.clearOutput();
    server.advance(seconds);
    return [ana, bo].map((player) => player.shown("panel").length);
  };
  ana.say("!hide");
  expect(ana).toHaveChat("hidden");
  for (let i = 0; i < 3; i++) world.restartRound();
  expect(panelsIn(5.5)).toEqual([0, 5]);
  ana.command("sm_show");
  expect(panelsIn(2)).toEqual([2, 2]);
  allReady();
  server.advance(COUNTDOWN);
  expect(panelsIn(5)).toEqual([0, 0]);
});

test.for([true, false])("it gives way to a vote, for the voters only (BuiltinVotes: %s)", (builtinVotes, { start }) => {
  const { server, ana, bo, eve } = match(start, "competitive", ["readyup", "caster_system"], {
    game: { builtinVotes },
  });
  ana.command("sm_kickspecs");
  server.clearOutput();
  server.advance(3);
  expect([bo, eve].map((player) => player.shown("panel").length)).toEqual([0, 3]);
});
