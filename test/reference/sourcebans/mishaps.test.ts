// An unlucky owner's config and tables, and a sleuth that may ban.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { listPunishments } from "../../../tools/network/punishments.ts";
import type { Network } from "../../plugins/sourcebans/support.ts";
import { databasesCfg } from "../../support/databases-cfg.ts";
import { ADMIN, playBans } from "../players/ban-suite.ts";
import type { Stage } from "../players/harness/stage.ts";

const BO = "STEAM_1:0:1002";
const CY = "STEAM_1:0:1003";
const HOME = "203.0.113.7";
const ENTRIES = "configs/databases.cfg";

const kickOf = async (stage: Stage, name: string, steamId: string, ip = "192.0.2.9") =>
  (await stage.join(name, { steamId, ip })).kickReason;

/** Reconnects as a user who has only these grants, such as `select on DB.*`. */
async function limitTo(stage: Stage, panel: Network, grants: string[]): Promise<void> {
  const { database, password } = panel.mariadb!;
  const user = `'${database}'@'127.0.0.1'`;
  await panel.db.query(`create user ${user} identified by '${password}'`);
  for (const each of grants) await panel.db.query(`grant ${each.replace("DB", database)} to ${user}`);
  stage.folder.write(ENTRIES, databasesCfg("sourcebans", { ...panel.mariadb!, user: database }));
  await stage.command("sm plugins reload sbpp_main");
  await stage.wait(3);
}

test("keys before a slip in the config hold at a start, and an ID with a line break is enforced", () =>
  playBans({}, async (stage, panel) => {
    await panel.ban({ authid: `${BO}\n` });
    const start = '"SourceBans"\n{\n"Config"\n{\n"ServerID" "1"\n"Website" "appeal.example"\n}\n';
    const slips = ['"BanReasons"\n{\n"a" "b"\n}\n', "}\n}\n", '"BanReasons"\n{\n"Spam"\n}\n}\n'];
    for (const slip of slips) {
      stage.folder.write("configs/sourcebans/sourcebans.cfg", start + slip);
      await stage.command("sm plugins reload sbpp_main");
      expect(await kickOf(stage, "Bo", BO)).toContain("appeal.example");
      expect(await stage.command("sb_status"), slip).toMatch(/Admins: 1,[^]*Fault: Only a part .*sourcebans.cfg:\d+/);
    }
  }));

test("bans hold while comms has crashed, and while bans itself is damaged", () =>
  playBans({ engine: "MariaDB" }, async (stage, panel) => {
    const { query, database } = panel.mariadb!;
    await panel.ban({ authid: BO });
    await query("alter table sb_comms engine = MyISAM; flush tables sb_comms");
    const [{ folder }] = await query<{ folder: string }>("select @@datadir as folder");
    writeFileSync(join(folder, database, "sb_comms.MYI"), "junk".repeat(300));
    expect(await kickOf(stage, "Bo", BO)).toContain("from the panel");

    await panel.db.query(`create trigger damaged before insert on sb_bans for each row
      signal sqlstate '45000' set message_text = "Incorrect key file for table 'sb_bans'; try to repair it"`);
    await stage.join("Cy", { steamId: CY });
    await stage.command("sm_ban Cy 0 waits");
    expect(await kickOf(stage, "Cy", CY)).toContain("waits");
    expect(await stage.command("sb_status")).toMatch(/[1-9] waiting, 0 set aside/);
    await panel.db.query("drop trigger damaged");
    await stage.wait(46);
    expect(await panel.rows("bans", { reason: "waits" })).toHaveLength(1);
  }));

test("without UPDATE or any right to groups, bans are enforced and later ones are stored", () =>
  playBans({ engine: "MariaDB" }, async (stage, panel) => {
    await panel.ban({ authid: BO });
    await panel.ban({ authid: "STEAM_0:0:9" });
    const tables = ["bans", "banlog", "comms", "admins"];
    await limitTo(
      stage,
      panel,
      tables.map((name) => `select, insert on DB.sb_${name}`),
    );
    expect(await kickOf(stage, "Bo", BO)).toContain("from the panel");
    await stage.command("sm_unban STEAM_0:0:9");
    await stage.command(`sm_addban 0 ${CY} later`);
    expect(await panel.rows("bans", { reason: "later" })).toHaveLength(1);
    expect(await stage.command("sb_status")).toMatch(/1 waiting, 0 set aside; last error: UPDATE command denied/);
  }));

test("an admin from admins_simple.ini is named on their ban", () =>
  playBans(
    { stock: ["admin-flatfile"], files: { "configs/admins_simple.ini": '"STEAM_0:0:77" "z"\n' } },
    async (stage, panel) => {
      const flat = await stage.join("Flat", { steamId: "STEAM_1:0:77" });
      await stage.join("Bo");
      await flat.command("sm_ban Bo 5 rude");
      expect(await listPunishments(panel.db, "bans", {})).toMatchObject([{ admin: "Flat (STEAM_0:0:77)" }]);
    },
  ));

test("a sleuth that doubles starts no chain, and acts on no lifted ban", () =>
  playBans({ engine: "MariaDB" }, async (stage, panel) => {
    await stage.command("sm_sleuth_actions 3");
    const ana = await stage.join("Ana", { steamId: ADMIN });
    await stage.join("Bo", { steamId: BO, ip: HOME });
    await ana.command("sm_ban Bo 1 first");
    expect(await kickOf(stage, "Cy", CY, HOME)).toContain("for 2 min");
    await ana.command(`sm_unban ${CY}`);
    expect(await kickOf(stage, "Cy", CY, HOME)).toBeUndefined();
    expect(await kickOf(stage, "Dee", "STEAM_1:0:1004", HOME)).toContain("for 2 min");
    await stage.wait(60);
    expect(await kickOf(stage, "Bo", BO, HOME)).toBeUndefined();

    await ana.command("sm_ban Bo 0 second");
    const eve = await stage.connect("Eve", { ip: HOME });
    await eve.authorize();
    await ana.command(`sm_unban ${BO}`);
    await eve.enter();
    expect(eve.kickReason).toBeUndefined();

    await stage.join("Bo");
    await ana.command("sm_ban Bo 0 third");
    stage.folder.write(ENTRIES, databasesCfg("clientprefs"));
    await stage.command("sb_reload");
    for (let n = 1; n <= 25; n++) await stage.command(`sm_addban 5 STEAM_0:1:${n}`);
    await ana.command(`sm_unban ${BO}`);
    const fay = await stage.join("Fay", { ip: HOME });
    stage.folder.write(ENTRIES, databasesCfg("sourcebans", panel.mariadb));
    await stage.wait(45);
    expect(fay.kickReason).toBeUndefined();
    expect(await panel.rows("bans")).toHaveLength(30);
    for (const error of stage.takeErrors()) expect(error).toContain("No database is in use");
  }));
