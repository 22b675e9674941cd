import { basename } from "node:path";
import { TextFile } from "./text-file.ts";

/** In the order of importing: admins name groups, and bans name admins. */
export const importFormats = ["admin-groups", "admins", "admins-simple", "engine", "csv"] as const;
export const exportFormats = ["csv", "json", "banned-user", "banned-ip"] as const;

export type ImportFormat = (typeof importFormats)[number];
export type ExportFormat = (typeof exportFormats)[number];

const byName: [RegExp, ImportFormat][] = [
  [/\.[ct]sv$/, "csv"],
  [/^banned_(user|ip)/, "engine"],
  [/^admins_simple/, "admins-simple"],
  [/admin_groups\.cfg$/, "admin-groups"],
  [/admins\.cfg$/, "admins"],
];

const byContent: [RegExp, ImportFormat][] = [
  [/^[ \t]*(banid|addip|banip)\s/im, "engine"],
  [/^[ \t]*"?Groups"?[ \t]*(\{|\/\/|$)/im, "admin-groups"],
  [/^[ \t]*"?Admins"?[ \t]*(\{|\/\/|$)/im, "admins"],
  [/^[ \t]*"(STEAM_|\[U:)[^"]*"[ \t]+"/im, "admins-simple"],
  [/^.{0,500}\b(steam.?id|authid|ip)\b/im, "csv"],
];

/** Reads any bytes without complaint, for files or parts of files where only ASCII matters. */
export const anyBytes = "latin1";

export async function detectFormat(path: string): Promise<ImportFormat> {
  const named = byName.find(([pattern]) => pattern.test(basename(path).toLowerCase()));
  if (named) return named[1];
  const start = await new TextFile(path, { encoding: anyBytes }).start();
  const found = byContent.find(([pattern]) => pattern.test(start));
  if (!found) throw new Error(`cannot tell what ${path} holds: pass --format ${importFormats.join(", ")}`);
  return found[1];
}
