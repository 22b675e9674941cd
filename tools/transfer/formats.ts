import { basename } from "node:path";
import { looksLikeList } from "./id-list.ts";
import { TextFile } from "./text-file.ts";

/** In the order of importing: admins name groups, and bans name admins. */
export const importFormats = ["admin-groups", "admins", "admins-simple", "engine", "csv", "json", "list"] as const;
export const exportFormats = ["csv", "json", "banned-user", "banned-ip"] as const;

export type ImportFormat = (typeof importFormats)[number];
export type ExportFormat = (typeof exportFormats)[number];

const byName: [RegExp, ImportFormat][] = [
  [/\.[ct]sv$/, "csv"],
  [/\.(json|jsonl|ndjson)$/, "json"],
  [/^banned_(user|ip)/, "engine"],
  [/^admins_simple/, "admins-simple"],
  [/admin_groups\.cfg$/, "admin-groups"],
  [/admins\.cfg$/, "admins"],
];

const byContent: [RegExp, ImportFormat][] = [
  [/^\s*(\[\s*([{"\]]|\d{17})|\{\s*")/, "json"],
  [/^[ \t]*(banid|addip|banip)\s/im, "engine"],
  [/^[ \t]*"?Groups"?[ \t]*(\{|\/\/|$)/im, "admin-groups"],
  [/^[ \t]*"?Admins"?[ \t]*(\{|\/\/|$)/im, "admins"],
  [/^[ \t]*"(STEAM_|\[U:)[^"]*"[ \t]+"/im, "admins-simple"],
  [/^.{0,500}\b(steam.?id|authid|ip)\b/im, "csv"],
];

/** Reads any bytes without complaint, for files or parts of files where only ASCII matters. */
export const anyBytes = "latin1";

export async function detectFormat(path: string, skipUnsupported?: boolean): Promise<ImportFormat> {
  const name = basename(path).toLowerCase();
  const named = byName.find(([pattern]) => pattern.test(name))?.[1];
  if (named && named !== "csv") return named;
  const start = await new TextFile(path, { encoding: anyBytes, skipUnsupported }).start();
  const found = named ?? byContent.find(([pattern]) => pattern.test(start))?.[1];
  if ((!found || found === "csv") && looksLikeList(start)) {
    if (!/admin|mod(erator)?s|staff|white|allow|vip|reserv|friend|unban|pardon/.test(name)) return "list";
    throw new Error(
      `${path} is a list of players, but its name suggests that they are not to be banned: to ban them, pass --format list`,
    );
  }
  if (!found) throw new Error(`cannot tell what ${path} holds: pass --format ${importFormats.join(", ")}`);
  return found;
}
