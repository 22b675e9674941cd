import type { SmcSection } from "../../formats/smc.ts";

/** One phrase in one language. */
export interface Translation {
  /** With its `{1}` and the like replaced by format specifiers. */
  readonly format: string;
  readonly parameters: number;
  /** For each specifier in turn, the index of the parameter that it shows. */
  readonly order: readonly number[];
}

interface Phrase {
  specifiers?: string[];
  readonly byLanguage: Map<string, Translation>;
}

/** The specifiers that a `#format` lists, or undefined if it is malformed. */
function parseFormat(format: string): string[] | undefined {
  const entries = [...format.matchAll(/\{(\d+):([^}]{1,14})\}/g)];
  const specifiers = entries.map((_, i) => entries.find(([, index]) => Number(index) === i + 1)?.[2]);
  const isWhole = entries.length === format.split("{").length - 1 && !specifiers.includes(undefined);
  return isWhole ? specifiers.map((specifier) => `%${specifier}`) : undefined;
}

export function compileTranslation(text: string, specifiers: readonly string[]): Translation {
  const order: number[] = [];
  const format = text.replace(
    /\\([\n\t\r{])|(\\[^])[^]?|\{(\d+)\}/g,
    (match, escaped?: string, stray?: string, number?: string) => {
      // After a backslash that escapes nothing, SourceMod keeps one character and loses the next.
      if (number === undefined) return escaped ?? stray ?? match;
      const index = Number(number) - 1;
      // SourceMod fills in each parameter once only.
      if (specifiers[index] === undefined || order.includes(index)) return match;
      order.push(index);
      return specifiers[index];
    },
  );
  return { format, parameters: specifiers.length, order };
}

/** The phrases of one file, with those of its namesakes in the language folders. */
export class PhraseFile {
  readonly phrases = new Map<string, Phrase>();

  /** Returns a warning for each entry that SourceMod would ignore. */
  add(file: SmcSection): string[] {
    const sections = file.sections.filter(({ name }) => name === "Phrases").flatMap(({ sections }) => sections);
    return sections.flatMap((section) => this.addPhrase(section));
  }

  private addPhrase({ name, pairs }: SmcSection): string[] {
    const phrase: Phrase = this.phrases.get(name) ?? { byLanguage: new Map() };
    const warnings: string[] = [];
    this.phrases.set(name, phrase);
    for (const { key, value, line } of pairs) {
      if (key !== "#format") phrase.byLanguage.set(key, compileTranslation(value, phrase.specifiers ?? []));
      else if (phrase.specifiers) continue;
      else if (phrase.byLanguage.size > 0) {
        warnings.push(`#format property should come before translations on line ${line}, ignoring`);
      } else if (!(phrase.specifiers = parseFormat(value))) {
        this.phrases.delete(name);
        return [`Invalid #format property on line ${line}, phrase will be ignored.`];
      }
    }
    return warnings;
  }
}
