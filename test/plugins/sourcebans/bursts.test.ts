import type { TestServer } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { checkingCosts, limits, worstFrame } from "../../../tools/bench/frame-costs.ts";
import { joinedAtOnce } from "../../support/pace.ts";
import { addSupporters, id, rightsOf } from "./rights.ts";
import { arrive, CONFIGS, databases, family, network, outbox, run } from "./support.ts";

test("in a burst of joins the banned go with the answer, and everyone is checked", async ({ start }) => {
  const net = await network(start, "SQLite");
  await net.ban({ authid: id(20) });
  const server = net.server({ plugins: ["comms"] });
  const players = Array.from({ length: 20 }, (_, n) => server.join(`P${n}`, { steamId: id(n + 1) }));
  server.advance(0.2);
  expect(players[19]).toBeKicked();
  server.settle();
  expect(run(server, "sb_status")).toContain("Players: 19 of 19 checked");
});

test("while a long list of admins goes back into the cache, no player is without their rights", async ({ start }) => {
  const net = await network(start, "SQLite");
  await addSupporters(net, 400);
  await net.admin("Twin", "STEAM_0:0:100000399", { srv_flags: "d" });
  const server = net.server();
  const present = arrive(server, "Present", { steamId: id(100_000_400) });
  server.command("sm_rehash");
  const joining = server.join("Joining", { steamId: id(100_000_399) });
  expect([present, joining].map(rightsOf)).toEqual(["a 1", "ad 1"]);
  server.settle();
  expect(run(server, "sb_status")).toContain("Admins: 401,");
});

const everything = { plugins: family.slice(1), ...joinedAtOnce };
const joinMany = (server: TestServer, count: number) =>
  Array.from({ length: count }, (_, n) => server.join(`P${n}`, { steamId: id(n + 1) }));
const backup = (server: TestServer) => server.files.readText(`${CONFIGS}/sb_admins.cfg`) ?? "";

test("a join and a round of checks stay within their instructions", async ({ start }) => {
  const { join, round } = checkingCosts((await network(start, "SQLite")).server(everything));
  expect(join).toBeLessThan(limits.join);
  expect(round).toBeLessThan(limits.round);
});

test("no frame is long in a burst of joins, a rehash, or with many commands waiting", async ({ start }) => {
  const net = await network(start, "SQLite");
  await addSupporters(net, 600);
  await net.ban({ authid: id(32) });
  const server = net.server(everything);
  const expectShortFrames = async (play: () => unknown) =>
    expect(await worstFrame(server, play)).toBeLessThan(limits.frameMilliseconds);
  server.advance(2);
  await expectShortFrames(() => {
    const players = joinMany(server, 32);
    server.advance(1);
    expect(players.findIndex(({ connected }) => !connected)).toBe(31);
  });

  await net.db.table("admins").where({ user: "Supporter 600" }).delete();
  await expectShortFrames(() => run(server, "sm_rehash"));
  expect(backup(server).match(/Supporter \d+/g)).toHaveLength(599);

  databases(server).thread.secondsPerOperation = 4;
  for (let n = 0; n < 120; n++) server.command(`sm_addban 0 ${id(1000 + n)} Team killing`);
  await expectShortFrames(() => {
    server.advance(3.9);
    expect(server.console.filter((line) => line.includes("saved here"))).toHaveLength(120);
    databases(server).thread.secondsPerOperation = 0.001;
    server.settle();
  });
  expect([(await net.rows("bans")).length, outbox(server)]).toEqual([121, []]);
});

test("who waits in a burst is dealt with by the latest that is known, and nobody in their place", async ({ start }) => {
  const net = await network(start, "SQLite");
  for (let n = 20; n <= 30; n++) await net.ban({ authid: id(n) });
  const server = net.server(everything);
  const players = joinMany(server, 32);
  server.clock.advance(1, () => !players[19].connected);
  expect(players[29].connected).toBe(true);
  players[29].leave();
  const newcomer = server.join("Newcomer", { steamId: id(99) });
  server.command(`sm_gag #${players[31].userId} 30 spam`);
  server.advance(1);
  expect(players.filter(({ connected }) => connected)).toEqual([...players.slice(0, 19), ...players.slice(30)]);
  expect(newcomer.connected).toBe(true);
  players[31].say("hello");
  expect(players[0].chat.join()).not.toContain("hello");
});

test.for(["hibernates", "unloads the plugin"])(
  "what waits is finished when the server %s",
  async (event, { start }) => {
    const net = await network(start, "SQLite");
    const server = net.server();
    await addSupporters(net, 400);
    // The backup is then larger than the heap.
    await net.db.query(`update sb_admins set user = user || ' ${"x".repeat(3000)}' where user like 'Supporter%'`);
    server.command("sm_rehash");
    server.clock.advance(10, () => server.admins.admins.size > 0);
    expect(server.admins.admins.size).toBeLessThan(400);
    if (event === "hibernates") server.hibernate();
    else server.unload("sbpp_main");
    expect([server.admins.admins.size, backup(server).match(/Supporter \d+/g)?.length]).toEqual([400, 400]);
    expect(backup(server).length).toBeGreaterThan(1024 * 1024);
    if (event !== "hibernates") return;
    server.command("sm_rehash");
    expect(server.admins.admins.size).toBe(400);
  },
);
