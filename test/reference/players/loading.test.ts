import { expect, test } from "vitest";
import { family } from "../../plugins/sourcebans/support.ts";
import { onBothEngines } from "../../support/database.ts";
import { ADMIN, playBans } from "./ban-suite.ts";

const all = family.map((member) => `sbpp_${member}`);

onBothEngines("loading with players", (engine) => {
  test("loaded in mid-map, the plugins catch up with players at every step of a join", () =>
    playBans({ engine, late: all }, async (stage, panel) => {
      const ana = await stage.join("Ana", { steamId: ADMIN });
      const [playing, muted] = [await stage.join("Playing"), await stage.join("Muted")];
      const [loading, pending] = [await stage.connect("Loading"), await stage.connect("Pending")];
      await stage.join("Bot", { steamId: "BOT" });
      await loading.authorize();
      await pending.enter();
      for (const { steamId } of [playing, loading, pending]) await panel.ban({ authid: steamId });
      await panel.block({ authid: muted.steamId, type: 1 });

      for (const name of all) await stage.command(`sm plugins load disabled/${name}`);
      await stage.wait(3);
      expect([playing.present, loading.present, pending.present]).toEqual([false, false, true]);
      await pending.authorize();
      expect([pending.kickReason, await muted.talk()]).toEqual([expect.stringContaining("from the panel"), []]);
      await ana.command("sm_ban Muted 5 enough");
      expect(muted.kickReason).toContain("enough");
    }));

  test("each plugin can be reloaded, even while players load a map", () =>
    playBans({ engine, stock: ["adminmenu"] }, async (stage, panel) => {
      const ana = await stage.join("Ana", { steamId: ADMIN });
      const [bo, cy] = [await stage.join("Bo"), await stage.join("Cy")];
      await ana.command("sm_mute Cy 30");
      await stage.changeMap("second", { arrive: false });
      for (const player of [ana, bo, cy]) await player.reconnect();
      await panel.ban({ authid: bo.steamId });
      for (const name of all) await stage.command(`sm plugins reload ${name}`);
      for (const player of [ana, bo, cy]) await player.authorize();
      for (const player of [ana, cy]) await player.enter();
      expect([bo.kickReason, await cy.talk()]).toEqual([expect.stringContaining("from the panel"), []]);
      await ana.command("sm_admin");
      for (const item of ["Player Commands", "Ban", "Cy", "10", "Spam"]) await ana.choose(item);
      expect(cy.kickReason).toContain("Spam");
    }));
});

test("SourceMod's basebans gives way to ours", () =>
  playBans({ stock: ["adminmenu", "basebans"] }, async (stage, panel) => {
    const ana = await stage.join("Ana", { steamId: ADMIN });
    await stage.join("Bo");
    await ana.command("sm_ban Bo 5 spam");
    expect(await panel.rows("bans")).toMatchObject([{ name: "Bo" }]);
    expect(await stage.command("sm plugins list")).not.toContain("Basic Ban");
  }));
