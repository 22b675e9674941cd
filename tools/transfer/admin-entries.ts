// What the three admin files have in common.
import { describeFlags, flagLetters, readsAsWord } from "../network/flags.ts";
import type { GroupFields } from "../network/groups.ts";
import { requireSteam2 } from "../network/identity.ts";
import { parseImmunity } from "../network/text.ts";

interface Entry {
  line: number;
  /** Why the database cannot hold it, though SourceMod accepts it. */
  unsupported?: string;
}

export interface FileAdmin extends Entry {
  /** Empty if the file gives none. */
  name: string;
  /** Empty when unsupported. */
  steamId: string;
  flags: string;
  immunity: number;
  /** Whether the level replaces that of an earlier entry, and does not only raise it. */
  setsImmunity?: boolean;
  groups: string[];
  password?: string;
}

export type FileGroup = Entry & GroupFields & { name: string };

/** Says how something was read that its writer may have meant otherwise. */
export type Remark = (text: string) => void;

export function identify(method: string, identity: string): Pick<FileAdmin, "steamId" | "unsupported"> {
  if (method === "steam") return { steamId: requireSteam2(identity.replace(/^[01]:[01]:\d+$/, "STEAM_$&")) };
  return { steamId: "", unsupported: `the database knows admins by Steam ID only, and this one goes by ${method}` };
}

/** SourceMod takes each character for itself, and passes over those that are no flag. */
export function fileFlags(text: string, remark: Remark): string {
  const letters = flagLetters(text);
  // The whole alphabet, or letters with commas, are common and mean what they seem to.
  const isOdd = /[^a-z\s,]/.test(text) || text.split(/[\s,]+/).some((word) => word.length < 12 && readsAsWord(word));
  // Of an odd text only the flags are repeated: with a quote missing, it may hold the password.
  if (isOdd) remark(`SourceMod reads the flags letter by letter, which gives ${describeFlags(letters) || "none"}`);
  return letters;
}

/** As `StringToIntEx`: the number that a text starts with, if any, and what follows it. */
export function leadingLevel(text: string): { level?: number; rest: string } {
  const [start = "", digits] = /^\s*\+?(-?\d+)/.exec(text) ?? [];
  return { level: digits === undefined ? undefined : parseImmunity(digits), rest: text.slice(start.length) };
}
