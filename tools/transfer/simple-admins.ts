// admins_simple.ini, read as SourceMod's admin-flatfile reads it.
import { toSteam2 } from "../network/identity.ts";
import { fileFlags, identify, leadingLevel, type FileAdmin, type Remark } from "./admin-entries.ts";
import type { Problems } from "./problems.ts";
import { longLine, textLimits } from "./text-file.ts";

function splitComment(text: string): { code: string; comment: string } {
  for (const { 0: mark, index } of text.matchAll(/"[^"]*"?|;|\/\//g)) {
    if (!mark.startsWith('"')) return { code: text.slice(0, index), comment: text.slice(index).replace(/^[;/]+/, "") };
  }
  return { code: text, comment: "" };
}

function methodOf(identity: string, remark: Remark): string {
  if (/^(STEAM_|\[U:|[01]:)/.test(identity)) return "steam";
  if (!/^(STEAM_|\[U:)/i.test(identity) && !toSteam2(identity)) return identity.startsWith("!") ? "address" : "name";
  remark("in this file, SourceMod takes an ID for a player's name unless it starts with STEAM_ or [U:");
  return "steam";
}

function simpleAdmin(text: string, line: number, remark: Remark): FileAdmin | undefined {
  const { code, comment } = splitComment(text);
  const tokens = [...code.matchAll(/"([^"]*)"?|(\S+)/g)];
  const words = tokens.map((match) => match[1] ?? match[2]);
  if (words.length === 0) return undefined;
  // The line may hold a password, so a message never repeats it.
  if (words.length < 2 || /["“”]/.test(words[0])) {
    throw new Error('expected "STEAM_ID" "FLAGS" and perhaps "PASSWORD", in straight quotes');
  }
  const [identity, rights] = words.map((word) => word.trim());
  const who = identify(methodOf(identity, remark), identity);
  const { level, rest: afterLevel } = leadingLevel(rights);
  const rest = afterLevel.replace(/^:/, "");
  const group = rest.startsWith("@") ? rest.slice(1) : undefined;
  const immunity = group === undefined && !level && rest.includes("$") ? 1 : level;
  if (words.length > 3 || tokens[2]?.[2])
    remark("SourceMod takes the third word for a password, and ignores any more; a comment starts with //");
  return {
    line,
    ...who,
    name: comment,
    flags: group === undefined ? fileFlags(rest.replaceAll("$", ""), remark) : "",
    immunity: immunity ?? 0,
    setsImmunity: immunity !== undefined,
    groups: group === undefined ? [] : [group],
    password: words[2],
  };
}

export function readSimpleAdmins(text: string, problems: Problems): FileAdmin[] {
  return text.split("\n").flatMap((content, index) => {
    const line = index + 1;
    if (content.length > textLimits.lineCharacters) problems.stop(line, longLine);
    const remark: Remark = (text) => problems.note(line, text);
    return (content && problems.attempt(line, () => simpleAdmin(content, line, remark))) || [];
  });
}
