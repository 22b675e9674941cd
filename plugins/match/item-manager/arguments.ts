// The kinds of word in an item config.
import {
  type Arg,
  argument,
  ArgumentError,
  type CommandLine,
  parseDecimal,
  parseInteger,
  truncate,
} from "typepawn/std";
import { UNLIMITED } from "./items";
import { AMMO_PILE, isWeapon, WEAPON_PREFIX, weaponOfSpawner } from "./weapons";

const LONGEST_WORD = 127;

export function readWord(line: CommandLine): string {
  const word = line.word();
  if (word.length <= LONGEST_WORD) return word;
  throw new ArgumentError(`"${truncate(word, 32)}..." is longer than ${LONGEST_WORD} bytes.`);
}

/** An item's name or a classname, in lower case. */
export function readName(line: CommandLine): string {
  const name = readWord(line).toLowerCase();
  if (name === "") throw new ArgumentError();
  if (!name.startsWith(WEAPON_PREFIX) || isWeapon(name) || name === AMMO_PILE) return name;
  const meant = weaponOfSpawner(name);
  const advice = meant === undefined ? "" : ` Write ${meant}, which covers its spawners too.`;
  throw new ArgumentError(`There is no weapon ${name}.${advice}`);
}

export function readPercent(line: CommandLine): float {
  const word = line.word();
  const percent = parseDecimal(word);
  if (percent !== undefined && percent >= 0 && percent <= 100) return percent;
  throw new ArgumentError(`"${word}" is not a percentage from 0 to 100.`);
}

export function parseLimit(text: string): number | undefined {
  const limit = parseInteger(text.trim());
  return limit !== undefined && limit >= UNLIMITED ? limit : undefined;
}

export function notALimit(text: string): string {
  return `"${text}" is not a limit. Write a whole number, or -1 for no limit.`;
}

export const itemName: Arg<string> = argument(readName);
