import { expect, onTestFinished, test } from "vitest";
import { fillSample } from "../../../tools/bench/panel/sample.ts";
import { connect } from "../../../tools/db/connect.ts";
import type { Database } from "../../../tools/db/database.ts";
import { migrate } from "../../../tools/db/migrate.ts";
import { createIndex, createTable } from "../../../tools/db/schema/ddl.ts";
import { panelTables } from "../../../tools/db/schema/panel-tables.ts";
import { tables } from "../../../tools/db/schema/tables.ts";
import { change, consoleIssuer } from "../../../tools/network/change.ts";
import { serializeList, unserializeList } from "../../../tools/network/php-list.ts";
import { defaultSettings, readSettings, saveSettings } from "../../../tools/network/settings.ts";
import { copyDatabase } from "../../../tools/transfer/copy-database.ts";
import { freshDatabase, onBothEngines, type Engine } from "../../support/database.ts";
import { account, ask, staff } from "../lists/support.ts";

/** Schema 705 as the game servers make it, with a row in every table. */
async function released(engine: Engine): Promise<Database> {
  const { db } = await freshDatabase(engine, { migrated: false });
  for (const table of tables) {
    await createTable(db, table);
    for (const columns of table.indexes ?? []) await createIndex(db, table, columns);
    if (table.seed) await db.table(table.name).insert(table.seed);
    const row = Object.entries(table.columns).map(([name, { type, choices }]) => [
      name,
      choices?.[0] ?? (/char|text/.test(type) ? "é" : 77),
    ]);
    await db.table(table.name).insert(Object.fromEntries(row));
  }
  if (engine === "MariaDB") await db.query("alter table sb_comms rename index created to typepawn_created");
  await db.table("admins").insert({ ...account, user: "Top bit", extraflags: -(2 ** 31) });
  await db.table("settings").insert({ setting: "banlist.hideplayerips", value: "0" });
  return db;
}

const rowsOf = (db: Database) =>
  Promise.all(
    tables.map(({ name, columns }) => db.table(name).select(Object.keys(columns)).orderBy(Object.keys(columns)[0])),
  );

onBothEngines("the panel's schema", (engine) => {
  test("keeps every row of schema 705, also when three panels start at once", async () => {
    const db = await released(engine);
    const before = await rowsOf(db);
    const others = [await connect(db.address), await connect(db.address)];
    onTestFinished(async () => void (await Promise.all(others.map((other) => other.close()))));
    // One process cannot wait for its own lock on a SQLite file.
    await Promise.all([db, ...(engine === "MariaDB" ? others : [])].map((each) => migrate(each)));
    const after = await rowsOf(db);
    for (const [place, { name }] of tables.entries())
      expect(name === "settings" ? after[place].slice(0, 3) : after[place], name).toEqual(before[place]);
    expect(await migrate(db)).toEqual([]);
    expect(await readSettings(db)).toEqual({ ...defaultSettings, hideAddresses: false });
    expect((await ask(db, "search=e", staff)).rows).toMatchObject([{ id: 77, name: "é" }]);

    if (engine === "MariaDB") expect(await db.query("select bid from sb_comms force index (created)")).toHaveLength(1);
    await db.table("groups").insert({ flags: 4_294_966_783 });
    await db.table("submissions").update({ server: 300 });
    await db.table("bans").update({ ip: "2001:0db8:0000:0000:0000:ff00:0042:8329" });
  });

  test("is copied with the rest, and reads the columns of later panels", async () => {
    const { db } = await freshDatabase("SQLite");
    await fillSample(db);
    const { db: target } = await freshDatabase(engine);
    expect(await target.table("mods").pluck("mid")).toHaveLength(23);
    const { tables: copied } = await copyDatabase(db, target, false, () => {});
    expect(copied.map(({ table }) => table)).toEqual(expect.arrayContaining(panelTables.map(({ name }) => name)));
    for (const table of ["notes", "protests", "groups"])
      expect(await target.table(table)).toEqual(await db.table(table));

    await target.query("alter table sb_bans add column admin_name varchar(64) not null default ''");
    await target.table("bans").where("bid", 1).update({ aid: 99, admin_name: "Departed" });
    await target.table("mods").where("mid", 5).delete();
    expect(await migrate(target)).toEqual([]);
    expect((await ask(target, "advType=bid&advSearch=1", staff)).rows).toMatchObject([{ admin: "Departed" }]);
  });

  test("stores settings, and falls back on what is absent or makes no sense", async () => {
    const { db } = await freshDatabase(engine);
    await db.table("settings").delete();
    const junk = {
      "banlist.bansperpage": "0",
      "auth.maxlife": "soon",
      "config.defaultpage": "9",
      "bans.customreasons": "a:1:{i:0;s:9",
    };
    await db.table("settings").insert(Object.entries(junk).map(([setting, value]) => ({ setting, value })));
    expect(await readSettings(db)).toEqual(defaultSettings);
    expect(defaultSettings).toMatchObject({ hideAddresses: true, hideAdminNames: true, pageSize: 30, smtpPort: 587 });

    const values = {
      title: "<Jo's> &#39;",
      customReasons: ['é";i:1;', "&#39;"],
      smtpPassword: "a&#39;b",
      pageSize: 50,
      hideAddresses: false,
    };
    const save = (given: object) => change(db, consoleIssuer, (made) => saveSettings(made, given));
    expect([(await save(values)).length, await save(values)]).toEqual([5, []]);
    expect(await readSettings(db)).toEqual({ ...defaultSettings, ...values });
    expect(await db.table("log").pluck("message")).toEqual([expect.not.stringContaining("a&")]);
    await expect(save({ title: "Lost", pageSize: 101 })).rejects.toThrow(
      "banlist.bansperpage must be a whole number from 1 to 100",
    );
    expect((await readSettings(db)).title).toBe(values.title);
  });
});

test("a PHP list counts bytes, and is read with gaps in its keys or wrong lengths", () => {
  expect(serializeList(["é", ""])).toBe('a:2:{i:0;s:2:"é";i:1;s:0:"";}');
  expect(unserializeList('a:3:{i:1;s:4:"a";b";i:5;s:1:"é";s:1:"k";s:1:"c";}')).toEqual(['a";b', "é", "c"]);
});
