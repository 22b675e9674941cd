// The files from which rights load while the database is down. sbpp_admcfg reads the admins and the groups.
import { AUTHMETHOD_STEAM } from "typepawn/sourcemod";
import { ConfigSection, FileError, fileExists, readConfig, sourceModPath, writeConfig } from "typepawn/std";
import { writeConfigList } from "typepawn/std";
import { type AdminEntry, adminsFile, type GroupEntry, groupsFile } from "../../common/admin-cache";
import { hashPassword } from "../../common/passwords";
import { config } from "../config";
import { logFault } from "../faults";
import type { Override, Roster } from "./roster";

const overridesFile = sourceModPath("configs/sourcebans/overrides_backup.cfg");

function adminSection({ name, identity, flags, group, password, immunity }: AdminEntry): ConfigSection {
  const section = new ConfigSection(name);
  section.add("auth", AUTHMETHOD_STEAM);
  section.add("identity", identity);
  if (flags !== "") section.add("flags", flags);
  if (group !== "") section.add("group", group);
  if (password !== "") section.add("password", hashPassword(identity, password));
  if (immunity > 0) section.add("immunity", `${immunity}`);
  return section;
}

function groupSection({ name, flags, immunity, rules }: GroupEntry): ConfigSection {
  const section = new ConfigSection(name);
  if (flags !== "") section.add("flags", flags);
  if (immunity > 0) section.add("immunity", `${immunity}`);
  if (rules.length === 0) return section;
  const overrides = section.addSection("Overrides");
  for (const { command, allow } of rules) overrides.add(command, allow ? "allow" : "deny");
  return section;
}

function writeOverrides(overrides: Override[]): void {
  const root = new ConfigSection();
  const top = root.addSection("SB_Overrides");
  const commands = top.addSection("override_commands");
  const groups = top.addSection("override_groups");
  // KeyValues, which SourceBans++ reads this with, drops a key whose value is empty.
  for (const { isGroup, name, flags } of overrides) (isGroup ? groups : commands).add(name, flags || " ");
  writeConfig(overridesFile, root);
}

export function hasBackup(): boolean {
  return [overridesFile, adminsFile, groupsFile].some(fileExists);
}

export function writeBackup({ overrides, groups, admins }: Roster): void {
  if (!config().writeBackups) return;
  try {
    writeOverrides(overrides);
    if (!config().loadAdmins) return;
    writeConfigList(groupsFile, "Groups", groups, groupSection);
    writeConfigList(adminsFile, "Admins", admins, adminSection);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    logFault(`${error.message}. Until then, sbpp_admcfg loads the old admins too.`);
  }
}

export function backedUpOverrides(): Override[] {
  try {
    const top = readConfig(overridesFile).section("SB_Overrides");
    const read = (section: string, isGroup: boolean): Override[] =>
      top.section(section).entries.map(({ key, value }): Override => ({ isGroup, name: key, flags: value.trim() }));
    return [...read("override_commands", false), ...read("override_groups", true)];
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    logFault(error.message);
    return [];
  }
}
