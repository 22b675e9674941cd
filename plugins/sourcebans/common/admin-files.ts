// The backups of admins and groups. Servers that share a game folder have the same groups, but not the same admins.
import { fileExists, findCvar, readPieces, sourceModPath } from "typepawn/std";
import { instanceName } from "./instance";

const MARK = "// Admins of server ";
const ID_MARK = ", sb_id ";
/** About its length, so that little more of a long file is read. */
const MARK_BYTES = 64;

export const groupsFile = sourceModPath("configs/sourcebans/sb_admin_groups.cfg");
/** The name that SourceBans++ uses. It goes to the first server that writes a backup. */
export const usualAdminsFile = sourceModPath("configs/sourcebans/sb_admins.cfg");

export function instanceAdminsFile(): string {
  return sourceModPath(`configs/sourcebans/sb_admins.${instanceName()}.cfg`);
}

/** Negative until a config has set it. */
function ownId(): number {
  return findCvar("sb_id")?.int ?? -1;
}

/** The first line of a backup of admins. */
export function ownMark(): string {
  return MARK + instanceName() + (ownId() >= 0 ? `${ID_MARK}${ownId()}` : "");
}

/** Empty for a file without one. Throws `FileError`. */
export function markOf(file: string): string {
  let line = "";
  const takeFirst = (next: () => string | undefined): void => {
    line = (next() ?? "").split("\n")[0].trim();
  };
  readPieces(file, takeFirst, MARK_BYTES);
  return line.startsWith(MARK) ? line : "";
}

/** A file without a mark is from a time when a folder had one backup, and serves until a server marks it. */
export function isUsualFileOurs(): boolean {
  if (fileExists(instanceAdminsFile())) return false;
  const mark = markOf(usualAdminsFile);
  return mark === "" || mark.split(ID_MARK)[0] === MARK + instanceName();
}

/** The file that this server may take admins from, if any. Its port may have belonged to a server with another id. */
export function ownAdminsFile(): string | undefined {
  const file = isUsualFileOurs() ? usualAdminsFile : instanceAdminsFile();
  const mark = markOf(file);
  return ownId() >= 0 && mark.includes(ID_MARK) && mark !== ownMark() ? undefined : file;
}
