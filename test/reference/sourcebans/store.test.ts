import { existsSync, mkdirSync, rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { sbpp, sourcebansCfg } from "../../plugins/sourcebans/support.ts";
import { databasesCfg } from "../../support/databases-cfg.ts";
import { freshMariadb, privateMariadb } from "../../support/mariadb.ts";
import { ADMIN, playBans } from "../players/ban-suite.ts";
import { withRealServer } from "../support/index.ts";
import { ServerProcess } from "../support/server-process.ts";

const ENTRIES = "configs/databases.cfg";

test("an entry that vanishes is an outage, until it is back or the move is confirmed", () =>
  playBans({ engine: "MariaDB" }, async (stage, panel) => {
    const ana = await stage.join("Ana", { steamId: ADMIN });
    await stage.join("Bo");
    await ana.command("sm_ban Bo 0 before");
    stage.folder.write(ENTRIES, databasesCfg("clientprefs"));
    await stage.changeMap("next");
    await stage.command("sm plugins reload sbpp_main");
    expect(await stage.command("sb_status")).toMatch(/down: .*no entry "sourcebans".*sb_confirm_move/);
    expect((await stage.join("Bo")).kickReason).toContain("before");
    await ana.command("sm_addban 0 STEAM_0:0:9 during");
    expect(existsSync(stage.folder.path("data/sqlite/sourcebans.sq3"))).toBe(false);

    stage.folder.write(ENTRIES, databasesCfg("sourcebans", panel.mariadb));
    await stage.wait(17);
    expect(await panel.rows("bans")).toMatchObject([{ reason: "before" }, { reason: "during" }]);

    stage.folder.write(ENTRIES, databasesCfg("clientprefs"));
    expect(await stage.command("sb_confirm_move")).toContain("Moving to");
    expect(await stage.command("sb_status")).toContain("connected to SQLite");
    for (const error of stage.takeErrors()) expect(error).toContain("No database is in use");
  }));

test("bans reach the database when the outbox cannot be written", () =>
  playBans({ engine: "MariaDB" }, async (stage, panel) => {
    await stage.command("sm plugins unload sbpp_main");
    const file = stage.folder.path("data/sqlite/sourcebans-outbox.sq3");
    rmSync(file);
    mkdirSync(file);
    await stage.command("sm plugins load sbpp_main");
    await stage.join("Bo");
    await stage.command("sm_ban Bo 0 cheating");
    expect(await panel.rows("bans")).toMatchObject([{ name: "Bo" }]);
    expect((await stage.join("Bo")).kickReason).toContain("cheating");
    expect(await stage.command("sb_status")).toMatch(/0 waiting[^]*Fault: .*kept in memory/);
  }));

test("two servers in one folder store 240 bans as 240 rows, under READ COMMITTED", async () => {
  const database = await freshMariadb({ server: await privateMariadb(["--transaction-isolation=READ-COMMITTED"]) });
  const files = {
    "plugins/sbpp_main.smx": sbpp("main").smx,
    [ENTRIES]: databasesCfg("sourcebans", database),
    "configs/sourcebans/sourcebans.cfg": sourcebansCfg({ ServerID: 1 }),
  };
  await withRealServer({ files }, async (first) => {
    const second = new ServerProcess({ GAME_DIR: first.folder.root });
    onTestFinished(() => second.quit());
    const consoles = [(line: string) => first.command(line), (line: string) => second.send(line)];
    const untilStatus = async (wanted: RegExp) => {
      for (const send of consoles) {
        await expect.poll(async () => (await send("sb_status")).join("\n"), { timeout: 60_000 }).toMatch(wanted);
      }
    };
    await second.send("sb_id 2");
    await untilStatus(/connected to MySQL/);
    await Promise.all(
      consoles.map(async (send, y) => {
        for (let n = 1; n <= 120; n++) await send(`sm_addban 0 STEAM_0:${y}:${n}`);
      }),
    );
    await untilStatus(/Outbox: 0 waiting, 0 set aside/);
    expect(await database.query("select sid, count(*) as bans from sb_bans group by sid order by sid")).toEqual([
      { sid: 1, bans: 120 },
      { sid: 2, bans: 120 },
    ]);
    expect([...first.output, ...second.output(0)].filter((line) => line.includes("already banned"))).toEqual([]);
    expect(first.errors()).toEqual([]);
    await second.quit();
  });
});
