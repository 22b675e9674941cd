// The difference between two texts, with no secret of either.
import { structuredPatch } from "diff";
import { decodeText, markedEncoding } from "../../lib/formats/decode.ts";
import type { Step } from "../install/plan.ts";
import type { Site } from "../site/site.ts";
import type { Wanted } from "./tree/wanted.ts";

const most = { bytes: 1024 * 1024, changedLines: 2000 };

/** The server's copy may hold a password that this machine never knew. */
const secretSetting = /(\w*(?:pass(?:word|wd)?|token|secret|key|webhook\w*|setsteamaccount)\b"?[ \t=:]+)\S.*/i;

export const withoutPasswords = (line: string): string => line.replace(secretSetting, "$1***");

/** In admins_simple.ini, a password is whatever comes third. */
const withoutThirdValue = (line: string): string => line.replace(/^(\s*"[^"]*"\s+"[^"]*"\s+)"[^"]*"/, '$1"***"');

const firstWord = (line: string): string => /^\W*\w*"?/.exec(line)![0];

const isText = (bytes: Buffer): boolean => markedEncoding(bytes) !== undefined || !bytes.includes(0);

function hider(newText: string, secretLines: number[]): (line: string) => string {
  const lines = newText.split("\n");
  const plainWord = (line: string): string => firstWord(line).replace(/\W/g, "").toLowerCase();
  const keys = new Set(secretLines.map((number) => plainWord(lines[number - 1] ?? "")));
  return (line) => {
    if (!keys.has(plainWord(line)) || line.trim() === "") return withoutPasswords(withoutThirdValue(line));
    return /^\W*\w+"?[ \t=:]+\S/.test(line) ? `${firstWord(line)} ***` : "***";
  };
}

function diffLines(oldBytes: Buffer, newBytes: Buffer, secretLines: number[]): string[] {
  const [oldText, newText] = [oldBytes, newBytes].map(decodeText);
  if (oldText === newText) return oldText ? ["(only its line ends or its encoding differ)"] : [];
  const patch = structuredPatch("", "", oldText, newText, "", "", { context: 2, maxEditLength: most.changedLines });
  if (!patch) return [`(more than ${most.changedLines} lines differ)`];
  const hide = hider(newText, secretLines);
  return patch.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...lines.map((line) => line[0] + hide(line.slice(1))),
  ]);
}

/** Empty unless the file is text. A new file that is no config is named only, as is a removed one. */
export async function diffOf(site: Site, { path, action, content, found }: Step, wanted?: Wanted): Promise<string[]> {
  const isShown = action === "replace" || (action === "add" && wanted?.layer && /\.(cfg|ini)$/i.test(path));
  if (!content || !isShown || Math.max(content.size, found?.size ?? 0) > most.bytes) return [];
  const newBytes = content.bytes();
  if (!isText(newBytes)) return [];
  const oldBytes = action === "add" ? Buffer.alloc(0) : await site.read(path);
  return isText(oldBytes) ? diffLines(oldBytes, newBytes, wanted?.secretLines ?? []) : [];
}
