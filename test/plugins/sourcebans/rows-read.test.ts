import { describe } from "vitest";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { fillWithStrangers } from "../../../tools/bench/strangers.ts";
import { hasMariadb } from "../../support/mariadb.ts";
import { joinedAtOnce } from "../../support/pace.ts";
import { expectNoScans, rowsReadBy } from "./rows-read.ts";
import { arrive, databases, family, network, withSqlite } from "./support.ts";

/** `TYPEPAWN_ROWS=1000000` gives the figure in the docs. */
const rows = Number(process.env.TYPEPAWN_ROWS ?? 20_000);

describe.skipIf(!hasMariadb)(`with ${rows} bans and as many blocks`, () => {
  test("a check reads at most 100 rows, and no write scans a table", { timeout: 900_000 }, async ({ start }) => {
    const net = await network(start, "MariaDB");
    await fillWithStrangers(net.db, rows);
    for (const type of [0, 0]) await net.ban({ authid: "STEAM_0:0:1003", type, length: 10 });
    for (const type of [2, 2]) await net.block({ authid: "STEAM_0:0:1003", type, length: 10 });
    const server = net.server({ plugins: family.slice(1), ...joinedAtOnce });

    const clean = await rowsReadBy(net, server, () => arrive(server, "Ana").leave());
    const known = await rowsReadBy(net, server, () => arrive(server, "Bo", { steamId: "STEAM_1:0:1003" }));
    if (process.env.TYPEPAWN_ROWS) console.log({ clean, known });
    expect(clean).toBeGreaterThan(0);
    expect(Math.max(clean, known)).toBeLessThanOrEqual(100);
    expect(["Bans", "Comms"].map((what) => server.callNative(`SBPP_CheckerGetClients${what}`, 1))).toEqual([2, 2]);

    await expectNoScans(net, server);
    expect(databases(server).blockingCalls).toBe(0);
  });
});

test("on SQLite a check scans neither table", async ({ start }) => {
  const server = (await network(start, "SQLite")).server();
  arrive(server, "Ana");
  const { statements } = databases(server).operations.at(-1)!;
  const plans = withSqlite(server, "sourcebans", (file) =>
    statements.flatMap((statement) => file.prepare<[], { detail: string }>(`explain query plan ${statement}`).all()),
  );
  const steps = plans.map(({ detail }) => detail).filter((step) => /\b(sb_bans|sb_comms|b|c|r) /.test(`${step} `));
  expect(steps).toHaveLength(7);
  for (const step of steps) expect(step).toMatch(/^SEARCH .*(authid|ip)=\?/);
});

test("on SQLite no write is drawn to an index of the panel's that most rows share", async ({ start }) => {
  const server = (await network(start, "SQLite")).server({ plugins: family.slice(1) });
  const admin = arrive(server, "Ana", { steamId: "STEAM_1:0:7", flags: "z" });
  const steamId = "STEAM_1:0:77";
  server.callNative("SBPP_ReportPlayer", admin, arrive(server, "Zed", { steamId }), "x");
  const commands = ["sm_gag Zed 5 x", "sm_ungag Zed", "sm_ban Zed 5 x", "sm_addban 5 [U:1:9]", "sm_unban [U:1:9]"];
  for (const command of [...commands, "sm_banip 192.0.2.1 5", "sm_unban 192.0.2.1"]) {
    admin.command(command);
    server.settle();
  }
  expect(arrive(server, "Zed", { steamId })).toBeKicked();
  const writes = databases(server)
    .operations.flatMap(({ statements }) => statements)
    .filter((statement) => /^(INSERT INTO|UPDATE) \W?sb_/.test(statement));
  expect(writes.filter((statement) => statement.includes("sb_comments"))).not.toEqual([]);
  const steps = withSqlite(server, "sourcebans", (file) =>
    writes.flatMap((statement) => file.prepare<[], { detail: string }>(`explain query plan ${statement}`).all()),
  ).map(({ detail }) => detail);
  expect(steps.filter((step) => /\((aid=|archiv=|RemoveType=|created<)|SCAN (sb_|s\b)/.test(step))).toEqual([]);
});
