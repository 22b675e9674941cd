import { AdminCachePart, isLateLoad, OnRebuildAdminCache, plugin, RunAdminCacheChecks } from "typepawn/sourcemod";
import { players } from "typepawn/std";
import { loadAdmins, loadGroups } from "./files";

plugin({
  name: "SourceBans++: Admin Config Loader",
  description: "Loads admins and groups from sbpp_main's backup, so that they outlast a database outage",
  version: "0.1.0",
  heapKilobytes: 384,
  stackKilobytes: 32,
});

OnRebuildAdminCache((part) => {
  if (part === AdminCachePart.AdminCache_Groups) loadGroups();
  if (part === AdminCachePart.AdminCache_Admins) loadAdmins();
});

if (isLateLoad()) {
  loadGroups();
  loadAdmins();
  for (const player of players()) if (player.authorized) RunAdminCacheChecks(player.index);
}
