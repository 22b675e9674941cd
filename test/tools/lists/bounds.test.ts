import { expect, onTestFinished, test } from "vitest";
import { bounds, costOfPage, pagesOf } from "../../../tools/bench/panel/pages.ts";
import { fillNetwork } from "../../../tools/bench/panel/sample.ts";
import { connect } from "../../../tools/db/connect.ts";
import { freshDatabase, onBothEngines } from "../../support/database.ts";
import { costOf } from "../../support/meter.ts";
import { freshSite } from "../panel/support.ts";

onBothEngines("what a page costs", (engine) => {
  test("is within the bounds with 12,000 bans, also for staff and just after a new ban", async () => {
    const db = await connect((await freshDatabase(engine)).db.address, { connections: 1 });
    onTestFinished(() => db.close());
    await fillNetwork(db, { bans: 12_000, days: 400 });
    const scan = await costOf(db, () => db.query("select count(*) from sb_bans where name like '%nobody%'"));
    expect([scan.statements, Math.round(scan.rows / 100)]).toEqual([1, 120]);

    const site = await freshSite(engine, { db });
    const readers = [site.visitor(), await site.admin("Owner", 2 ** 24)];
    await readers[0].get("/dashboard");
    for (const [page, addresses] of await pagesOf(db)) {
      for (const [place, reader] of readers.entries()) {
        await db.table("bans").insert({ reason: "", created: 1 });
        const cost = await costOfPage(db, [addresses[place + 7]], async (path) => {
          const { html, status } = await reader.get(`/${path}`);
          return new Response(html, { status });
        });
        for (const unit of ["statements", "rows", "bytes"] as const)
          expect.soft(cost[unit], `${unit} of ${page}, reader ${place}`).toBeLessThanOrEqual(bounds[unit]);
      }
    }
  });
});
