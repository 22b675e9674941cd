import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { id, insertMany } from "../../plugins/sourcebans/rights.ts";
import { network, sbpp, sourcebansCfg } from "../../plugins/sourcebans/support.ts";
import { databasesCfg } from "../../support/databases-cfg.ts";
import { ADMIN, playBans } from "../players/ban-suite.ts";
import { referencePlugin, withRealServer } from "../support/index.ts";
import { ServerProcess } from "../support/server-process.ts";

test("past the limit nobody is an admin, sb_status says why, and bans hold", () =>
  playBans({}, async (stage, panel) => {
    const ana = await stage.join("Ana", { steamId: ADMIN });
    const bo = await stage.join("Bo");
    const columns = "sb_admins (user, authid, password, gid, email, extraflags)";
    await insertMany(panel, 20_000, columns, "'Web ' || i, '', '', 0, '', 0");
    await panel.db.query("insert into sb_admins_servers_groups select aid, 0, -1, 1 from sb_admins");
    await stage.command("sm_rehash");
    // They are read a page at a time, and the old rights stand until the last.
    await stage.wait(20);
    await ana.command("sm_ban Bo 5 spam");
    expect(ana.read()).toContain("do not have access");
    expect(await stage.command("sb_status")).toContain("more than 20000 admins");
    await panel.ban({ authid: bo.steamId });
    await stage.wait(30);
    expect(bo.kickReason).toContain("from the panel");
  }));

test("a sleuth that is loaded in mid-map waits for its config", () =>
  playBans({ late: ["sbpp_sleuth"] }, async (stage, panel) => {
    await panel.ban({ authid: id(9), ip: "10.0.0.9" });
    const ana = await stage.join("Ana", { steamId: ADMIN });
    const config = "../../cfg/sourcemod/Sm_SourceSleuth.cfg";
    stage.folder.write(config, "sm_sleuth_actions 3\n");
    await stage.command("sm plugins load disabled/sbpp_sleuth");
    expect((await stage.join("Alt", { ip: "10.0.0.9" })).kickReason).toContain("[SourceSleuth]");

    await stage.command("sm plugins unload disabled/sbpp_sleuth");
    stage.folder.write(config, "sm_sleuth_actions 4\n");
    const housemate = await stage.join("Housemate", { ip: "10.0.0.9" });
    await stage.command("sm plugins load disabled/sbpp_sleuth");
    await stage.wait(3);
    expect([housemate.present, ana.read()]).toEqual([true, expect.stringMatching(/Housemate .* has joined from/)]);
  }));

test("two servers in one folder have only their own admins, from the database and from the backups", async () => {
  const panel = await network(() => expect.unreachable(), "MariaDB");
  for (const n of [1, 2]) await panel.admin(`Admin of ${n}`, id(n), { srv_flags: "z" }, { server_id: n });
  const files = {
    "plugins/disabled/sbpp_main.smx": sbpp("main").smx,
    "plugins/sbpp_admcfg.smx": sbpp("admcfg").smx,
    "plugins/basecommands.smx": readFileSync(referencePlugin("basecommands")),
    "configs/databases.cfg": databasesCfg("sourcebans", panel.mariadb),
    "configs/sourcebans/sourcebans.cfg": sourcebansCfg({}),
  };
  await withRealServer({ files }, async (first) => {
    const second = new ServerProcess({ GAME_DIR: first.folder.root });
    onTestFinished(() => second.quit());
    const consoles = [(line: string) => first.command(line), (line: string) => second.send(line)];
    const adminsOf = async (send: (typeof consoles)[number]) => {
      await send("sm_dump_admcache");
      return readFileSync(first.folder.path("data/admin_cache_dump.txt"), "utf8").match(/Admin of \d/g);
    };
    await second.send("hostport 27016");
    for (const [index, send] of consoles.entries()) {
      await send("sm plugins load disabled/sbpp_main");
      await send(`sb_id ${index + 1}`);
      await expect.poll(() => adminsOf(send), { timeout: 60_000 }).toEqual([`Admin of ${index + 1}`]);
    }
    for (const [index, send] of consoles.entries()) {
      await send("sm plugins unload disabled/sbpp_main");
      expect((await send("sm_reloadadmins")).join()).toContain("refreshed");
      expect(await adminsOf(send)).toEqual([`Admin of ${index + 1}`]);
    }
    expect(first.errors()).toEqual([]);
    await second.quit();
  });
});
