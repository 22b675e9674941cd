// Cvars that stand for one limit of an item, so that a match loader can set them.
import { GetCommandFlags, INVALID_FCVAR_FLAGS } from "typepawn/sourcemod";
import { ArgumentError, findCvar, type TextCvar, textCvar } from "typepawn/std";
import { notALimit, parseLimit } from "./arguments";
import { itemNamed, type Region, saveItem } from "./items";

/** By region. */
const PREFIXES = ["s_", "m_", "e_"];
const MOST_LINKS = 256;

const links = new Set<string>();

function apply(cvar: TextCvar, name: string, region: Region): void {
  const text = cvar.value;
  if (text === "") return;
  const limit = parseLimit(text);
  if (limit === undefined) {
    console.log(`[SM] ${cvar.name}: ${notALimit(text)}`);
    return;
  }
  const item = itemNamed(name);
  saveItem({ ...item, limits: item.limits.map((old, i) => (i === region ? limit : old)) });
}

function checkName(word: string, cvarName: string): void {
  if (!/^[a-z0-9_]+$/.test(word)) {
    throw new ArgumentError(`"${word}" cannot name a cvar. Use letters, digits and _, or @ to skip the region.`);
  }
  if (findCvar(cvarName) === undefined && GetCommandFlags(cvarName) !== INVALID_FCVAR_FLAGS) {
    throw new ArgumentError(`${cvarName} is already a command.`);
  }
}

function link(name: string, region: Region, cvarName: string): void {
  const key = `${cvarName} ${name}`;
  const isNew = !links.has(key);
  if (isNew && links.size >= MOST_LINKS) throw new ArgumentError(`At most ${MOST_LINKS} limits can have a cvar.`);
  links.add(key);
  const cvar = textCvar(cvarName, "", { description: `A limit of ${name}; -1 is no limit` });
  if (isNew) cvar.onChange(() => apply(cvar, name, region));
  // When a config runs again it sets the value that the cvar already has, which is no change.
  apply(cvar, name, region);
}

/** `words` are by region, and one that starts with `@` skips its region. */
export function createLimitCvars(name: string, words: readonly string[]): void {
  const wanted = words
    .map((word, region) => ({ word: word.toLowerCase(), region }))
    .filter(({ word }) => !word.startsWith("@"));
  for (const { word, region } of wanted) checkName(word, PREFIXES[region] + word);
  saveItem(itemNamed(name));
  for (const { word, region } of wanted) link(name, region, PREFIXES[region] + word);
}
