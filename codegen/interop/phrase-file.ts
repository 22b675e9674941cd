import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { ts } from "ts-morph";
import { refusals } from "../diagnostics/catalogue.ts";
import { refuse } from "../diagnostics/compile-error.ts";
import { parseSmc, smcSection, smcValue } from "../../lib/formats/smc.ts";
import { digestOf, type FileDigests } from "../../lib/support/digest.ts";
import { isFile } from "../../lib/support/files.ts";

export interface PhraseText {
  english: string;
  format: string;
}

export interface PhraseFile {
  path: string;
  phrases: Map<string, PhraseText>;
  /** The file, and the nearer places where it was not. */
  inputs: FileDigests;
}

function findUpward(folder: string, name: string, inputs: FileDigests): string | undefined {
  const path = join(folder, "translations", name);
  if (isFile(path)) return path;
  inputs.set(path, undefined);
  return dirname(folder) === folder ? undefined : findUpward(dirname(folder), name, inputs);
}

/** The English phrases of the nearest `translations/<name>.txt` at or above the file that `at` is in. */
export function readPhraseFile(name: string, at: ts.Node): PhraseFile {
  const inputs: FileDigests = new Map();
  const path = findUpward(dirname(at.getSourceFile().fileName), `${name}.txt`, inputs);
  if (!path) refuse(at, refusals.phraseFile(`translations/${name}.txt was not found`));
  const phrases = new Map<string, PhraseText>();
  try {
    const bytes = readFileSync(path);
    inputs.set(path, digestOf(bytes));
    for (const section of smcSection(parseSmc(bytes, `${name}.txt`), "Phrases")?.sections ?? []) {
      const english = smcValue(section, "en");
      if (english !== undefined) phrases.set(section.name, { english, format: smcValue(section, "#format") ?? "" });
    }
  } catch (error) {
    refuse(at, refusals.phraseFile((error as Error).message));
  }
  return { path, phrases, inputs };
}

/** The conversion letter of each `{n:…}` in a `#format` line, by `n` from 1. */
export function formatLetters(format: string): string[] {
  const letters: string[] = [];
  for (const [, number, letter] of format.matchAll(/\{(\d{1,2}):[^}]*([^}])\}/g)) letters[Number(number) - 1] = letter;
  return Array.from(letters, (letter) => letter ?? "");
}

/** The English text as a format of SourceMod's. There is none unless it takes its values in order, each at most once. */
export function asFormat({ english, format }: PhraseText): string | undefined {
  const specifiers = new Map([...format.matchAll(/\{(\d{1,2}):([^}]+)\}/g)].map(([, n, how]) => [Number(n), how]));
  const used = [...english.matchAll(/\{(\d+)\}/g)].map(([, n]) => Number(n));
  if (!used.every((n, index) => n === index + 1 && specifiers.has(n))) return undefined;
  return english.replace(/%%?|\{(\d+)\}/g, (_, n?: string) => (n ? `%${specifiers.get(Number(n))}` : "%%"));
}
