import { describe } from "vitest";
import { expect, test } from "../../../../lib/shim/vitest.ts";
import { onBothEngines } from "../../../support/database.ts";
import { hasMariadb } from "../../../support/mariadb.ts";
import { arrive, cutOff, databases, faults, outbox, reconnect, ROUND, run, SQLITE, withSqlite } from "../support.ts";
import { BO, CY, GAG, MUTE, plain, scene, stateOn } from "./scene.ts";

describe.skipIf(!hasMariadb)("while MariaDB is away", () => {
  test("blocks hold through a crash, and arrive once, with the time they were made", async ({ start }) => {
    const { net, server, time } = await scene(start, { engine: "MariaDB" });
    const added = server.watchForward("SourceComms_OnBlockAdded");
    cutOff(server);
    const times = ["Ana", "Bo", "Cy"].map((name) => {
      const madeAt = time();
      server.command(`sm_gag ${name} 60 spam`);
      server.advance(10);
      return madeAt;
    });
    expect(server).toHaveConsole("The change is saved here and will be sent");

    let next = net.restart(server);
    const bo = arrive(next, "Bo", { steamId: BO });
    next.advance(270);
    expect(stateOn(next, bo)).toBe("gagged");
    reconnect(next);
    expect([stateOn(next, bo), outbox(next), added]).toEqual(["gagged", [], []]);
    next = net.restart(next);
    expect(outbox(next)).toEqual([]);
    expect((await net.rows("comms")).map(({ created }) => created)).toEqual(times);
  });

  test("a known block applies at a join and ends on time, and a lift is sent later", async ({ start }) => {
    const { net, server, bo, cy, state, rejoin, time } = await scene(start, { engine: "MariaDB" });
    await net.block({ type: MUTE, authid: BO, created: time(), length: 120 });
    await net.block({ type: MUTE, authid: CY });
    server.advance(ROUND);
    cutOff(server);
    for (const command of ["sm_gag Cy 30", "sm_unsilence Cy sorry"]) run(server, command);
    const players = [rejoin(bo), rejoin(cy)];
    expect(players.map(state)).toEqual(["muted", "free"]);
    server.advance(91);
    expect(players.map(state)).toEqual(["free", "free"]);
    reconnect(server);
    expect(players.map(state)).toEqual(["free", "free"]);
    expect((await net.rows("comms")).map(({ ureason }) => ureason)).toEqual([null, "sorry", "sorry"]);
  });
});

describe.skipIf(!hasMariadb)("on MariaDB", () => {
  test("a three-byte table gets the row with ? for other characters, without reconnecting", async ({ start }) => {
    const { net, server } = await scene(start, { engine: "MariaDB" });
    await net.db.query("alter table sb_comms convert to character set utf8mb3");
    arrive(server, "🎲Dice");
    const { connectionAttempts } = databases(server);
    run(server, "sm_gag Dice 30 spam");
    expect(await net.rows("comms")).toMatchObject([{ name: "?Dice", type: GAG, length: 1800 }]);
    expect(databases(server).connectionAttempts).toBe(connectionAttempts);
  });

  test("a block lasts its length when the database's clock is an hour ahead", async ({ start }) => {
    const { server, bo, state } = await scene(start, { engine: "MariaDB" });
    databases(server).clockSkew = 3600;
    server.advance(ROUND);
    run(server, "sm_gag Bo 1");
    server.advance(57);
    expect(state(bo)).toBe("gagged");
    server.advance(5);
    expect(state(bo)).toBe("free");
  });
});

onBothEngines("the original's queue2", (engine) => {
  test("gives each row once, and only those still in force apply", async ({ start }) => {
    const { net, server, aid } = await scene(start, { engine });
    withSqlite(server, "sourcecomms-queue", (file) => {
      file.exec(`create table queue2
        (id integer primary key, steam_id, time int, start_time int, reason, name, admin_id, admin_ip, type int)`);
      const add = file.prepare("insert into queue2 values (null, ?, ?, ?, 'old', 'Bo', 'STEAM_1:0:7', '', ?)");
      add.run(BO, 30, net.now - 86400, MUTE);
      add.run(BO, 2880, net.now - 86400, GAG);
    });
    const next = net.restart(net.restart(server));
    expect(stateOn(next, arrive(next, "Bo", { steamId: BO }))).toBe("gagged");
    const row = { created: net.now - 86400, aid, RemoveType: null };
    expect(await net.rows("comms")).toMatchObject([row, row]);
  });
});

test("junk in the original's queue gives one error, and a mute still arrives", async ({ start }) => {
  const files = { [`${SQLITE}/sourcecomms-queue.sq3`]: "junk ".repeat(1000) };
  const { net, server } = await scene(start, plain, { files });
  server.changeLevel("next");
  run(server, "sm_mute Bo 5 noise");
  expect(await net.rows("comms")).toMatchObject([{ type: MUTE, length: 300 }]);
  expect(faults(server)).toEqual([expect.stringContaining("sourcecomms-queue.sq3")]);
});

test("a block that the database refuses still holds here, and the admin is told", async ({ start }) => {
  const { net, server, bo, state } = await scene(start);
  await net.db.query("create trigger picky before insert on sb_comms begin select raise(abort, 'no'); end");
  expect(run(server, "sm_gag Bo 5")).toContain("could not be stored");
  server.advance(ROUND);
  expect(state(bo)).toBe("gagged");
  run(server, "sm_ungag Bo");
  expect(state(bo)).toBe("free");
});

test("a block ends on time after sbpp_main has been unloaded for a while", async ({ start }) => {
  const { server, bo, state } = await scene(start);
  run(server, "sm_mute Bo 1");
  server.unload("sbpp_main");
  server.advance(20);
  run(server, "sm plugins load sbpp_main");
  expect(state(bo)).toBe("muted");
  server.advance(42);
  expect(state(bo)).toBe("free");
});
