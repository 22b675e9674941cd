// Trouble with one table, or one privilege, costs only what needs it.
import { writeFileSync } from "node:fs";
import path from "node:path";
import { createConnection } from "mysql2/promise";
import { describe, onTestFinished } from "vitest";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { playerHistory } from "../../../tools/network/history.ts";
import { listPunishments } from "../../../tools/network/punishments.ts";
import { onBothEngines } from "../../support/database.ts";
import { DATABASES_CFG, databasesCfg } from "../../support/databases-cfg.ts";
import { hasMariadb } from "../../support/mariadb.ts";
import { arrive, databases, faults, type Network, network, outbox, ROUND, run } from "./support.ts";

const BO = "STEAM_1:0:1002";
const CY = "STEAM_1:0:1003";

function refuseBans(net: Network, message: string): Promise<unknown> {
  return net.db.query(
    net.mariadb
      ? `create trigger picky before insert on sb_bans for each row signal sqlstate '45000' set message_text = "${message}"`
      : `create trigger picky before insert on sb_bans begin select raise(abort, '${message.replaceAll("'", "''")}'); end`,
  );
}

/** The files of a server whose user has only these grants, such as `select on DB.*`. */
async function withGrants(net: Network, grants: string[]) {
  const { database, password } = net.mariadb!;
  const user = `'${database}'@'127.0.0.1'`;
  await net.db.query(`create user ${user} identified by '${password}'`);
  const grant = (what: string) => net.db.query(`grant ${what.replace("DB", database)} to ${user}`);
  for (const each of grants) await grant(each);
  return { grant, files: { [DATABASES_CFG]: databasesCfg("sourcebans", { ...net.mariadb!, user: database }) } };
}

onBothEngines("the tables", (engine) => {
  test("with none but bans, bans are enforced, made and lifted", async ({ start }) => {
    const net = await network(start, engine);
    await net.ban({ authid: BO });
    for (const name of ["admins", "comms", "banlog", "servers", "srvgroups", "comments", "submissions"]) {
      await net.db.knex.schema.dropTable(`sb_${name}`);
      // The plugin would create a missing one.
      if (engine === "SQLite") await net.db.query(`create view sb_${name} as select 1 as other`);
    }
    const server = net.server({ plugins: ["comms"], config: { ServerID: -1 } });
    expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();
    const ana = arrive(server, "Ana", { flags: "z" });
    for (const command of [`sm_addban 0 ${CY}`, `sm_unban ${BO}`]) ana.command(command);
    server.settle();
    expect(await net.rows("bans")).toMatchObject([{ RemoveType: "U" }, { authid: "STEAM_0:0:1003", aid: 0 }]);
    expect(run(server, "sb_status")).toMatch(/Fault: Blocks cannot be read/);
  });

  test("while comms is away, known blocks hold; then a join is one operation again", async ({ start }) => {
    const net = await network(start, engine);
    await net.block({ authid: BO, type: 2 });
    await net.ban({ authid: CY });
    const server = net.server({ plugins: ["comms"] });
    arrive(server, "Bo", { steamId: BO }).leave();
    await net.db.knex.schema.renameTable("sb_comms", "elsewhere");
    expect(arrive(server, "Cy", { steamId: CY })).toBeKicked();
    expect(server.callNative("SourceComms_GetClientGagType", arrive(server, "Bo", { steamId: BO }))).toBe(3);
    await net.db.knex.schema.renameTable("elsewhere", "sb_comms");
    server.advance(40);
    expect(run(server, "sb_status")).not.toContain("Fault");
    databases(server).operations.length = 0;
    server.connect("Dee").authorize();
    server.advance(1);
    expect(databases(server).operations).toHaveLength(1);
  });

  test("a damaged table makes a ban wait", async ({ start }) => {
    const net = await network(start, engine);
    await refuseBans(net, "Incorrect key file for table './bans/sb_bans.MYI'; try to repair it");
    const server = net.server();
    run(server, `sm_addban 0 ${BO}`);
    expect(run(server, "sb_status")).toContain("1 waiting, 0 set aside");
    expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();
    await net.db.query("drop trigger picky");
    server.advance(16);
    expect(await net.rows("bans")).toHaveLength(1);
  });

  test("a ban that is set aside holds here until it is lifted, and a retry keeps both", async ({ start }) => {
    const net = await network(start, engine);
    await refuseBans(net, "not that");
    let server = net.server();
    run(server, `sm_addban 0 ${BO}`);
    server = net.restart(server);
    expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();
    expect(run(server, `sm_unban ${BO}`)).toContain("Unbanned");
    expect(arrive(server, "Bo", { steamId: BO }).connected).toBe(true);
    await net.db.query("drop trigger picky");
    run(server, "sb_retry");
    expect(await net.rows("bans")).toMatchObject([{ RemoveType: "U" }]);
    expect(outbox(server)).toEqual([]);
  });

  test("an ID that is stored with a line break is enforced, listed and lifted", async ({ start }) => {
    const net = await network(start, engine);
    const stored = ["STEAM_0:0:1\n", "STEAM_5:0:2\n", "STEAM_1:0:3\r\n", "STEAM_0:0:4\r"];
    for (const authid of stored) await net.ban({ authid });
    const server = net.server();
    for (const n of [1, 2, 3, 4]) {
      expect(arrive(server, `P${n}`, { steamId: `STEAM_1:0:${n}` })).toBeKicked();
      expect(await listPunishments(net.db, "bans", { term: `STEAM_0:0:${n}` })).toHaveLength(1);
      expect(run(server, `sm_unban STEAM_0:0:${n}`)).toContain("Unbanned");
    }
  });

  test("an admin whom the database does not know is named all the same", async ({ start }) => {
    const net = await network(start, engine);
    await net.admin("Ana", "STEAM_0:0:7", { srv_flags: "z" });
    const server = net.server({ plugins: ["comms"] });
    const flat = arrive(server, "O'Flät <b>", { steamId: "STEAM_1:0:8", flags: "z" });
    const ana = arrive(server, "Ana", { steamId: "STEAM_1:0:7" });
    arrive(server, "Bo", { steamId: BO });
    let lost = 0;
    databases(server).network.losesReplyTo = (statement) => statement === "COMMIT" && lost++ === 0;
    for (const command of ["sm_gag Bo 5 x", "sm_ban Bo 5 x", `sm_unban ${BO} <i>&`]) flat.command(command);
    ana.command(`sm_addban 5 ${BO}`);
    server.advance(10);

    const who = "O'Flät _b_ (STEAM_0:0:8)";
    expect(await playerHistory(net.db, "STEAM_0:0:1002")).toMatchObject({
      bans: [{ admin: "Ana" }, { admin: who, liftedBy: who, liftReason: "<i>&" }],
      comms: [{ admin: who }],
    });
    expect((await net.rows("bans"))[0].ureason).toBe("&lt;i&gt;&amp;");
    expect(await net.rows("comments")).toHaveLength(3);
  });
});

