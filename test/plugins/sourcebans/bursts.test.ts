import { expect, test } from "../../../lib/shim/vitest.ts";
import { addSupporters, id, rightsOf } from "./rights.ts";
import { arrive, network, run } from "./support.ts";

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
