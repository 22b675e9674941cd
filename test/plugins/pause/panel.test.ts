import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { parseSmc } from "../../../lib/formats/smc.ts";
import { Team } from "../../../lib/shim/games/l4d2/index.ts";
import { VoteScreen } from "../../../lib/shim/games/l4d2/votes.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { withTranslations } from "../../support/translations.ts";
import { COUNTDOWN, match } from "./support.ts";

test.for([{}, withTranslations])("it shows the server, both teams, who paused and for how long", (copy, { start }) => {
  const { server, ana, cy } = match(start, "classic", { copy, cvars: { hostname: "Dead Center", sv_maxplayers: 12 } });
  ana.command("sm_pause");
  cy.command("sm_ready");
  server.advance(65.2);
  expect(ana.panel?.trimEnd().split("\n")).toEqual([
    "Dead Center",
    "Slots: 4/12",
    expect.stringMatching(/^\d{4}-\d\d-\d\d \d\d:\d\d$/),
    " ",
    "☐ Survivors: not ready",
    "☑ Infected: ready",
    "Say !ready to resume",
    " ",
    "Paused by Ana (Survivors)",
    "Paused for 1:05",
  ]);
});

test("the server's name comes from the cvar that ready-up names", ({ start }) => {
  const { server, ana } = match(start, "competitive");
  server.cvars.create("sn_main_name", "Cup server");
  server.cvars.create("l4d_ready_server_cvar", "sn_main_name");
  ana.command("sm_pause");
  expect(ana).toSeePanel(/^Cup server\n/);
});

test("sm_hide lasts until sm_show or the next pause, and the panel ends with the pause", ({ start }) => {
  const { server, ana, bo, bothReady } = match(start, "competitive");
  const panelsIn = (seconds: number) => {
    server.clearOutput();
    server.advance(seconds);
    return [ana, bo].map((player) => player.shown("panel").length);
  };
  ana.command("sm_pause; sm_hide");
  expect(panelsIn(2.5)).toEqual([0, 2]);
  ana.command("sm_show");
  bo.command("sm_hide");
  expect(panelsIn(2)).toEqual([2, 0]);
  bothReady();
  server.advance(COUNTDOWN);
  expect(panelsIn(3)).toEqual([0, 0]);
  ana.command("sm_pause");
  expect(panelsIn(2.5)).toEqual([2, 2]);
});

test("it gives way to a plugin's vote", ({ start }) => {
  const { server, ana, cy } = match(start, "competitive");
  ana.command("sm_pause");
  server.use(VoteScreen).open({ question: "Mix?", voters: [cy.client], seconds: 20 });
  server.clearOutput();
  server.advance(2.5);
  expect([ana, cy].map((player) => player.shown("panel").length)).toEqual([2, 0]);
  server.advance(20);
  expect(cy).toSeePanel("Paused by Ana");
});

test("a newcomer sees it, and the slots follow those who come and go", ({ start }) => {
  const { server, ana } = match(start, "competitive", { cvars: { sv_maxplayers: 12 } });
  ana.command("sm_pause");
  const eve = server.join("Eve");
  server.advance(1.2);
  expect(eve).toSeePanel("Slots: 5/12");
  eve.leave();
  server.advance(1.2);
  expect(ana).toSeePanel("Slots: 4/12");
});

test("it follows a new name, language, host name or number of slots", ({ start }) => {
  const { server, ana, cy } = match(start, "competitive", { copy: withTranslations, cvars: { sv_maxplayers: 12 } });
  ana.command("sm_pause");
  ana.rename("100% {green}Ana");
  server.advance(1.2);
  expect(cy).toSeePanel("Paused by 100% {green}Ana (Survivors)");
  server.command('hostname "Cup %s final"');
  cy.client.language = server.translator.languageByCode("de");
  server.forwards.fire("OnClientLanguageChanged", [cy.index, cy.client.language]);
  server.advance(1.2);
  expect(ana).toSeePanel(/^Cup %s final\nSlots/);
  expect(cy).toSeePanel("Pausiert von 100% {green}Ana");
  server.command("sv_maxplayers 8");
  server.advance(61);
  expect(ana).toSeePanel("Slots: 4/8");
});

test("everyone reads their own language, and a name stays plain text", ({ start }) => {
  const { server, ana } = match(start, "competitive", { copy: withTranslations });
  const uwe = server.join("Uwe", { team: Team.Infected, language: "de" });
  ana.rename("{green}%s\x04{1}");
  ana.command("sm_pause");
  expect(uwe.shown("chat").at(-1)).toContain("\x05{green}%s{1}\x01 hat das Spiel pausiert.");
  expect(uwe).toSeePanel("Pausiert von {green}%s{1} (Überlebende)");
  expect(ana).toSeePanel("Paused by {green}%s{1} (Survivors)");
});

test("each translation has every phrase, with the same placeholders", () => {
  const folder = withTranslations["addons/sourcemod/translations"];
  const placeholders = (language: string, file: string) =>
    parseSmc(readFileSync(file))
      .sections[0].sections.filter(({ name }) => name !== "pauseTag")
      .map(({ name, pairs }) => [name, pairs.find(({ key }) => key === language)?.value.match(/\{\d\}/g) ?? []]);
  const english = placeholders("en", path.join(folder, "pause.phrases.txt"));
  const translations = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(`${path.sep}pause.phrases.txt`),
  );
  expect(translations.length).toBeGreaterThan(0);
  for (const file of translations) expect(placeholders(path.dirname(file), path.join(folder, file))).toEqual(english);
});

test("a host name that starts with a bracket does not hide the panel", ({ start }) => {
  const { ana } = match(start, "classic", { cvars: { hostname: "[EU] Cup" } });
  ana.command("sm_pause");
  expect(ana).toSeePanel(/^>\[EU\] Cup\nSlots/);
});
