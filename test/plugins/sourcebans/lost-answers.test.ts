import type { TestServer } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { databases, faults, network, outbox, run, withSqlite } from "./support.ts";

const BO = "STEAM_1:0:1002";

/** The database thread does its next work, but the plugin never hears of it. */
function loseNextAnswer(server: TestServer): void {
  const { thread } = databases(server);
  const add = thread.add.bind(thread);
  thread.add = (operation, priority) => {
    thread.add = add;
    const runUnheard = () => {
      operation.run();
      return () => {};
    };
    add({ owner: operation.owner, run: runUnheard }, priority);
  };
}

test("a check whose answer is lost is made again", async ({ start }) => {
  const net = await network(start, "SQLite");
  await net.ban({ authid: BO });
  const server = net.server();
  loseNextAnswer(server);
  const bo = server.connect("Bo", { steamId: BO });
  bo.authorize();
  server.advance(7);
  expect(bo).toBeKicked();
  expect(faults(server)).toEqual([expect.stringMatching(/A check of players broke off.*answer was lost/)]);
});

test("so is a write, which is stored once", async ({ start }) => {
  const net = await network(start, "SQLite");
  const server = net.server();
  loseNextAnswer(server);
  for (const who of [BO, "STEAM_0:0:1"]) server.command(`sm_addban 0 ${who}`);
  server.advance(7);
  expect([(await net.rows("bans")).length, outbox(server)]).toEqual([2, []]);
  expect(run(server, "sb_status")).not.toContain("Fault");
});

test("a row that breaks the sending each time holds up no other", async ({ start }) => {
  const net = await network(start, "SQLite");
  const server = net.server();
  withSqlite(server, "sourcebans-outbox", (file) =>
    file.exec("insert into outbox (subject, kind, time, seat) values ('x', 'nonsense', 1, 1)"),
  );
  server.command(`sm_addban 0 ${BO}`);
  server.advance(10);
  expect(await net.rows("bans")).toHaveLength(1);
  expect(faults(server)[0]).toContain("Sending the outbox broke off");
});

test("on a database that hangs, no work piles up", async ({ start }) => {
  const server = (await network(start, "SQLite")).server();
  const { thread } = databases(server);
  const add = thread.add.bind(thread);
  let sent = 0;
  thread.add = (operation, priority) => {
    sent++;
    add(operation, priority);
  };
  thread.secondsPerOperation = 1000;
  server.connect("Ana").authorize();
  server.command(`sm_addban 0 ${BO}`);
  server.advance(300);
  // The check and the write, and one probe behind each.
  expect(sent).toBe(4);
});
