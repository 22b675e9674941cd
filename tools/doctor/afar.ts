// A server on another machine is examined through a copy of the files that the checks read.
import { lookup } from "node:dns/promises";
import { relative, sep } from "node:path";
import type { DatabaseAddress } from "../db/address.ts";
import { sourcemodPath } from "../game/folder.ts";
import { gameDatabase } from "../game/settings.ts";
import { recordFile } from "../game/store.ts";
import { copyFiles, putFile } from "../site/local-copy.ts";
import type { Survey } from "../site/survey.ts";
import { findingsOf, type Finding } from "./finding.ts";

const { warning } = findingsOf("database");

const sqliteFolder = `${sourcemodPath}/data/sqlite`;

function databaseOf(copy: string): DatabaseAddress | undefined {
  try {
    return gameDatabase(copy);
  } catch {
    return undefined; // The check of the database names that fault.
  }
}

const pathIn = (copy: string, file: string): string => relative(copy, file).split(sep).join("/");

export async function copyForDoctor(survey: Survey, copy: string): Promise<void> {
  for (const path of await survey.filesUnder("addons/metamod/bin")) putFile(copy, path, Buffer.alloc(0));
  const folders = ["cfg", `${sourcemodPath}/configs`, `${sourcemodPath}/translations`];
  const texts = (await Promise.all(folders.map((folder) => survey.filesUnder(folder))))
    .flat()
    .filter((path) => /\.(cfg|ini|phrases\.txt)$/.test(path));
  await copyFiles(
    survey,
    [...texts, "addons/metamod/metaplugins.ini", "addons/metamod/sourcemod.vdf", recordFile],
    copy,
  );
  const database = databaseOf(copy);
  const own = database?.dialect === "sqlite" ? [pathIn(copy, database.file)] : [];
  const stores = [...own, `${sqliteFolder}/sourcebans-outbox.sq3`];
  const files = (await survey.filesUnder(sqliteFolder)).filter((path) => !path.endsWith("-shm"));
  await copyFiles(
    survey,
    files.filter((path) => stores.some((store) => path.startsWith(store))),
    copy,
  );
}

/** What the configs call `localhost`, or name by a full path, is not on this machine. */
export function unreachableDatabase(copy: string): Finding | undefined {
  const database = databaseOf(copy);
  const isOnlyThere =
    database?.dialect === "sqlite"
      ? !pathIn(copy, database.file).startsWith(`${sqliteFolder}/`)
      : database && /^(localhost$|127\.|::1$|0\.0\.0\.0$|\/)/i.test(database.host);
  if (!isOnlyThere) return undefined;
  return warning("the database is on the server's own machine, so it was not checked", "run `typepawn doctor` there");
}

export async function addressesOf(label: string): Promise<string[]> {
  const found = await lookup(new URL(label).hostname, { all: true }).catch(() => []);
  return found.map(({ address }) => address);
}

/** The copy's path means nothing to the reader. */
export function asSeenThere(finding: Finding, copy: string, label: string): Finding {
  const fix = finding.fix?.replaceAll(`--game-dir ${copy}`, "--db URL").replaceAll(copy, label);
  return { ...finding, message: finding.message.replaceAll(copy, label), ...(fix && { fix }) };
}
