import { parseSteamId } from "../steam-id";
import { parseDecimal, parseInteger } from "../text/strings";
import type { Text } from "../text/text";
import { ArgumentError } from "./argument-error";
import type { CommandLine } from "./command-line";
import { phrases } from "./phrases";

/** One argument of a command. */
export interface Arg<T> {
  /** Takes the argument from the line, or throws an `ArgumentError`. */
  readonly read: (line: CommandLine) => T;
  /** How it looks in the usage line. */
  readonly usage: (name: string) => string;
}

/** A required argument of any kind. */
export function argument<T>(read: (line: CommandLine) => T): Arg<T> {
  return { read, usage: (name) => `<${name}>` };
}

/** One word, or a text in quotes. */
export function word(): Arg<string> {
  return argument((line) => line.word());
}

/** The rest of the line. */
export function rest(): Arg<string> {
  return argument((line) => line.rest());
}

/** A word that `parse` understands. For any other, the caller is told `complaint`. */
export function parsed<T>(parse: (word: string) => T | undefined, complaint: (word: string) => Text): Arg<T> {
  return argument((line): T => {
    const text = line.word();
    const value = parse(text);
    if (value === undefined) throw new ArgumentError(complaint(text));
    return value;
  });
}

export function integer({ min, max }: { min?: number; max?: number } = {}): Arg<number> {
  const whole = parsed(parseInteger, (text) => phrases.argumentNotInteger(text));
  return argument((line) => {
    const value = whole.read(line);
    if (min !== undefined && value < min) throw new ArgumentError(phrases.argumentTooSmall(`${value}`, `${min}`));
    if (max !== undefined && value > max) throw new ArgumentError(phrases.argumentTooLarge(`${value}`, `${max}`));
    return value;
  });
}

export function decimal(): Arg<float> {
  return parsed(parseDecimal, (text) => phrases.argumentNotNumber(text));
}

/** One of a few words, in any letter case. */
export function oneOf<T extends string>(...choices: T[]): Arg<T> {
  const choice = parsed(
    (text) => choices.find((candidate) => candidate.toLowerCase() === text.toLowerCase()),
    (text) => phrases.argumentNotChoice(text, choices.join(", ")),
  );
  return { read: choice.read, usage: () => `<${choices.join("|")}>` };
}

/** A Steam ID in any spelling. Gives the account number. */
export function steamAccount(): Arg<number> {
  return parsed(parseSteamId, (text) => phrases.argumentNotSteamId(text));
}

function bracketed(usage: string): string {
  return usage.startsWith("<") && usage.endsWith(">") ? `[${usage.slice(1, -1)}]` : `[${usage}]`;
}

/** May be left out at the end of the line. */
export function optional<T>(arg: Arg<T>): Arg<T | undefined> {
  return { read: (line) => (line.atEnd ? undefined : arg.read(line)), usage: (name) => bracketed(arg.usage(name)) };
}

/** As `optional`, with a value for when it is left out. */
export function withDefault<T>(arg: Arg<T>, fallback: T): Arg<T> {
  return { read: (line) => (line.atEnd ? fallback : arg.read(line)), usage: (name) => bracketed(arg.usage(name)) };
}

/** May be left out anywhere: a word that it cannot read is left for the next argument. */
export function maybe<T>(arg: Arg<T>): Arg<T | undefined> {
  return {
    read: (line) => {
      const start = line.position;
      try {
        return arg.read(line);
      } catch (error) {
        if (!(error instanceof ArgumentError)) throw error;
        line.position = start;
        return undefined;
      }
    },
    usage: (name) => bracketed(arg.usage(name)),
  };
}

/** One or more, to the end of the line. */
export function many<T>(arg: Arg<T>): Arg<T[]> {
  return {
    read: (line) => {
      const values = [arg.read(line)];
      while (!line.atEnd) values.push(arg.read(line));
      return values;
    },
    usage: (name) => `${arg.usage(name)}...`,
  };
}
