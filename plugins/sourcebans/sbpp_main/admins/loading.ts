// At each rebuild the last roster goes back into SourceMod's cache at once, and the database is asked for a new one.
// If that differs, the cache is rebuilt again, since adding to it could not take a right away.
import {
  Action,
  AddCommandOverride,
  AdminCachePart,
  DumpAdminCache,
  ExecType,
  GlobalForward,
} from "typepawn/sourcemod";
import { NotifyPostAdminCheck, OnClientPreAdminCheck, OnRebuildAdminCache, OverrideType } from "typepawn/sourcemod";
import { ParamType, ReadFlagString, RunAdminCacheChecks, UnsetCommandOverride } from "typepawn/sourcemod";
import { playerAt, players, serverCommand, Timer } from "typepawn/std";
import { SqlError } from "typepawn/std/sql";
import { addAdmin, addGroup } from "../../common/admin-cache";
import { config } from "../config";
import { isDown, onSurveyed, surveySoon } from "../database/connection";
import { Fault } from "../faults";
import { SBPP_OnClientPostAdminCheck, SBPP_OnClientPreAdminCheck } from "../forwards";
import { backedUpOverrides, hasBackup, writeBackup } from "./backup";
import { fetchRoster, type Override, type Roster, sameRoster } from "./roster";

/** The longest that a player's admin check waits for the database. */
const PATIENCE_SECONDS = 3;

const loadFault = new Fault("The admins cannot be loaded, so the last known ones apply");
const takeovers = new GlobalForward("SBPP_OnClientPreAdminCheck", ExecType.ET_Ignore, ParamType.Param_Cell);

let roster: Roster = { overrides: backedUpOverrides(), groups: [], admins: [] };
let isFromDatabase = false;
let isReplacing = false;
let latestLoad = 0;
const holding = new Timer();
const retry = new Timer();

function typeOf({ isGroup }: Override): OverrideType {
  return isGroup ? OverrideType.Override_CommandGroup : OverrideType.Override_Command;
}

function fill(part: AdminCachePart): void {
  if (part === AdminCachePart.AdminCache_Groups) roster.groups.forEach(addGroup);
  else if (part === AdminCachePart.AdminCache_Admins) for (const admin of roster.admins) addAdmin(admin);
  else for (const each of roster.overrides) AddCommandOverride(each.name, typeOf(each), ReadFlagString(each.flags));
}

function rebuild(): void {
  DumpAdminCache(AdminCachePart.AdminCache_Groups, true);
  DumpAdminCache(AdminCachePart.AdminCache_Overrides, true);
}

function recheckPlayers(): void {
  holding.stop();
  if (!config().loadAdmins) return;
  SBPP_OnClientPreAdminCheck(AdminCachePart.AdminCache_Groups);
  SBPP_OnClientPreAdminCheck(AdminCachePart.AdminCache_Admins);
  if (takeovers.FunctionCount > 0) return;
  for (const player of players()) {
    if (!player.authorized) continue;
    RunAdminCacheChecks(player.index);
    NotifyPostAdminCheck(player.index);
    if (player.connected) SBPP_OnClientPostAdminCheck(player.index);
  }
}

function holdChecks(): void {
  if (config().loadAdmins && !isDown() && !holding.running) holding.after(PATIENCE_SECONDS, recheckPlayers);
}

function adopt(fresh: Roster): void {
  const hadBackup = hasBackup();
  const differs = !sameRoster(roster, fresh) || (hadBackup && !isFromDatabase);
  // A rebuild forgets an override, but leaves its flags on the commands.
  if (differs) for (const old of roster.overrides) UnsetCommandOverride(old.name, typeOf(old));
  roster = fresh;
  isFromDatabase = true;
  if (differs || !hadBackup) writeBackup(fresh);
  if (!differs) return;
  isReplacing = true;
  rebuild();
  isReplacing = false;
}

async function load(): Promise<void> {
  const thisLoad = ++latestLoad;
  try {
    const fresh = await fetchRoster();
    if (thisLoad !== latestLoad) return;
    adopt(fresh);
    loadFault.clear();
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    if (error.kind !== "connection") {
      loadFault.report(error.message);
      retry.after(config().retrySeconds, surveySoon);
    }
  }
  recheckPlayers();
}

export function adminsStatus(): string {
  if (loadFault.cause !== "") return `not loaded: ${loadFault.cause}`;
  if (!isFromDatabase) return "not loaded yet";
  return `${roster.admins.length}, in ${roster.groups.length} groups, with ${roster.overrides.length} overrides`;
}

OnRebuildAdminCache((part) => {
  fill(part);
  if (isReplacing) return;
  holdChecks();
  surveySoon();
});

OnClientPreAdminCheck((client) => {
  const player = playerAt(client);
  if (!holding.running || player === undefined || player.isBot) return Action.Plugin_Continue;
  RunAdminCacheChecks(client);
  return player.isAdmin ? Action.Plugin_Continue : Action.Plugin_Handled;
});

onSurveyed(() => void load());

// The web panel takes any reply for a failure.
serverCommand("sm_rehash", { description: "Loads the admins, groups and overrides again" }, () => {
  if (config().loadAdmins) rebuild();
  else DumpAdminCache(AdminCachePart.AdminCache_Overrides, true);
});

fill(AdminCachePart.AdminCache_Overrides);
