// The games that servers run, which SourceBans++ calls mods.
import type { Database } from "../db/database.ts";
import { describeFields, type Change } from "./change.ts";
import { decodeField } from "./entities.ts";
import { Missing } from "./refusals.ts";
import { requirePermission } from "./rights.ts";
import { encodedName, sameName } from "./text.ts";

export interface ModFields {
  name: string;
  folder: string;
  /** The X in the game's `STEAM_X:Y:Z`. */
  universe: number;
  enabled: boolean;
  /** A picture's file name; absent keeps the present one. */
  icon?: string;
}

export interface Mod extends Required<ModFields> {
  id: number;
}

/** Without row 0, which stands for the panel. */
export async function listMods(db: Database): Promise<Mod[]> {
  const rows: {
    mid: number;
    name: string;
    modfolder: string;
    icon: string;
    steam_universe: number;
    enabled: number;
  }[] = await db.table("mods").where("mid", ">", 0).orderBy("name");
  return rows.map((row) => ({
    id: row.mid,
    name: decodeField(row.name),
    folder: row.modfolder,
    universe: row.steam_universe,
    enabled: row.enabled !== 0,
    icon: row.icon,
  }));
}

export async function requireMod(db: Database, id: number): Promise<Mod> {
  const mod = (await listMods(db)).find((each) => each.id === id);
  if (!mod) throw new Missing(`there is no mod ${id}`);
  return mod;
}

export function requireGameFolder(folder: string): string {
  if (!/^[\w.-]{1,64}$/.test(folder)) throw new Error(`"${folder}" is not a game's folder, such as left4dead2 or tf`);
  return folder;
}

/** Adds one if `id` is absent. */
export async function saveMod({ db, issuer, audit }: Change, id: number | undefined, fields: ModFields): Promise<void> {
  requirePermission(issuer, id === undefined ? "addMods" : "editMods");
  const old = id === undefined ? undefined : await requireMod(db, id);
  const row = {
    name: encodedName(fields.name, "mods"),
    modfolder: requireGameFolder(fields.folder),
    steam_universe: fields.universe,
    enabled: Number(fields.enabled),
    icon: fields.icon ?? old?.icon ?? "web.png",
  };
  const others: { name: string; modfolder: string }[] = await db.table("mods").whereNot("mid", id ?? -1);
  const twin = others.find(({ name, modfolder }) => sameName(name, row.name) || sameName(modfolder, row.modfolder));
  if (twin) throw new Error(`the mod "${decodeField(twin.name)}" already has that name or folder`);
  await (old ? db.table("mods").where("mid", old.id).update(row) : db.table("mods").insert(row));
  await audit(old ? "Mod Updated" : "Mod Added", describeFields(fields));
}

export async function removeMod({ db, issuer, audit }: Change, id: number): Promise<void> {
  requirePermission(issuer, "deleteMods");
  const { name } = await requireMod(db, id);
  const server: { sid: number } | undefined = await db.table("servers").where("modid", id).first("sid");
  if (server) throw new Error(`server ${server.sid} runs ${name}: give it another mod first`);
  await db.table("mods").where("mid", id).delete();
  await audit("Mod Deleted", `Mod ${name} was removed.`);
}
