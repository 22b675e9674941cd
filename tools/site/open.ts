import { requireGameFolder } from "../game/folder.ts";
import type { Address } from "./address.ts";
import { localSite } from "./local.ts";
import type { Site } from "./site.ts";

/** Catches the two usual slips, as on this machine: a folder too high, or too deep. */
async function checkGameFolder(site: Site): Promise<void> {
  const entries = await site.list("");
  if (!entries) throw new Error("there is no such folder, or this login may not enter it");
  if (entries.some(({ name }) => /^(addons|gameinfo\.txt)$/i.test(name))) return;
  let meant = /^(.*)\/addons(\/sourcemod(\/plugins)?)?$/.exec(site.label)?.[1];
  for (const { name } of entries.filter(({ kind }) => kind === "folder")) {
    for (const sign of ["addons/sourcemod", "gameinfo.txt"])
      if (!meant && (await site.exists(`${name}/${sign}`).catch(() => false))) meant = `${site.label}/${name}`;
  }
  if (meant) throw new Error(`that is not the game folder, which holds addons/ and cfg/: try ${meant}`);
}

/** The errors of a remote site do not name it. */
export async function openSite(address: Address): Promise<Site> {
  if (address.kind === "local") return localSite(requireGameFolder(address.path));
  const open = address.kind === "sftp" ? (await import("./sftp.ts")).sftpSite : (await import("./ftp.ts")).ftpSite;
  const site = await open(address);
  try {
    await checkGameFolder(site);
    return site;
  } catch (error) {
    site.close();
    throw error;
  }
}

export async function withSite<T>(address: Address, work: (site: Site) => Promise<T>): Promise<T> {
  const site = await openSite(address);
  try {
    return await work(site);
  } finally {
    site.close();
  }
}
