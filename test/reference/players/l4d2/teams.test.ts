import { describe, expect, test } from "vitest";
import { ruleSets } from "../../../plugins/match/support.ts";
import { playLive } from "./match-suite.ts";

describe.each(ruleSets)("player management under %s rules", (rules) => {
  test("!spec leaves a bot behind, and swaps move players between the teams", () =>
    playLive(rules, async ({ stage, ana, bo, cy, dee, probe }) => {
      const teams = async () => (await probe("players")).split(", ").sort().join(", ");
      await ana.say("!spec");
      expect(bo.read()).toContain("Ana is now spectating.");
      await ana.say("!spec");
      expect(await teams()).toBe("Ana spectator, Bo survivor, Cy infected ghost, Dee spectator, bot survivor");

      await dee.say("!swap Bo Cy");
      await dee.say("!swapto 3 Ana");
      expect(dee.read()).toContain("Ana stays a spectator: the team is full.");
      await dee.say("!swapto 2 Ana");
      expect(await teams()).toBe("Ana survivor, Bo infected ghost, Cy survivor, Dee spectator");

      await stage.command("survivor_limit 3");
      await cy.say("!s");
      expect(await teams()).toBe(
        "Ana survivor, Bo infected ghost, Cy spectator, Dee spectator, bot survivor, bot survivor",
      );
      await stage.command("survivor_limit 1");
      expect(await teams()).toBe("Ana survivor, Bo infected ghost, Cy spectator, Dee spectator");
    }));
});
