import { AdminCachePart, isLateLoad, OnRebuildAdminCache, plugin, RunAdminCacheChecks } from "typepawn/sourcemod";
import { DumpAdminCache, OnConfigsExecuted } from "typepawn/sourcemod";
import { hasNative, library, players } from "typepawn/std";
import { SBPP_LinkHasAdmins } from "../common/natives";
import { isOfAnotherServer, loadAdmins, loadGroups } from "./files";

plugin({
  name: "SourceBans++: Admin Config Loader",
  description: "Loads admins and groups from sbpp_main's backup, so that they outlast a database outage",
  version: "0.1.0",
  optional: ["sourcebans++"],
  heapKilobytes: 384,
  stackKilobytes: 32,
});

const main = library("sourcebans++");

/** The original sbpp_main has the library, but not the native. */
function isNeeded(): boolean {
  return !(main.loaded && hasNative("SBPP_LinkHasAdmins") && SBPP_LinkHasAdmins());
}

// The first rebuild comes before the config that sets `sb_id`.
OnConfigsExecuted(() => {
  if (isNeeded() && isOfAnotherServer()) DumpAdminCache(AdminCachePart.AdminCache_Admins, true);
});

OnRebuildAdminCache((part) => {
  if (!isNeeded()) return;
  if (part === AdminCachePart.AdminCache_Groups) loadGroups();
  if (part === AdminCachePart.AdminCache_Admins) loadAdmins();
});

if (isLateLoad() && isNeeded()) {
  loadGroups();
  loadAdmins();
  for (const player of players()) if (player.authorized) RunAdminCacheChecks(player.index);
}
