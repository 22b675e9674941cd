import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { sqliteSchema } from "../../../plugins/sourcebans/common/sqlite-schema.ts";
import type { Database } from "../../../tools/db/database.ts";
import { migrate } from "../../../tools/db/migrate.ts";
import { missingIndexes, missingTables } from "../../../tools/db/schema/inspect.ts";
import { pluginSchemaFile, pluginSchemaSource } from "../../../tools/db/schema/plugin-source.ts";
import { freshDatabase, onBothEngines } from "../../support/database.ts";
import { freshMariadb, hasMariadb, privateMariadb } from "../../support/mariadb.ts";

test("the plugin's schema is current (run `npm run generate:schema` if not)", () => {
  expect(readFileSync(join(packageRoot, pluginSchemaFile), "utf8")).toBe(pluginSchemaSource());
});

test("the plugin's statements build what the migrations build for a game server, and can run at any time", async () => {
  const contents = async (db: Database) => ({
    schema: await db.query(
      "select replace(sql, '`', '\"') as s from sqlite_master where name not like '%typepawn%' order by name",
    ),
    rows: await Promise.all([db.table("admins"), db.table("mods"), db.table("settings").select("setting", "value")]),
  });
  const { db } = await freshDatabase("SQLite", { migrated: false, prefix: "my" });
  for (const statement of [...sqliteSchema("my"), ...sqliteSchema("my")]) await db.query(statement);
  expect([await missingTables(db), await missingIndexes(db)]).toEqual([[], []]);
  await migrate(db);
  for (const statement of sqliteSchema("my")) await db.query(statement);
  expect(await contents(db)).toEqual(await contents((await freshDatabase("SQLite", { prefix: "my" })).db));
});

onBothEngines("migrate", (engine) => {
  test("creates the tables under any prefix, with the console as admin 0", async () => {
    const { db } = await freshDatabase(engine, { prefix: "net_2" });
    expect(await db.query("select aid, authid from net_2_admins where user = 'console'")).toEqual([
      { aid: 0, authid: "STEAM_ID_SERVER" },
    ]);
    await db.table("bans").insert({ reason: "🎲" });
    expect(await db.table("bans").first()).toMatchObject({ bid: 1, name: "unnamed", length: 0, reason: "🎲" });
    expect(await migrate(db)).toEqual([]);
  });

  test("adopts older tables, adding only what they lack", async () => {
    const { db } = await freshDatabase(engine, { migrated: false });
    await db.query("create table sb_bans (bid int primary key, type int, authid varchar(64), ip varchar(32), sid int)");
    await db.query("create index theirs on sb_bans (type, ip, sid)");
    await db.query("create table sb_admins (aid int primary key, user varchar(64))");
    await db.query("insert into sb_bans values (7, 0, 'STEAM_1:0:5', null, 2)");
    const changes = await migrate(db);
    expect(changes.filter((change) => /sb_bans( |$)|sb_admins$/.test(change))).toEqual([
      "added index on sb_bans (sid)",
      "added index on sb_bans (type, authid)",
    ]);
    expect(await db.table("bans")).toEqual([{ bid: 7, type: 0, authid: "STEAM_1:0:5", ip: null, sid: 2 }]);
    expect(await db.table("admins")).toEqual([]);
  });

  test("restores a dropped table, even after a run that was killed", async () => {
    const { db } = await freshDatabase(engine);
    await db.query("drop table sb_banlog");
    await db.table("typepawn_migrations_lock").update({ is_locked: 1 });
    expect(await migrate(db)).toEqual([
      "created table sb_banlog",
      "added index on sb_banlog (bid, time)",
      "added index on sb_banlog (time)",
    ]);
  });
});

test.skipIf(!hasMariadb)("a private MariaDB keeps what was committed before it was killed", async () => {
  const server = await privateMariadb();
  const { query } = await freshMariadb({ server });
  await query("insert into sb_bans (reason) values ('kept')");
  await server.kill();
  await expect(query("select 1")).rejects.toThrow("ECONNREFUSED");
  await server.start();
  expect(await query("select reason from sb_bans")).toEqual([{ reason: "kept" }]);
});
