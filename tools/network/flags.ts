// SourceMod's admin flags, which are stored as letters.
import { Ambiguous } from "./refusals.ts";

const names = new Map(
  "reservation generic kick ban unban slay changemap cvars config chat vote password rcon cheats"
    .split(" ")
    .concat([1, 2, 3, 4, 5, 6].map((number) => `custom${number}`))
    .map((name, index) => ["abcdefghijklmnopqrst"[index], name]),
).set("z", "root");

export const allFlags = [...names.keys()].join("");

const letterByName = new Map([...names].map(([letter, name]) => [name, letter])).set("convars", "h");
const allNames = [...names.values()].join(", ");

/** The flags among these characters, sorted and each once. SourceMod reads its files so, and passes over the rest. */
export function flagLetters(text: string): string {
  return [...names.keys()].filter((letter) => text.includes(letter)).join("");
}

export function describeFlags(letters: string): string {
  return [...letters].map((letter) => names.get(letter)).join(", ");
}

function letterNamed(word: string): string | undefined {
  return letterByName.get(word.toLowerCase().replace(/^(admflag|admin)_/, ""));
}

/** A list of letters is nearly always in order, or else cannot be pronounced. */
export function readsAsWord(text: string): boolean {
  if (letterNamed(text) || /^(no|bot|g?host)$/.test(text)) return true;
  const rest = text.replace(/[^a-y]/g, "");
  const inOrder = [...rest].every((letter, index) => index === 0 || rest[index - 1] < letter);
  return !inOrder && rest.length > 2 && /[aeiouy]/.test(rest) && !/[bcdfgjkmpq]{3}|q(?!u)/.test(rest);
}

function lettersOf(word: string): string {
  const named = letterNamed(word);
  if (named) return named;
  const stray = [...word].find((character) => !names.has(character));
  if (stray) {
    const culprit = readsAsWord(word) ? word : stray;
    throw new Error(`"${culprit}" is not an admin flag: write the letters a to t and z, or the names ${allNames}`);
  }
  if (!readsAsWord(word)) return word;
  const letters = flagLetters(word);
  throw new Ambiguous(
    `"${word}" could be a word, or the letters for ${describeFlags(letters)}. ` +
      `For those, write ${[...letters].join()}; otherwise choose among ${allNames}`,
  );
}

/** Typed flags: letters, names or both, such as `bcd` or `kick,ban`. Gives the letters. */
export function parseFlags(text: string): string {
  return flagLetters(
    text
      .split(/[\s,+|]+/)
      .map(lettersOf)
      .join(""),
  );
}
