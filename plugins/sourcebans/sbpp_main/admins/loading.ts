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
import {
  OnConfigsExecuted,
  ParamType,
  ReadFlagString,
  RunAdminCacheChecks,
  UnsetCommandOverride,
} from "typepawn/sourcemod";
import { playerAt, players, serverCommand, Timer } from "typepawn/std";
import { SqlError } from "typepawn/std/sql";
import { addGroup } from "../../common/admin-cache";
import { config } from "../config";
import { isDown, onSurveyed, surveySoon } from "../database/connection";
import { Fault } from "../faults";
import { SBPP_OnClientPostAdminCheck, SBPP_OnClientPreAdminCheck } from "../forwards";
import { backedUpOverrides, keepBackup } from "./backup";
import { fillAdmins } from "./filling";
import { fetchInto } from "./query";
import { type Override, Roster } from "./roster";

/** The longest that a player's admin check waits for the database. */
const PATIENCE_SECONDS = 3;

const loadFault = new Fault("The admins cannot be loaded, so the last known ones apply");
const excessFault = new Fault("No admin or group is loaded from the database");
const takeovers = new GlobalForward("SBPP_OnClientPreAdminCheck", ExecType.ET_Ignore, ParamType.Param_Cell);

let roster = new Roster();
let isFromDatabase = false;
/** Whether SourceMod's cache may have more or less than the roster: from the backup, or after an error. */
let needsRebuild = true;
/** `sb_id` comes from a config, and until then the admins could be another server's. */
let hasConfigRun = false;
let isLoadPutOff = false;
let isReplacing = false;
let latestLoad = 0;
const holding = new Timer();
const retry = new Timer();

function typeOf({ isGroup }: Override): OverrideType {
  return isGroup ? OverrideType.Override_CommandGroup : OverrideType.Override_Command;
}

function fill(part: AdminCachePart): void {
  const neededRebuild = needsRebuild;
  needsRebuild = true;
  if (part === AdminCachePart.AdminCache_Groups) roster.groups.forEach(addGroup);
  else if (part === AdminCachePart.AdminCache_Admins) fillAdmins(roster.admins, () => void (needsRebuild = true));
  else for (const each of roster.overrides) AddCommandOverride(each.name, typeOf(each), ReadFlagString(each.flags));
  needsRebuild = neededRebuild;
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

function replaceCache(): void {
  needsRebuild = false;
  isReplacing = true;
  let isDone = false;
  try {
    rebuild();
    isDone = true;
  } finally {
    isReplacing = false;
    if (!isDone) needsRebuild = true;
  }
}

/** An equal roster stays, since the cache may still be being filled from it. */
function adopt(fresh: Roster, differs: boolean): void {
  const old = roster;
  needsRebuild ||= differs;
  // A rebuild forgets an override, but leaves its flags on the commands.
  if (needsRebuild) for (const each of old.overrides) UnsetCommandOverride(each.name, typeOf(each));
  if (differs) roster = fresh;
  isFromDatabase = true;
  if (differs) old.close();
  if (needsRebuild) replaceCache();
  if (fresh.excess === "") excessFault.clear();
  else excessFault.report(fresh.excess);
  keepBackup(roster, differs);
}

async function fetchAndAdopt(thisLoad: number): Promise<void> {
  const fresh = new Roster();
  try {
    const isWanted = (): boolean => thisLoad === latestLoad;
    await fetchInto(fresh, isWanted);
    const differs = isWanted() && !(await roster.equals(fresh));
    if (isWanted()) adopt(fresh, differs);
  } finally {
    if (roster !== fresh) fresh.close();
  }
}

async function load(): Promise<void> {
  const thisLoad = ++latestLoad;
  try {
    await fetchAndAdopt(thisLoad);
    if (thisLoad !== latestLoad) return;
    loadFault.clear();
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    if (!(error instanceof SqlError) || error.kind !== "connection") {
      loadFault.report(error.message);
      retry.after(config().retrySeconds, surveySoon);
    }
  }
  recheckPlayers();
}

/** Whether the backup has nothing to add, and could only bring back an admin who has been removed. */
export function outdatesBackup(): boolean {
  return isFromDatabase && config().loadAdmins && config().writeBackups;
}

export function adminsStatus(): string {
  if (excessFault.cause !== "") return `refused: ${excessFault.cause}`;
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

onSurveyed(() => {
  if (hasConfigRun) void load();
  else isLoadPutOff = true;
});

OnConfigsExecuted(() => {
  if (!hasConfigRun && isLoadPutOff) surveySoon();
  hasConfigRun = true;
});

// The web panel takes any reply for a failure.
serverCommand("sm_rehash", { description: "Loads the admins, groups and overrides again" }, () => {
  if (config().loadAdmins) rebuild();
  else DumpAdminCache(AdminCachePart.AdminCache_Overrides, true);
});

roster.overrides = backedUpOverrides();
fill(AdminCachePart.AdminCache_Overrides);
