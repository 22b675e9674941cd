import { parseSmc, type SmcSection, SmcSyntaxError } from "../../../formats/smc.ts";
import { SOURCEMOD } from "../../core/game-files.ts";
import type { Server } from "../../core/server.ts";
import { NativeError } from "../../vm/errors.ts";

/** Those that ship with SourceMod. Stocks ask them what props are called, and have names of their own to fall back on. */
const BUILT_IN = /^(core|sdktools|sdkhooks|sm-tf2|sm-cstrike)\.games$/;
const PLATFORM = "linux";

/** What gamedata calls the engine, by `EngineVersion`. */
const engineNames: Readonly<Record<number, readonly string[]>> = {
  7: ["left4dead2"],
  12: ["csgo"],
  13: ["css", "orangebox_valve"],
  17: ["tf2", "orangebox_valve"],
};

/** C's `strtol` with no base: decimal, `0x` or octal. */
export function anyInteger(text: string): number {
  const [, sign = "", digits = "0"] = /^\s*([+-]?)(0x[\da-f]+|\d+)/i.exec(text) ?? [];
  return (sign === "-" ? -1 : 1) * parseInt(digits, /^0x/i.test(digits) ? 16 : digits.startsWith("0") ? 8 : 10);
}

/** A section's own keys and those of its part for Linux, in the file's order. Names match exactly. */
export function pairsOf(section: SmcSection | undefined): SmcSection["pairs"] {
  const own = section?.sections.filter(({ name }) => name === PLATFORM).flatMap(({ pairs }) => pairs) ?? [];
  return [...(section?.pairs ?? []), ...own].sort((a, b) => a.line - b.line);
}

export function valueOf(section: SmcSection | undefined, key: string): string | undefined {
  return pairsOf(section).findLast((pair) => pair.key === key)?.value;
}

export function sectionsOf(section: SmcSection | undefined, name?: string): SmcSection[] {
  const all = section?.sections.flatMap((each) => (each.name === PLATFORM ? each.sections : each)) ?? [];
  return all.filter((each) => (name === undefined ? !/^(windows|mac|linux64)/.test(each.name) : each.name === name));
}

/** A gamedata file as a 32-bit Linux server of this game reads it. */
export class Gamedata {
  private readonly games: SmcSection[];

  constructor(
    private readonly server: Server,
    name: string,
  ) {
    const main = this.read(name, `${name}.txt`);
    if (!main && !BUILT_IN.test(name)) throw new NativeError(`Unable to open ${name}: Stream failed to open`);
    const roots = [main, this.read(name, `custom/${name}.txt`)].flatMap((file) => sectionsOf(file, "Games"));
    this.games = roots.flatMap(({ sections }) => sections).filter((game) => this.applies(game));
  }

  /** Every entry of that name in a group such as `Signatures`. Of several, the last counts. */
  entries(group: string, name: string): SmcSection[] {
    return this.groups(group).flatMap((each) => sectionsOf(each, name));
  }

  groups(group: string): SmcSection[] {
    return this.games.flatMap((game) => sectionsOf(game, group));
  }

  offset(name: string): number | undefined {
    const text = this.forPlatform("Offsets", name);
    return text === undefined ? undefined : anyInteger(text);
  }

  signature(name: string): string | undefined {
    return this.forPlatform("Signatures", name) || undefined;
  }

  key(name: string): string | undefined {
    const values = this.groups("Keys").flatMap((keys) => [
      valueOf(keys, name),
      ...sectionsOf(keys, name).map(platformValue),
    ]);
    return values.findLast((value) => value !== undefined);
  }

  private forPlatform(group: string, name: string): string | undefined {
    return this.entries(group, name)
      .map(platformValue)
      .findLast((value) => value !== undefined);
  }

  private applies(game: SmcSection): boolean {
    const { folder, description, engine } = this.server.game;
    const isThisGame = (name: string): boolean => name === folder || name === `!${description}`;
    if (game.name !== "#default") return game.name === "*" || isThisGame(game.name);
    return sectionsOf(game, "#supported").every(({ pairs }) => {
      const [games, engines] = ["game", "engine"].map((key) =>
        pairs.flatMap((pair) => (pair.key === key ? pair.value : [])),
      );
      const fitsEngine = engines.length === 0 || engines.some((name) => engineNames[engine]?.includes(name));
      return pairs.length > 0 && fitsEngine && (games.length === 0 || games.some(isThisGame));
    });
  }

  private read(name: string, file: string): SmcSection | undefined {
    const path = `${SOURCEMOD}/gamedata/${file}`;
    const bytes = this.server.files.read(path);
    try {
      return bytes && parseSmc(bytes, path);
    } catch (error) {
      throw error instanceof SmcSyntaxError ? new NativeError(`Unable to open ${name}: ${error.message}`) : error;
    }
  }
}

/** SourceMod takes the value for macOS where Linux has none. */
function platformValue(entry: SmcSection): string | undefined {
  return valueOf(entry, PLATFORM) ?? valueOf(entry, "mac");
}
