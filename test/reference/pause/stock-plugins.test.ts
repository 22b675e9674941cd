import path from "node:path";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { fixture } from "../../lib/std/support.ts";
import { COUNTDOWN, match, pausePlugin, ruleSets } from "../../plugins/pause/support.ts";
import type { RuleSet } from "../../plugins/match/support.ts";
import { DATABASES_CFG, databasesCfg } from "../../support/databases-cfg.ts";
import { referencePlugin, sourcemodHome } from "../support/index.ts";

function beside(start: Start, rules: RuleSet, ...stock: string[]) {
  return match(start, rules, {
    plugins: [...stock.map(referencePlugin), pausePlugin()],
    copy: Object.fromEntries(
      ["translations", "configs"].map((folder) => [`addons/sourcemod/${folder}`, path.join(sourcemodHome(), folder)]),
    ),
    files: { [DATABASES_CFG]: databasesCfg("default") },
    ignoreLeaksOf: stock,
  });
}

test.for(ruleSets)(
  "%s: with antiflood, chat and !ready work in a pause, and it guards afterwards",
  (rules, { start }) => {
    const { server, ana, cy, state } = beside(start, rules, "antiflood");
    ana.say("!pause");
    for (let line = 0; line < 8; line++) {
      server.advance(20);
      ana.say(`line ${line}`);
      expect(cy).toHaveChat(`line ${line}`);
    }
    for (const player of [ana, cy]) player.say("!ready");
    server.advance(COUNTDOWN);
    expect(state()).toBe("live");
    expect(ana).not.toHaveChat(/flooding/i);
    for (let line = 0; line < 6; line++) ana.say("spam");
    expect(ana).toHaveChat(/flooding/i);
  },
);

test("the admin menu and a vote of basevotes can be used in a pause", ({ start }) => {
  const { server, ana, bo, cy, dee } = beside(start, "competitive", "adminmenu", "basevotes");
  const root = server.join("Root", { flags: "z" });
  ana.say("!pause");
  root.say("!admin");
  server.advance(5);
  expect(root).toSeePanel("Voting Commands");
  root.command('sm_vote "Restart?"');
  server.advance(5);
  for (const voter of [ana, bo, cy, dee, root]) voter.choose("Yes");
  server.advance(1);
  expect(ana).toHaveChat("Vote successful");
  expect(ana).toSeePanel("Paused by Ana");
});

test("a category of the admin menu whose name starts with a bracket opens", ({ start }) => {
  const { server } = beside(start, "competitive", "adminmenu");
  server.load(fixture("brackets"));
  const root = server.join("Root", { flags: "z" });
  root.say("!admin");
  root.choose("[EU] Cup");
  expect(root).toSeePanel(/^>\[EU\] Cup[^]*1\. Start/);
});
