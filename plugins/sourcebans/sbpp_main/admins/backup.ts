// The files from which rights load while the database is down. sbpp_admcfg reads the admins and the groups.
import { AUTHMETHOD_STEAM } from "typepawn/sourcemod";
import { ConfigSection, FileError, fileExists, readConfig, sourceModPath, writeConfig } from "typepawn/std";
import { moveFile, writeConfigSections } from "typepawn/std";
import type { AdminEntry, GroupEntry } from "../../common/admin-cache";
import { groupsFile, instanceAdminsFile, isUsualFileOurs, markOf, ownAdminsFile } from "../../common/admin-files";
import { ownMark, usualAdminsFile } from "../../common/admin-files";
import { hashPassword } from "../../common/passwords";
import { config } from "../config";
import { Fault, logFault } from "../faults";
import type { PackedList } from "./packed-list";
import type { Override, Roster } from "./roster";

const overridesFile = sourceModPath("configs/sourcebans/overrides_backup.cfg");
const backupFault = new Fault("The backup of the admins is out of date, and would apply after a restart in an outage");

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

function sectionsOf<T>(list: PackedList<T>, make: (item: T) => ConfigSection): () => ConfigSection | undefined {
  const next = list.cursor();
  return () => {
    const item = next();
    return item === undefined ? undefined : make(item);
  };
}

/** A file that cannot be read is as good as none, and is written anew. */
function unlessUnreadable(question: () => boolean, otherwise: boolean): boolean {
  try {
    return question();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return otherwise;
  }
}

/** It is written under this server's own name first, so that two servers never write into one file. */
function writeAdmins(admins: PackedList<AdminEntry>): void {
  const takesUsualName = unlessUnreadable(isUsualFileOurs, true);
  writeConfigSections(instanceAdminsFile(), "Admins", sectionsOf(admins, adminSection), ownMark());
  if (takesUsualName) moveFile(instanceAdminsFile(), usualAdminsFile);
}

function isThere(): boolean {
  if (!config().loadAdmins) return fileExists(overridesFile);
  const file = ownAdminsFile();
  return file !== undefined && markOf(file) === ownMark() && [overridesFile, groupsFile].every(fileExists);
}

let isUpToDate = false;

export function keepBackup({ overrides, groups, admins }: Roster, hasChanged: boolean): void {
  if (hasChanged) isUpToDate = false;
  if (!config().writeBackups) return backupFault.clear();
  if (isUpToDate && unlessUnreadable(isThere, false)) return;
  try {
    if (config().loadAdmins) {
      writeAdmins(admins);
      writeConfigSections(groupsFile, "Groups", sectionsOf(groups, groupSection));
    }
    writeOverrides(overrides);
    isUpToDate = true;
    backupFault.clear();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    backupFault.report(error.message);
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
