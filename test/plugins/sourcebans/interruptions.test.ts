// What befalls a server while paced work waits.
import type { TestServer } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { joinedAtOnce } from "../../support/pace.ts";
import { addSupporters, id, rightsOf } from "./rights.ts";
import { network, outbox, run, sbpp } from "./support.ts";

const mishaps: Record<string, (server: TestServer) => unknown> = {
  "the map changes": (server) => server.changeLevel("next"),
  "the game is paused": (server) => (server.clock.paused = true),
  "the plugin is reloaded": (server) => {
    server.unload("sbpp_main");
    server.load(sbpp("main"));
  },
};

test.for(Object.keys(mishaps))("the banned who wait their turn still go when %s", async (mishap, { start }) => {
  const net = await network(start, "SQLite");
  for (let n = 5; n <= 12; n++) await net.ban({ authid: id(n) });
  const server = net.server({ plugins: ["comms"], ...joinedAtOnce });
  const players = Array.from({ length: 12 }, (_, n) => server.join(`P${n}`, { steamId: id(n + 1) }));
  server.clock.advance(1, () => !players[4].connected);
  expect(players[11].connected).toBe(true);
  mishaps[mishap](server);
  server.advance(2);
  expect(players.filter(({ connected }) => connected)).toEqual(players.slice(0, 4));
});

test("bans and a rehash on a server that hibernates unannounced hold for those who wake it", async ({ start }) => {
  const net = await network(start, "SQLite");
  await addSupporters(net, 150);
  const server = net.server(joinedAtOnce);
  server.advance(2);
  const handles = server.handles.all.length;
  // As on SourceMod 1.11, which has no forward for it.
  server.clock.hibernating = true;
  await net.db.table("admins").where({ user: "Supporter 1" }).delete();
  await net.ban({ authid: id(3) });
  for (const line of ["sm_rehash", `sm_addban 0 ${id(1)} x`, `sm_addban 0 ${id(2)} x`]) server.command(line);
  server.advance(3600);
  server.clock.hibernating = false;
  const accounts = [2, 3, 100_000_001, 100_000_150];
  const [typed, fromPanel, removed, kept] = accounts.map((n) => server.join(`P${n}`, { steamId: id(n) }));
  expect(rightsOf(kept)).toBe("a 1");
  server.advance(2);
  expect([typed.connected, fromPanel.connected, removed.client.admin]).toEqual([false, false, undefined]);
  expect(run(server, "sb_status")).toContain("Admins: 149,");
  expect([(await net.rows("bans")).length, outbox(server)]).toEqual([3, []]);
  // The old list has been given back.
  expect(server.handles.all.length).toBeLessThanOrEqual(handles + 1);
});
