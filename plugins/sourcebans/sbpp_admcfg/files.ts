import { AUTHMETHOD_STEAM, INVALID_ADMIN_ID } from "typepawn/sourcemod";
import { type ConfigSection, FileError, nextFrame, parseSteamId, readConfigList, steam2 } from "typepawn/std";
import { addAdmin, addGroup, type GroupRule, joinGroup } from "../common/admin-cache";
import { groupsFile, ownAdminsFile } from "../common/admin-files";
import { isHashed } from "../common/passwords";
import { lock } from "./locks";

/** Not at once: the web panel would take it for the reply to its `sm_rehash`. */
function complain(problem: string): void {
  nextFrame(() => console.error(problem));
}

function complainOfFiles(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    complain(error.message);
  }
}

function takeGroup(section: ConfigSection): void {
  const rules = section
    .section("Overrides")
    .entries.map(({ key, value }): GroupRule => ({ command: key, allow: value.toLowerCase() === "allow" }));
  addGroup({ name: section.name, flags: section.text("flags"), immunity: section.int("immunity", 0), rules });
}

function takeAdmin(section: ConfigSection): void {
  const method = section.text("auth", AUTHMETHOD_STEAM).toLowerCase();
  const written = section.text("identity");
  // SourceBans++ backs up the console's row too.
  if (written === "STEAM_ID_SERVER") return;
  const account = method === AUTHMETHOD_STEAM ? parseSteamId(written) : undefined;
  const password = section.text("password");
  const admin = addAdmin(
    {
      name: section.name,
      identity: account === undefined ? written : steam2(account),
      flags: section.text("flags"),
      group: "",
      password: isHashed(password) ? "" : password,
      immunity: section.int("immunity", 0),
    },
    method,
  );
  if (admin === INVALID_ADMIN_ID)
    return complain(`${section.file}:${section.line}: "${written}" is no ${method} identity`);
  for (const { value } of section.all("group")) joinGroup(admin, value);
  if (isHashed(password)) lock(admin, account ?? 0, password);
}

export function loadGroups(): void {
  complainOfFiles(() => readConfigList(groupsFile, takeGroup));
}

export function loadAdmins(): void {
  complainOfFiles(() => {
    const file = ownAdminsFile();
    if (file !== undefined) readConfigList(file, takeAdmin);
  });
}

/** Whether the backup at this port was written under another `sb_id`. */
export function isOfAnotherServer(): boolean {
  let isOthers = false;
  complainOfFiles(() => {
    isOthers = ownAdminsFile() === undefined;
  });
  return isOthers;
}
