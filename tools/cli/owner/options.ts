import { InvalidArgumentError, Option } from "commander";
import { builtTree } from "../../build/built-tree.ts";
import { parseImmunity, parseWhole } from "../../network/text.ts";

/** Makes a parser's refusal a usage error, which names the option. */
export function checked<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError(`${(error as Error).message}.`);
    }
  };
}

/** An option that may be given several times. */
export function repeated(flags: string, description: string): Option {
  return new Option(flags, `${description}; may be repeated`).argParser((value, all: string[] = []) => [...all, value]);
}

/** An option that looks as if it could be repeated, where a second value would silently replace the first. */
export function single(flags: string, description: string): Option {
  return new Option(flags, description).argParser((value, earlier?: string) => {
    if (earlier === undefined || earlier === value) return value;
    throw new InvalidArgumentError(`Only one can be given, and "${earlier}" already was.`);
  });
}

export const jsonOption = (): Option => new Option("--json", "print JSON");

export function limitOption(): Option {
  return new Option("--limit <rows>", "the most rows to show")
    .default(50)
    .argParser(checked((text) => parseWhole(text, "limit", 1, 10_000)));
}

export function timeoutOption(): Option {
  return new Option("--timeout <seconds>", "how long to wait for a server").default(3).argParser(
    checked((text) => {
      if (Number(text) > 0 && Number(text) <= 600) return Number(text);
      throw new Error("give seconds, above 0 and at most 600");
    }),
  );
}

export function rightsOptions(): Option[] {
  return [
    new Option("--flags <flags>", "SourceMod admin flags, as letters or names: bcdj, kick,ban or root").argParser(
      (value, earlier?: string) => (earlier ? `${earlier},${value}` : value),
    ),
    new Option("--immunity <level>", "immunity level").argParser(checked(parseImmunity)),
  ];
}

export function treeOption(): Option {
  return new Option("--from <folder>", "the built tree").default(
    builtTree() ?? "dist",
    "dist/ here, or else Typepawn's",
  );
}

export const pluginsHelp = "by file name, or sourcebans for all sbpp_ plugins (default: all)";
