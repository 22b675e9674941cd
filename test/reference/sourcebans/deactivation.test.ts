import { expect, test } from "../../../lib/shim/vitest.ts";
import { migrate } from "../../../tools/db/migrate.ts";
import { change, consoleIssuer } from "../../../tools/network/change.ts";
import { deactivateAdmin, reactivateAdmin } from "../../../tools/network/deactivation.ts";
import { arrive, run } from "../../plugins/sourcebans/support.ts";
import { inOriginal, originalServer, panelNetwork } from "./original.ts";

test("the original's plugins drop a deactivated admin at the second rehash", async ({ start }) => {
  const net = await panelNetwork(start);
  await migrate(net.db);
  await net.admin("Bram", "STEAM_1:0:7", { srv_flags: "z" });
  await net.db.table("admins_servers_groups").update({ server_id: 2 });
  await net.db
    .table("servers")
    .insert({ sid: 2, ip: "192.0.2.2", port: 27015, rcon: "", modid: 16 })
    .onConflict()
    .ignore();
  const server = originalServer(start, net, ["main"], [inOriginal("plugins/sbpp_admcfg.smx")]);
  const bram = arrive(server, "Bram", { steamId: "STEAM_1:0:7" });
  const isAdminAfterRehash = () => {
    run(server, "sm_rehash");
    server.settle();
    server.clearOutput();
    bram.command("sm_unban");
    return !bram.console.join().includes("do not have access");
  };
  expect(isAdminAfterRehash()).toBe(true);
  await change(net.db, consoleIssuer, (leaving) => deactivateAdmin(leaving, "Bram"));
  expect([isAdminAfterRehash(), isAdminAfterRehash()]).toEqual([true, false]);
  await change(net.db, consoleIssuer, (returning) => reactivateAdmin(returning, "Bram"));
  expect(isAdminAfterRehash()).toBe(true);
});