describe.skipIf(!hasMariadb)("on MariaDB", () => {
  test("a crashed MyISAM table of blocks lets no banned player in", async ({ start }) => {
    const net = await network(start, "MariaDB");
    await net.ban({ authid: BO });
    const { query, database } = net.mariadb!;
    await query("alter table sb_comms engine = MyISAM; flush tables sb_comms");
    const [{ folder }] = await query<{ folder: string }>("select @@datadir as folder");
    writeFileSync(path.join(folder, database, "sb_comms.MYI"), "junk".repeat(300));
    const server = net.server();
    expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();
    expect(faults(server)).toContainEqual(expect.stringMatching(/Blocks cannot be read.*sb_comms/));
  });

  test("nor does a locked one", async ({ start }) => {
    const net = await network(start, "MariaDB");
    await net.ban({ authid: BO });
    const server = net.server();
    const repair = await createConnection(net.url);
    onTestFinished(() => repair.end());
    await repair.query("lock tables sb_srvgroups write");
    expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();
  });

  test("nor does an admin who lists a locked one, though all plugins share one thread", async ({ start }) => {
    const net = await network(start, "MariaDB");
    await net.ban({ authid: BO });
    const server = net.server({ plugins: ["report"] });
    const repair = await createConnection(net.url);
    onTestFinished(() => repair.end());
    await repair.query("lock tables sb_submissions write");
    expect(run(server, "sm_reports")).toContain("The database did not answer");
    expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();
  });

  test("nor does a write that meets a row which someone's open transaction holds", async ({ start }) => {
    const net = await network(start, "MariaDB");
    for (const authid of [BO, CY]) await net.ban({ authid });
    const server = net.server();
    const editor = await createConnection(net.url);
    onTestFinished(() => editor.end());
    await editor.query("begin");
    await editor.query("select * from sb_bans where type = 0 and authid = ? for update", [CY]);
    // Each try really waits for the lock, so the server is not left to settle.
    server.command(`sm_unban ${CY}`);
    const bo = server.join("Bo", { steamId: BO });
    for (let frame = 0; frame < 30 && bo.connected; frame++) server.advance(0.03);
    expect(bo).toBeKicked();
    const unban = databases(server).operations.find(({ statements }) => statements[1]?.includes("SET RemoveType"));
    expect(unban!.statements[0]).toContain("innodb_lock_wait_timeout = 3");
    await editor.query("rollback");
    server.advance(ROUND);
    expect(arrive(server, "Cy", { steamId: CY })).not.toBeKicked();
  });

  test("if groups may not be read, blocks still apply, and immunity does not lift them", async ({ start }) => {
    const net = await network(start, "MariaDB");
    await net.ban({ authid: CY });
    await net.block({ authid: BO, type: 2, aid: await net.admin("Ana", "STEAM_0:0:7", { immunity: 90 }) });
    const { files } = await withGrants(net, ["all on DB.sb_bans", "all on DB.sb_comms", "all on DB.sb_admins"]);
    const server = net.server({ plugins: ["comms"], files });
    expect(arrive(server, "Cy", { steamId: CY })).toBeKicked();
    const bo = arrive(server, "Bo", { steamId: BO });
    arrive(server, "Dee", { flags: "j", immunity: 50 }).command("sm_ungag Bo");
    expect(server.callNative("SourceComms_GetClientGagType", bo)).toBe(3);
  });

  test("without UPDATE, unbans wait with what follows about those players, and the rest goes on", async ({ start }) => {
    const net = await network(start, "MariaDB");
    for (let n = 1; n <= 5; n++) await net.ban({ authid: `STEAM_0:0:${n}` });
    const { files, grant } = await withGrants(net, ["select, insert on DB.*"]);
    let server = net.server({ files });
    for (let n = 1; n <= 5; n++) run(server, `sm_unban STEAM_0:0:${n}`);
    for (const who of ["STEAM_0:0:1", "STEAM_0:0:5", BO]) run(server, `sm_addban 0 ${who} again`);
    expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();
    expect(await net.rows("bans", { reason: "again" })).toMatchObject([{ authid: "STEAM_0:0:1002" }]);
    expect(await net.rows("banlog")).toHaveLength(1);
    expect(run(server, "sb_status")).toMatch(/7 waiting, 0 set aside; last error: UPDATE command denied/);

    await grant("update on DB.*");
    server = net.restart(server, { files });
    expect(await net.rows("bans", { RemoveType: null })).toMatchObject([1, 2, 3].map(() => ({ reason: "again" })));
    expect(outbox(server)).toEqual([]);
  });
});
