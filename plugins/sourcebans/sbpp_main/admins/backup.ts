// The files from which rights load while the database is down. sbpp_admcfg reads the admins and the groups.
import { AUTHMETHOD_STEAM } from "typepawn/sourcemod";
import { ConfigSection, FileError, fileExists, readConfig, sourceModPath, writeConfig } from "typepawn/std";
import { ConfigListWriter, moveFile, writeConfigSections } from "typepawn/std";
import type { AdminEntry, GroupEntry } from "../../common/admin-cache";
import { groupsFile, instanceAdminsFile, isUsualFileOurs, markOf, ownAdminsFile } from "../../common/admin-files";
import { ownMark, usualAdminsFile } from "../../common/admin-files";
import { hashPassword } from "../../common/passwords";
import { config } from "../config";
import { Fault, logFault } from "../faults";
import { hasTime, nextTurn } from "../pace";
import type { PackedList } from "./packed-list";
import type { Override, Roster } from "./roster";

const overridesFile = sourceModPath("configs/sourcebans/overrides_backup.cfg");
const backupFault = new Fault("The backup of the admins is out of date, and would apply after a restart in an outage");

let isUpToDate = false;
let latestBackup = 0;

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

function sectionsOf(groups: PackedList<GroupEntry>): () => ConfigSection | undefined {
  let index = 0;
  return () => (index < groups.length ? groupSection(groups.at(index++)) : undefined);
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

/**
 * It is written under this server's own name first, so that two servers never write into one file. It gives up once a
 * newer backup has begun.
 */
async function writeAdmins(admins: PackedList<AdminEntry>, backup: number): Promise<void> {
  const file = instanceAdminsFile();
  const writer = new ConfigListWriter(file, "Admins", ownMark());
  for (let index = 0; index < admins.length; index++) {
    writer.add(adminSection(admins.at(index)));
    if (hasTime()) continue;
    await nextTurn();
    if (backup !== latestBackup) return;
  }
  const takesUsualName = unlessUnreadable(isUsualFileOurs, true);
  writer.finish();
  if (takesUsualName) moveFile(file, usualAdminsFile);
}

function isThere(): boolean {
  if (!config().loadAdmins) return fileExists(overridesFile);
  const file = ownAdminsFile();
  return file !== undefined && markOf(file) === ownMark() && [overridesFile, groupsFile].every(fileExists);
}

async function writeBackup({ overrides, groups, admins }: Roster): Promise<void> {
  const backup = latestBackup;
  try {
    if (config().loadAdmins) {
      await writeAdmins(admins, backup);
      if (backup !== latestBackup) return;
      writeConfigSections(groupsFile, "Groups", sectionsOf(groups));
    }
    writeOverrides(overrides);
    isUpToDate = true;
    backupFault.clear();
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    backupFault.report(error.message);
  }
}

/** Many admins take many frames, and the old files stand until then. */
export function keepBackup(roster: Roster, hasChanged: boolean): void {
  latestBackup++;
  if (hasChanged) isUpToDate = false;
  if (!config().writeBackups) return backupFault.clear();
  if (!isUpToDate || !unlessUnreadable(isThere, false)) void writeBackup(roster);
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
