import { describe, expect, test } from "vitest";
import type { Database } from "../../../tools/db/database.ts";
import { tables } from "../../../tools/db/schema/tables.ts";
import { freshNetwork, scratchFile, typepawn, type Network } from "../../support/cli.ts";
import { freshDatabase, onBothEngines } from "../../support/database.ts";
import { hasMariadb } from "../../support/mariadb.ts";

async function usedNetwork(): Promise<Network> {
  const network = await freshNetwork("SQLite");
  const rows = Array.from({ length: 1200 }, (_, index) => `[U:1:${index + 1}],0,🎲 \\' ? ${index}\n`);
  await network.json("import", scratchFile("bans.csv", `steam_id,length,name\n${rows.join("")}`));
  for (const words of [
    "groups add Mods --allow sm_map",
    "admins add Ana STEAM_0:0:1 --group Mods",
    "servers add 127.0.0.1",
    "comms add silence STEAM_0:0:5 0",
    "bans lift 7 sorry",
  ]) {
    await network.json(words);
  }
  await network.db.table("bans").where("bid", 3).delete();
  return network;
}

const copy = (from: { url: string }, to: { url: string }, ...options: string[]) =>
  typepawn("db", "copy", "--from", from.url, "--to", to.url, ...options);

async function contents(db: Database) {
  const rows = tables.map(({ name, columns }) => db.table(name).orderBy(Object.keys(columns)[0]));
  return (await Promise.all(rows)).map((all) =>
    all.filter((row: { title?: string }) => row.title !== "Database Copied"),
  );
}

onBothEngines("copying from SQLite to a database", (engine) => {
  test("keeps every row and number, and refuses a second time", async () => {
    const [source, target] = [await usedNetwork(), await freshDatabase(engine, { migrated: false })];
    const { code, out } = await copy(source, target);
    expect([code, out]).toEqual([0, expect.stringMatching(/^bans +1199 /m)]);
    expect(await contents(target.db)).toEqual(await contents(source.db));
    expect((await copy(source, target)).err).toContain("already holds data");
    expect((await copy(source, source)).err).toContain("the same database");

    const back = await freshDatabase("SQLite");
    expect((await copy(target, back)).code).toBe(0);
    expect(await contents(back.db)).toEqual(await contents(source.db));
  });

  test("leaves no table or column behind unless told to", async () => {
    const [source, target] = [await freshNetwork("SQLite"), await freshDatabase(engine)];
    await source.db.query("create table sb_polls (text text)");
    await source.db.query("alter table sb_admins add column attempts int");
    expect((await copy(source, target)).err).toContain("the target has no sb_admins.attempts, sb_polls");
    expect(await copy(source, target, "--skip-unknown")).toMatchObject({
      code: 0,
      err: expect.stringContaining("Left behind"),
    });
  });

  test("notices a value that the target altered, and copies nothing", async () => {
    const [source, target] = [await usedNetwork(), await freshDatabase(engine)];
    await target.db.query(
      engine === "SQLite"
        ? "create trigger alter_name after insert on sb_comms begin update sb_comms set name = 'x'; end"
        : "create trigger alter_name before insert on sb_comms for each row set new.name = 'x'",
    );
    expect(await copy(source, target)).toMatchObject({
      code: 1,
      err: expect.stringContaining("sb_comms does not read back"),
    });
    expect([await target.db.table("bans"), await target.db.table("admins").pluck("aid")]).toEqual([[], [0]]);
  });
});

describe.skipIf(!hasMariadb)("copying to MariaDB", () => {
  test("names the row that does not fit", async () => {
    const [source, target] = [await usedNetwork(), await freshDatabase("MariaDB")];
    await source.db
      .table("bans")
      .where("bid", 1100)
      .update({ name: "x".repeat(200) });
    expect((await copy(source, target)).err).toContain(
      "sb_bans with bid 1100 does not fit: Data too long for column 'name'",
    );
    expect(await target.db.table("bans")).toEqual([]);
  });
});
