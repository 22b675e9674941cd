import { describe } from "vitest";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { checkOutbox } from "../../../tools/doctor/outbox.ts";
import { onBothEngines } from "../../support/database.ts";
import { hasMariadb } from "../../support/mariadb.ts";
import { arrive, databases, faults, network, run, withSqlite } from "./support.ts";

const BO = "STEAM_1:0:1002";

const OLD_BANS =
  "create table queue (steam_id text primary key, time int, start_time int, reason, name, ip, admin_id, admin_ip)";
const OLD_BLOCKS =
  "create table queue2 (id integer primary key, steam_id, time int, start_time int, reason, name, admin_id, admin_ip, type int)";

onBothEngines("the outbox", (engine) => {
  test("a row that is refused for good is set aside, and blocks nothing", async ({ start }) => {
    const net = await network(start, engine);
    await net.db.query(
      engine === "SQLite"
        ? "create trigger picky before insert on sb_bans when new.reason = 'bad' begin select raise(abort, 'not that'); end"
        : `create trigger picky before insert on sb_bans for each row
          if new.reason = 'bad' then signal sqlstate '45000' set message_text = 'not that'; end if`,
    );
    const server = net.server();
    ["one", "two", "bad", "four"].forEach((reason, n) => server.command(`sm_addban 0 STEAM_0:0:${n + 1} ${reason}`));
    server.settle();
    expect((await net.rows("bans")).map(({ reason }) => reason)).toEqual(["one", "two", "four"]);
    expect(server).toHaveConsole("The database refused this");
    expect(faults(server)).toEqual([expect.stringMatching(/STEAM_0:0:3.*not that/)]);
    expect(run(server, "sb_status")).toMatch(/0 waiting, 1 set aside\n.*STEAM_0:0:3.*not that/);
    expect(checkOutbox(server.files.root)).toMatchObject([
      { message: expect.stringMatching(/set aside 1 .*not that/) },
    ]);

    await net.db.query("drop trigger picky");
    expect(run(server, "sb_retry")).toContain("put back in the outbox: 1");
    expect(await net.rows("bans", { reason: "bad" })).toMatchObject([{ created: net.now }]);
    expect(checkOutbox(server.files.root)).toMatchObject([{ message: expect.stringContaining("not stuck") }]);
  });

  test("a missing table holds up only its own writes", async ({ start }) => {
    const net = await network(start, engine);
    const server = net.server();
    const [ana, bo] = [arrive(server, "Ana"), arrive(server, "Bo")];
    await net.db.knex.schema.renameTable("sb_submissions", "elsewhere");
    server.callNative("SBPP_ReportPlayer", ana, bo, "rude");
    run(server, `sm_addban 0 ${BO}`);
    expect(await net.rows("bans")).toHaveLength(1);
    expect(run(server, "sb_status")).toMatch(/1 waiting, 0 set aside; last error: .*submissions/);
    await net.db.knex.schema.renameTable("elsewhere", "sb_submissions");
    server.advance(16);
    expect(await net.rows("submissions")).toHaveLength(1);
  });

  test("the original's queues are taken over, once", async ({ start }) => {
    const net = await network(start, engine);
    const aid = await net.admin("Ana", "STEAM_0:0:7");
    let server = net.server();
    const ban = [BO, 60, net.now - 100, "it's 🎲", "Bo", "192.0.2.2", "STEAM_1:0:7", "192.0.2.1"];
    const queueBan = (): unknown =>
      withSqlite(server, "sourcebans-queue", (file) =>
        file.prepare("insert into queue values (?,?,?,?,?,?,?,?)").run(ban),
      );
    withSqlite(server, "sourcebans-queue", (file) =>
      file.exec(OLD_BANS).exec("insert into queue (steam_id) values ('BOT')"),
    );
    queueBan();
    withSqlite(server, "sourcecomms-queue", (file) => {
      const add = file.exec(OLD_BLOCKS).prepare("insert into queue2 values (null, ?, ?, ?, 'spam', 'Cy', ?, '', ?)");
      file.transaction(() => {
        for (let n = 0; n < 120; n++) add.run("STEAM_0:1:5", n - 1, 1_600_000_000 + n, "STEAM_ID_SERVER", 1 + (n % 2));
      })();
    });
    server = net.restart(server);
    expect(faults(server)).toEqual([expect.stringContaining("sourcebans-queue.sq3 keeps 1 with no valid Steam ID")]);
    // As after a crash between taking the row and deleting it.
    queueBan();
    server = net.restart(server);

    expect(await net.rows("bans")).toMatchObject([
      { authid: BO, length: 3600, created: net.now - 100, reason: "it's 🎲", ip: "192.0.2.2", aid, sid: 1 },
    ]);
    const blocks = await net.rows("comms");
    expect(blocks).toHaveLength(120);
    expect(blocks.slice(0, 3)).toMatchObject([
      { type: 1, length: -1, created: 1_600_000_000, ends: 1_600_007_200, aid: 0 },
      { type: 2, length: 0, ends: 1_600_000_001 },
      { type: 1, length: 60, ends: 1_600_000_062 },
    ]);
    expect(withSqlite(server, "sourcecomms-queue", (file) => file.prepare("select * from queue2").all())).toEqual([]);
  });

  test("admin_name is filled in where the schema has it", async ({ start }) => {
    const net = await network(start, engine);
    await net.db.query("alter table sb_bans add admin_name varchar(64) not null default ''");
    await net.admin("panel name", "STEAM_0:0:7", { srv_flags: "z" });
    const server = net.server();
    arrive(server, "Ana", { steamId: "STEAM_1:0:7" }).command("sm_addban 5 STEAM_0:0:1");
    arrive(server, "Flät", { flags: "z" }).command("sm_addban 5 STEAM_0:0:2");
    run(server, "sm_addban 5 STEAM_0:0:3");
    expect((await net.rows("bans")).map((row) => row.admin_name)).toEqual(["panel name", "Flät", "CONSOLE"]);
  });
});

describe.skipIf(!hasMariadb)("on a table of three-byte characters", () => {
  test("a ban is stored with ? for the others, and without reconnecting", async ({ start }) => {
    const net = await network(start, "MariaDB");
    await net.db.query("alter table sb_bans convert to character set utf8mb3");
    const server = net.server();
    arrive(server, "🎲Dice Ж");
    const { connectionAttempts } = databases(server);
    run(server, "sm_ban Dice 30 spam");
    expect(await net.rows("bans")).toMatchObject([{ name: "?Dice Ж" }]);
    expect(databases(server).connectionAttempts).toBe(connectionAttempts);
  });
});
