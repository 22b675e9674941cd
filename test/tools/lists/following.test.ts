import { expect, onTestFinished, test, vi } from "vitest";
import { fillNetwork } from "../../../tools/bench/panel/sample.ts";
import { connect } from "../../../tools/db/connect.ts";
import { change, consoleIssuer } from "../../../tools/network/change.ts";
import { noteEdits } from "../../../tools/network/edits.ts";
import { dashboard, watchLists } from "../../../tools/network/lists/index.ts";
import { liftBans } from "../../../tools/network/punish.ts";
import { freshDatabase, onBothEngines, type Engine } from "../../support/database.ts";
import { ask, idsOf, insertEach, visitor } from "./support.ts";

/** A panel's connection, and that of another program. */
async function shared(engine: Engine, bans: number) {
  const { db } = await freshDatabase(engine);
  await fillNetwork(db, { bans, days: 400 });
  const other = await connect(db.address);
  onTestFinished(() => other.close());
  expect((await ask(db, "")).total).toBe(bans);
  const rename = (bid: number, name: string) => other.table("bans").where({ bid }).update({ name });
  const total = async (query = "") => (await ask(db, query)).total;
  return { db, other, rename, total };
}

onBothEngines("a list that others write to", (engine) => {
  test("shows any change of a short one at once", async () => {
    const { db, other, rename, total } = await shared(engine, 150);
    await rename(1, "Renamed");
    await other.table("bans").where("bid", 2).delete();
    expect([await idsOf(db, "search=renamed"), await total()]).toEqual([[1], 149]);
    await other.table("bans").delete();
    expect(await total()).toBe(0);
    await expect(db.transaction((inside) => ask(inside, ""))).rejects.toThrow("in a transaction");
  });

  test("shows at once what is added, lifted, or edited through a panel, and never a row that no longer matches", async () => {
    const { db, other, rename, total } = await shared(engine, 2500);
    await insertEach(other, "bans", [{ bid: 2503, name: "Newcomer", created: 5 }]);
    expect(await idsOf(db, "search=newcomer")).toEqual([2503]);
    // Its number was handed out earlier, and its transaction ended later.
    await insertEach(other, "bans", [{ bid: 2502, name: "Newcomer", created: 6 }]);
    await rename(2490, "Newcomer");
    expect(await idsOf(db, "search=newcomer")).toEqual([2490, 2502, 2503]);

    const active = await ask(db, "state=permanent&page=20");
    await change(other, consoleIssuer, (made) => liftBans(made, String(active.rows[0].id), "Sorry"));
    expect(await total("state=permanent")).toBe(active.total - 1);

    await rename(10, "Edited");
    await other.table("bans").where("bid", 11).delete();
    await change(other, consoleIssuer, (made) => noteEdits(made, "bans", [10, 11]));
    expect([await idsOf(db, "search=edited"), await total()]).toEqual([[10], 2501]);

    const [{ id, name }] = (await ask(db, "page=40")).rows;
    const named = `search=${encodeURIComponent(name)}`;
    expect(await idsOf(db, named)).toContain(id);
    await rename(id, "?");
    expect(await idsOf(db, named)).not.toContain(id);

    const { rows } = await ask(db, "page=30");
    await other
      .table("bans")
      .whereBetween("bid", [rows[0].id - 400, rows[0].id])
      .delete();
    const healed = await ask(db, "page=30");
    expect([healed.rows.length, healed.total]).toEqual([30, 2100]);

    for (const count of [100, 1500]) {
      const before = await total();
      await other.query(
        `insert into sb_bans (name, reason, created) select 'Imported', '', created from sb_bans limit ${count}`,
      );
      expect(await total()).toBe(before + count);
    }
    const pages = [await ask(db, "size=100")];
    await insertEach(other, "bans", [{ created: await db.now() }]);
    while (pages.at(-1)!.next) pages.push(await ask(db, `size=100&after=${pages.at(-1)!.next}`));
    const expected = await other.table("bans").orderBy("created", "desc").orderBy("bid", "desc").pluck("bid");
    expect(pages.flatMap((page) => page.rows.map(({ id }) => id))).toEqual(expected.slice(1));
    expect(pages[2]).toMatchObject({ start: 201, previousPage: 3 });
  });

  test("finds an old row that another program edited or deleted, and goes on after a failure", async () => {
    const { db, other, rename, total } = await shared(engine, 2500);
    onTestFinished(await watchLists(db, { interval: 10, share: 1 }));
    await other.query("alter table sb_comms rename to away");
    await expect(total()).rejects.toThrow(/sb_comms/);
    await other.query("alter table away rename to sb_comms");
    await rename(3, "Edited in PHP");
    await other.table("bans").whereBetween("bid", [1000, 2100]).delete();
    await other.table("banlog").where("bid", "<=", 100).delete();
    await vi.waitFor(
      async () => {
        expect(await idsOf(db, "search=in php")).toEqual([3]);
        expect((await dashboard(db, visitor)).totals).toMatchObject({ bans: 1399, refusals: 1200 });
      },
      { timeout: 20_000, interval: 100 },
    );
    // As when the panel records the server on which it found a player.
    await db.table("bans").where("bid", 4).update({ sid: 77 });
    await expect.poll(() => idsOf(db, "server=77"), { timeout: 20_000, interval: 100 }).toEqual([4]);
  });
});
