// The difference between two texts, with no secret of either.
import { structuredPatch } from "diff";
import { decodeText, markedEncoding } from "../../lib/formats/decode.ts";
import type { Step } from "../install/plan.ts";
import type { Site } from "../site/site.ts";
import { syntaxOf } from "./tree/template.ts";
import type { Wanted } from "./tree/wanted.ts";

const most = { bytes: 1024 * 1024, changedLines: 2000 };

/** The server's copy may hold a password that this machine never knew. */
const secretSetting = /((?:pass(?:word|wd)?|token|secret|key|webhook\w{0,40}|setsteamaccount)\b"?\)?[ \t=:]+)\S.*/i;
const secretInAddress = /(\/webhooks\/)[^\s"]+|(:\/\/[^\s"/:]{0,200}:)[^\s"/]{1,200}(?=@)/gi;

export const withoutPasswords = (line: string): string =>
  line.replace(secretSetting, "$1***").replace(secretInAddress, "$1$2***");

/** In admins_simple.ini, a password is whatever comes third. */
const withoutThirdValue = (line: string): string => line.replace(/^(\s*"[^"]*"\s+"[^"]*"\s+)"[^"]*"/, '$1"***"');

/** A line's start, up to the end of the name that it sets. */
const settingOf = (line: string): string => /^\W*(?:(?:sm_cvar|confogl_addcvar)\W+)?\w*"?/i.exec(line)![0];

const isText = (bytes: Buffer): boolean => markedEncoding(bytes) !== undefined || !bytes.includes(0);

function hider(newText: string, secretLines: number[], isConfig: boolean): (line: string) => string {
  const lines = newText.split("\n");
  const plainWord = (line: string): string =>
    settingOf(line)
      .replace(/sm_cvar|confogl_addcvar|\W/gi, "")
      .toLowerCase();
  const keys = new Set(secretLines.map((number) => plainWord(lines[number - 1] ?? "")));
  return (line) => {
    if (!keys.has(plainWord(line)) || line.trim() === "") return withoutPasswords(withoutThirdValue(line));
    const setting = settingOf(line);
    // Only the name of a setting in a config is sure not to be part of the secret.
    return isConfig && /^[ \t=:]+\S/.test(line.slice(setting.length)) ? `${setting} ***` : "***";
  };
}

function diffLines(path: string, oldBytes: Buffer, newBytes: Buffer, secretLines: number[]): string[] {
  const [oldText, newText] = [oldBytes, newBytes].map(decodeText);
  if (oldText === newText) return oldText ? ["(only its line ends or its encoding differ)"] : [];
  const patch = structuredPatch("", "", oldText, newText, "", "", { context: 2, maxEditLength: most.changedLines });
  if (!patch) return [`(more than ${most.changedLines} lines differ)`];
  const hide = hider(newText, secretLines, syntaxOf(path) !== "plain");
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
  return isText(oldBytes) ? diffLines(path, oldBytes, newBytes, wanted?.secretLines ?? []) : [];
}
