import { describe, expect, test } from "vitest";
import { ruleSets } from "../../../plugins/match/support.ts";
import { playLive, playMatch } from "./match-suite.ts";

const CHEATS_ON = "on: god sb_stop sv_infinite_primary_ammo";

describe.each(ruleSets)("ready-up under %s rules", (rules) => {
  test("it runs from round start, through a cancelled countdown, to a live round", () =>
    playMatch(rules, async ({ stage, ana, bo, cy, dee, probe }) => {
      await stage.command("sim_end_intro; probe_score");
      await stage.command("sim_walk Ana 10");
      expect(await probe("players")).toMatch(/Ana survivor frozen,.*Bo survivor frozen,/);
      expect(await probe("cheats")).toBe(CHEATS_ON);
      expect(await probe("director")).toBe("start held, mob held");
      await ana.say("!pause");
      expect(dee.read()).not.toContain("paused");

      await ana.say("!ready");
      await bo.command("Vote Yes");
      expect(bo.read()).toContain("You are ready.");
      await cy.say("!r");
      await bo.say("!unready");
      expect(dee.read()).toMatch(/Live in \d[^]*Bo is not ready, so the countdown stopped/);
      await stage.wait(7);
      expect(await probe("cheats")).toBe(CHEATS_ON);

      await bo.say("!ready");
      await stage.wait(7);
      expect(dee.read()).toMatch(/Live in 1\nhint: The round is live!/);
      expect(await probe("cheats")).toBe("on:");
      expect(await probe("director")).toBe("start running, mob running");
      expect(await probe("distances")).toBe("0 25");
      await stage.command("sim_walk Ana 10");
      expect(await probe("players")).toMatch(/Ana survivor outside,.*Bo survivor,/);
    }));

  test("the second half and the next map each begin with it", () =>
    playLive(rules, async ({ stage, dee, probe }) => {
      await stage.command("sim_next_round; probe_score");
      expect(await probe("players")).toContain("Cy survivor frozen");
      expect(await probe("cheats")).toBe(CHEATS_ON);
      await dee.say("!forcestart");
      await stage.wait(8);
      expect(await probe("distances")).toBe("25 0");
      await stage.changeMap("c1m2_streets");
      expect(await probe("players")).toContain("Cy survivor frozen");
      expect(await probe("director")).toBe("start held, mob held");
    }));

  test("an unfrozen survivor who walks out is brought back, and a leaver stops the countdown", () =>
    playMatch(rules, async ({ stage, ana, bo, cy, dee, probe }) => {
      await stage.command("l4d_ready_survivor_freeze 0");
      await stage.command("sim_walk Ana 10");
      expect(await probe("players")).toContain("Ana survivor,");
      for (const player of [ana, bo, cy]) await player.say("!ready");
      await bo.leave();
      expect(dee.read()).toContain("Bo left, so the countdown stopped.");
      expect(await probe("players")).not.toContain("frozen");
    }));

  test("a caster is listed, and waited for under classic rules", () =>
    playMatch(rules, async ({ stage, ana, bo, cy, dee }) => {
      await dee.say("!caster Dee");
      expect(ana.panel).toMatch(/Dee \[Caster\]|Casters\n.*Dee/);
      for (const player of [ana, bo, cy]) await player.say("!ready");
      await stage.wait(7);
      expect(ana.read().includes("The round is live!")).toBe(rules === "competitive");
    }));

  test("players vote the spectators out from a menu, which the panel leaves alone", () =>
    playMatch(rules, async ({ stage, ana, bo, cy, dee }) => {
      const eve = await stage.join("Eve", { team: 1 });
      await ana.say("!kickspecs");
      await stage.wait(2);
      for (const player of [ana, bo, cy]) if (/^1\. (Yes|Ja)$/m.test(player.panel!)) await player.choose(1);
      await stage.wait(4);
      expect(eve.kickReason).toContain("closed to spectators");
      expect(dee.present).toBe(true);
    }));

  test("unloading it frees the survivors and turns the cheats off", () =>
    playMatch(rules, async ({ stage, probe }) => {
      await stage.command("sm plugins unload readyup");
      expect(await probe("players")).not.toContain("frozen");
      expect(await probe("cheats")).toBe("on:");
      expect(await probe("director")).toBe("start running, mob running");
    }));
});
