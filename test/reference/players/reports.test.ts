import { expect, test } from "vitest";
import { onBothEngines } from "../../support/database.ts";
import { ADMIN, playBans } from "./ban-suite.ts";

onBothEngines("reports with players", (engine) => {
  test("a report reaches admins and the panel, and ends in a ban or is dismissed", () =>
    playBans({ engine }, async (stage, panel) => {
      const ana = await stage.join("Ana", { steamId: ADMIN });
      const [bo, cy, dee] = [await stage.join("Bo"), await stage.join("Cy"), await stage.join("Dee")];
      await bo.say("/report");
      await bo.choose("Cy");
      await bo.say("shoots through walls");
      expect(ana.read()).toMatch(/Bo.*Cy.*shoots through walls/);
      expect(cy.read() + dee.read()).toBe("");
      await bo.say("/report Dee just as bad as the other");
      expect(bo.read()).toContain("You can report again in");
      await cy.say("/report Bo reports me for nothing");

      await ana.command("sm_reports dismiss 2");
      await ana.command("sm_reports");
      for (const item of ["Cy", "Ban", "30", "Griefing"]) await ana.choose(item);
      expect(cy.kickReason).toContain("Griefing");
      expect(await panel.rows("submissions")).toMatchObject([
        { name: "Cy", subname: "Bo", reason: "shoots through walls", archiv: 3 },
        { name: "Bo", subname: "Cy", archiv: 1 },
      ]);
    }));
});
