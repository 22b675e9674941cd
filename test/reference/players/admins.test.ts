import { expect, test } from "vitest";
import { change, consoleIssuer } from "../../../tools/network/change.ts";
import { deactivateAdmin, reactivateAdmin } from "../../../tools/network/deactivation.ts";
import type { Network } from "../../plugins/sourcebans/support.ts";
import { onBothEngines } from "../../support/database.ts";
import { ADMIN, playBans } from "./ban-suite.ts";

const MODERATOR = "STEAM_1:0:2";

async function addModerator(panel: Network) {
  await panel.group("Moderators", "bd", 10);
  await panel.admin("Mo", MODERATOR, { srv_group: "Moderators" });
}

onBothEngines("admins with players", (engine) => {
  test("flags and immunity hold, and a rehash gives and takes rights at once", () =>
    playBans({ engine, before: addModerator, stock: ["admin-flatfile"] }, async (stage, panel) => {
      const ana = await stage.join("Ana", { steamId: ADMIN });
      const mo = await stage.join("Mo", { steamId: MODERATOR });
      const [bo, cy] = [await stage.join("Bo"), await stage.join("Cy")];
      await mo.command("sm_ban Ana 5 coup");
      await mo.command("sm_ban Bo 0 for good");
      expect([ana.present, bo.present, mo.read()]).toEqual([true, true, expect.stringMatching(/target[^]*perman/i)]);
      await stage.changeMap("second");
      await mo.command("sm_ban Bo 5 spam");
      expect(bo.kickReason).toContain("spam");

      await panel.db.table("admins").where({ user: "Mo" }).delete();
      await panel.admin("Cy", cy.steamId, { srv_flags: "d" });
      await stage.command("sm_rehash");
      await mo.command("sm_ban Cy 5 revenge");
      expect(mo.read()).toContain("do not have access");
      await cy.command("sm_ban Mo 5 former");
      expect(mo.kickReason).toContain("former");
    }));

  test("a deactivated admin loses their rights at the rehash, and a reactivated one has them back", () =>
    playBans({ engine, before: addModerator }, async (stage, panel) => {
      const mo = await stage.join("Mo", { steamId: MODERATOR });
      const bo = await stage.join("Bo");
      // Only links to registered servers come back.
      await panel.db.table("servers").insert({ sid: 1, ip: "192.0.2.1", port: 27015, rcon: "", modid: 16 });
      await change(panel.db, consoleIssuer, (leaving) => deactivateAdmin(leaving, "Mo"));
      await stage.command("sm_rehash");
      await mo.command("sm_ban Bo 5 revenge");
      expect(mo.read()).toContain("do not have access");
      await change(panel.db, consoleIssuer, (returning) => reactivateAdmin(returning, "Mo"));
      await stage.command("sm_rehash");
      await mo.command("sm_ban Bo 5 spam");
      expect(bo.kickReason).toContain("spam");
    }));
});

test("10,000 admins hold through rehashes and a map change with a full server", { timeout: 900_000 }, () => {
  const before = async (panel: Network) => {
    await panel.db.knex.raw(`with recursive n(i) as (select 2 union all select i + 1 from n where i < 10000)
      insert into sb_admins (user, authid, password, gid, email, extraflags, srv_flags)
      select 'admin' || i, 'STEAM_0:1:' || i, '', -1, '', 0, 'bd' from n`);
    await panel.db.knex.raw(`insert into sb_admins_servers_groups (admin_id, group_id, srv_group_id, server_id)
      select aid, 0, -1, 1 from sb_admins where user like 'admin%'`);
  };
  return playBans({ before }, async (stage) => {
    await stage.wait(20);
    const last = await stage.join("Last", { steamId: "STEAM_1:1:10000" });
    for (let i = 0; i < 30; i++) await stage.join(`Player${i}`);
    await stage.command("sm_rehash");
    await stage.changeMap("second");
    await stage.command("sm_rehash");
    await stage.wait(20);
    await last.command("sm_ban Player29 5 spam");
    expect((await stage.join("Player29")).kickReason).toContain("spam");
  });
});
