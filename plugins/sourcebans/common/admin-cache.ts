// Puts groups and admins into SourceMod's cache. What other sources have put there is added to, never lowered.
import { AdminFlag, type AdminId, AUTHMETHOD_STEAM, CreateAdmGroup } from "typepawn/sourcemod";
import { CreateAdmin, FindAdmGroup, FindAdminByIdentity, FindFlagByChar, INVALID_ADMIN_ID } from "typepawn/sourcemod";
import { INVALID_GROUP_ID, OverrideRule, OverrideType, RemoveAdmin } from "typepawn/sourcemod";

export interface GroupRule {
  /** `@` starts the name of a group of commands. */
  command: string;
  allow: boolean;
}

export interface GroupEntry {
  name: string;
  flags: string;
  immunity: number;
  rules: GroupRule[];
}

/** An empty group or password is none. */
export interface AdminEntry {
  name: string;
  identity: string;
  flags: string;
  group: string;
  password: string;
  immunity: number;
}

function flagsIn(letters: string): AdminFlag[] {
  const flags: AdminFlag[] = [];
  const flag = { value: AdminFlag.Admin_Reservation };
  for (let at = 0; at < letters.length; at++) if (FindFlagByChar(letters.charCodeAt(at), flag)) flags.push(flag.value);
  return flags;
}

export function addGroup({ name, flags, immunity, rules }: GroupEntry): void {
  const existing = FindAdmGroup(name);
  const group = existing === INVALID_GROUP_ID ? CreateAdmGroup(name) : existing;
  for (const flag of flagsIn(flags)) group.SetFlag(flag, true);
  if (immunity > group.ImmunityLevel) group.ImmunityLevel = immunity;
  for (const { command, allow } of rules) {
    const rule = allow ? OverrideRule.Command_Allow : OverrideRule.Command_Deny;
    if (command.startsWith("@")) group.AddCommandOverride(command.slice(1), OverrideType.Override_CommandGroup, rule);
    else group.AddCommandOverride(command, OverrideType.Override_Command, rule);
  }
}

export function joinGroup(admin: AdminId, name: string): void {
  const group = FindAdmGroup(name);
  if (group !== INVALID_GROUP_ID) admin.InheritGroup(group);
}

/** Gives `INVALID_ADMIN_ID` if SourceMod does not accept the identity. */
export function addAdmin(entry: AdminEntry, method = AUTHMETHOD_STEAM): AdminId {
  let admin = FindAdminByIdentity(method, entry.identity);
  if (admin === INVALID_ADMIN_ID) {
    admin = CreateAdmin(entry.name);
    if (!admin.BindIdentity(method, entry.identity)) {
      RemoveAdmin(admin);
      return INVALID_ADMIN_ID;
    }
  }
  for (const flag of flagsIn(entry.flags)) admin.SetFlag(flag, true);
  joinGroup(admin, entry.group);
  if (entry.immunity > admin.ImmunityLevel) admin.ImmunityLevel = entry.immunity;
  if (entry.password !== "") admin.SetPassword(entry.password);
  return admin;
}
