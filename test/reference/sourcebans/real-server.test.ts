import { readFileSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { family, sbpp, sourcebansCfg } from "../../plugins/sourcebans/support.ts";
import { databasesCfg } from "../../support/databases-cfg.ts";
import { freshMariadb, privateMariadb } from "../../support/mariadb.ts";
import { type RealServer, withRealServer } from "../support/index.ts";

const COLUMNS = "select authid, length, reason, RemoveType, ureason from sb_bans order by bid";

const plugins = () => Object.fromEntries(family.map((member) => [`plugins/sbpp_${member}.smx`, sbpp(member).smx]));

async function expectReply(server: RealServer, command: string, reply: RegExp): Promise<void> {
  await server.command(command);
  await server.waitFor(reply);
}

async function untilStatus(server: RealServer, wanted: RegExp): Promise<void> {
  await expect
    .poll(async () => (await server.command("sb_status")).join("\n"), { timeout: 40_000, interval: 200 })
    .toMatch(wanted);
}

async function banAndUnban(server: RealServer): Promise<void> {
  await untilStatus(server, /connected/);
  await expectReply(server, "sm_addban 2h [U:1:3110000227] it's 🎲 %s \\", /Banned STEAM_0:1:1555000113 for 2 h/);
  await expectReply(server, "sm_addban 5 76561201070265955", /already banned/);
  await expectReply(server, "sm_addban 30 BOT", /Steam ID/);
  await expectReply(server, "sm_unban STEAM_1:1:1555000113 Ж", /Unbanned/);
  await expectReply(server, "sm_listbans STEAM_1:1:1555000113", /7200 .* U .*it's 🎲/);
}

const lifted = { authid: "STEAM_0:1:1555000113", length: 7200, reason: "it's 🎲 %s \\", RemoveType: "U", ureason: "Ж" };

test("sm_addban and sm_unban work on SQLite with no setup", async () => {
  await withRealServer({ files: plugins() }, async (server) => {
    await banAndUnban(server);
    const file = new Sqlite(server.folder.path("data/sqlite/sourcebans.sq3"));
    expect(file.prepare(COLUMNS).all()).toEqual([lifted]);
    file.exec(`insert into sb_admins (user, authid, password, gid, email, extraflags, srv_flags)
      values ('Ana', 'STEAM_0:0:7', '', 0, '', 0, 'z')`);
    file.close();
    expect(await server.command("sm_rehash")).toEqual([]);
    await untilStatus(server, /Admins: 1,/);
    expect(readFileSync(server.folder.path("configs/sourcebans/sb_admins.cfg"), "utf8")).toContain("STEAM_0:0:7");
    expect(server.errors()).toEqual([]);
  });
});

test("they work on MariaDB, and through an outage with a reload in it", async () => {
  const mariadb = await privateMariadb();
  const database = await freshMariadb({ server: mariadb });
  const files = {
    ...plugins(),
    "configs/databases.cfg": databasesCfg("sourcebans", database),
    "configs/sourcebans/sourcebans.cfg": sourcebansCfg({ ServerID: 1 }),
  };
  await withRealServer({ files }, async (server) => {
    await banAndUnban(server);
    await mariadb.kill();
    const before = Math.floor(Date.now() / 1000);
    for (const command of ["sm_addban 0 STEAM_0:0:1 one", "sm_addban 0 STEAM_0:0:2 two", "sm_unban STEAM_0:0:1 no"]) {
      await expectReply(server, command, /This is saved here/);
    }
    const after = Math.floor(Date.now() / 1000);
    await server.command("sm plugins reload sbpp_main");
    await server.wait(3);
    await untilStatus(server, /down[^]*3 waiting/);
    await mariadb.start();
    await untilStatus(server, /connected to MySQL[^]*0 waiting, 0 set aside/);

    expect(await database.query(COLUMNS)).toMatchObject([
      lifted,
      { reason: "one", RemoveType: "U", ureason: "no" },
      { reason: "two", RemoveType: null },
    ]);
    const [{ created }] = await database.query<{ created: number }>("select created from sb_bans where reason = 'two'");
    expect([created >= before, created <= after]).toEqual([true, true]);
    expect(server.errors()).toEqual([]);
  });
});
