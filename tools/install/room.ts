// Whether the files can be written at all.
import { accessSync, constants } from "node:fs";
import { dirname, join } from "node:path";
import { nearestExisting, resolved } from "../../lib/support/replace-file.ts";
import { folderOf } from "../site/site.ts";
import type { Survey } from "../site/survey.ts";
import { claimsPath } from "./lock.ts";
import type { Step } from "./plan.ts";

const blockBytes = 4096;

export function refuse(cause: string): never {
  throw new Error(`${cause}; nothing was installed`);
}

/** A file is replaced by renaming another over it, so the rights that count are its folder's. */
function checkRights(game: string, path: string): void {
  const folder = nearestExisting(dirname(resolved(join(game, path))));
  try {
    accessSync(folder, constants.W_OK | constants.X_OK);
  } catch {
    refuse(`you may not write in ${folder}: run this as the user who owns it`);
  }
}

async function checkWritable(survey: Survey, path: string): Promise<void> {
  const { label, localFolder } = survey.site;
  for (let place = path; place; place = folderOf(place)) {
    const [entry, kind] = [await survey.entry(place), place === path ? "file" : "folder"];
    if (entry && entry.kind !== kind) refuse(`${label}/${place} should be a ${kind}, and is not`);
    if (entry) break;
  }
  if (localFolder) checkRights(localFolder, path);
}

export async function checkRoom(survey: Survey, changes: Step[]): Promise<void> {
  for (const path of [`${claimsPath}/claim`, ...changes.map((step) => step.path)]) await checkWritable(survey, path);
  const sizes = changes.flatMap(({ content, found }) => [content ?? [], found ?? []].flat());
  const needed = sizes.reduce((sum, { size }) => sum + size + blockBytes, 0);
  if (((await survey.site.freeBytes()) ?? Infinity) >= needed) return;
  refuse(
    `the files and their backups need ${Math.ceil(needed / 1024)} KB, and the disk of ${survey.site.label} has less free`,
  );
}
