import { describe, expect, test } from "vitest";
import { ruleSets } from "../../../plugins/match/support.ts";
import { playLive } from "./match-suite.ts";

describe.each(ruleSets)("a pause under %s rules", (rules) => {
  test("game time stands still from !pause until both teams are ready and the countdown ends", () =>
    playLive(rules, async ({ stage, ana, bo, cy, dee, probe, timePasses }) => {
      expect(await timePasses()).toBe(true);
      await ana.say("!pause");
      expect(bo.read()).toContain("Ana paused the game.");
      expect(bo.panel).toContain("Paused by Ana (Survivors)");
      expect(await timePasses()).toBe(false);
      await bo.command("unpause");
      // More lines than antiflood or the game would let through while their clock stands still.
      for (let line = 1; line <= 6; line++) await bo.say(`line ${line}`);
      expect(dee.read()).toContain("Bo: line 6");

      await bo.say("!ready");
      await dee.say("!ready");
      expect(ana.panel).toMatch(/Survivors: ready\n.*Infected: not ready/);
      await cy.say("!ready");
      await ana.say("!unready");
      expect(dee.read()).toMatch(/Live in \d[^]*Ana cancelled the countdown/);
      await stage.wait(7);
      expect(await timePasses()).toBe(false);

      await ana.say("!ready");
      await stage.wait(7);
      expect(dee.read()).toMatch(/Live in 1\.\.\.\nhint: The game is live!/);
      expect(await timePasses()).toBe(true);
      expect(await probe("cheats")).toBe("on:");
    }));

  test("only an admin ends an admin's pause", () =>
    playLive(rules, async ({ stage, ana, cy, dee, timePasses }) => {
      await ana.say("!forcepause");
      expect(await timePasses()).toBe(true);
      await dee.say("!forcepause");
      expect(ana.panel).toContain("Only an admin can resume");
      await dee.rename("100% Dee");
      await stage.wait(2);
      expect(ana.panel).toContain("100% Dee");
      await stage.command('hostname "Cup final"');
      await stage.wait(2);
      expect(ana.panel).toContain("Cup final");
      await ana.say("!ready");
      await cy.say("!ready");
      await stage.wait(7);
      expect(ana.read()).toContain("An admin must resume the game.");
      expect(await timePasses()).toBe(false);
      await dee.say("!forceunpause");
      await stage.wait(7);
      expect(ana.read()).toContain("The game is live!");
      expect(await timePasses()).toBe(true);
    }));

  test("it waits for a pick-up, outlasts those who come and go, and ends with the plugin", () =>
    playLive(rules, async ({ stage, ana, bo, cy, probe, timePasses }) => {
      await stage.command("sim_begin_revive Ana Bo");
      await ana.say("!pause");
      expect(bo.read()).toContain("once the pick-up is over");
      expect(await timePasses()).toBe(true);
      await stage.command("sim_finish_revive Bo");
      await ana.leave();
      await stage.join("Eve", { team: 2 });
      expect(bo.read()).toContain("Eve has finished loading.");
      expect(await probe("players")).toContain(rules === "classic" ? "Eve spectator" : "Eve survivor");
      await cy.say("!ready");
      expect(await timePasses()).toBe(false);
      await stage.command("sm plugins unload pause");
      expect(await timePasses()).toBe(true);
    }));

  test("a map change ends it under competitive rules only", () =>
    playLive(rules, async ({ stage, ana, dee, timePasses }) => {
      await ana.say("!pause");
      await stage.changeMap("c1m2_streets");
      expect(await timePasses()).toBe(rules === "competitive");
      await dee.say("!forceunpause");
      await stage.wait(7);
      expect(await timePasses()).toBe(true);
    }));

  test("players change teams in it, and spectating again gives no say", () =>
    playLive(rules, async ({ stage, ana, bo, cy, dee, timePasses }) => {
      await bo.say("!pause");
      await ana.say("!spec");
      await bo.say("!ready");
      await dee.command("sm_spec; sm_ready");
      expect(ana.panel).toMatch(/Survivors: ready\n.*Infected: not ready/);
      await cy.say("!spec");
      await bo.say("!ready");
      await stage.wait(7);
      expect(await timePasses()).toBe(true);
    }));
});
