import { opendirSync } from "node:fs";
import { compiled } from "../../../support/compile.ts";
import type { GameFolder } from "../../support/game-folder.ts";
import { isLogLine, RealServer } from "../../support/index.ts";
import { type Identity, MAX_PLAYERS, type Move, type Setup, type Shown, type Side, TICKS_PER_SECOND } from "./side.ts";

/** The shim has its own model of left4dhooks. */
const STAND_IN = "left4dhooks.smx";
/**
 * At exactly 30 ticks a second, a timer is due at the very moment when SourceMod looks, and rounding decides whether it
 * runs then or 0.1 s later. Panels that redraw each second show that. With ticks a hair longer it always runs then, as
 * on the shim, for the first 250 s.
 */
const TIE_BREAKING_RATE = TICKS_PER_SECOND - 0.004;
const languages = { en: "english", de: "german", es: "spanish", ru: "russian" };
const quoted = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;
const isShown = (line: string): boolean => line.startsWith("mock {");

/** Without the last line end, and the arrows that colour a menu's items. */
function asRead(kind: string, text: string): string {
  if (kind === "panel") return text.replace(/^->(?=\d)/gm, "").replace(/\n$/, "");
  return kind === "console" ? text.replace(/\n$/, "") : text;
}

/** Real SourceMod, on an engine that speaks the protocol in docs/internals/testing.md. */
export class SourceModSide implements Side {
  readonly name = "SourceMod";
  private taken = 0;

  private constructor(private readonly server: RealServer) {}

  static async start({ prepare, unixTime, game }: Setup): Promise<SourceModSide> {
    const env = { MOCK_CLOCK: `${unixTime}`, MOCK_TICKRATE: `${TICKS_PER_SECOND}`, MOCK_MAXPLAYERS: `${MAX_PLAYERS}` };
    if (!game) return new SourceModSide(await RealServer.start({ prepare, env }));
    const files = { [`plugins/${STAND_IN}`]: compiled("test/reference/players/harness/left4dhooks.ts").smx };
    const gameEnv = { ...env, MOCK_GAME: game, MOCK_TICKRATE: `${TIE_BREAKING_RATE}` };
    return new SourceModSide(await RealServer.start({ prepare, files, env: gameEnv }));
  }

  get folder(): GameFolder {
    return this.server.folder;
  }

  /** SourceMod loads plugins as the file system lists them, which `readdirSync` would sort. */
  loadOrder(): string[] {
    const listing = opendirSync(this.folder.path("plugins"));
    const files: string[] = [];
    for (let entry; (entry = listing.readSync());) if (entry.name.endsWith(".smx")) files.push(entry.name);
    listing.closeSync();
    return files.filter((file) => file !== STAND_IN);
  }

  connect(name: string, { steamId, ip, team, language, info }: Identity): Promise<void> {
    const values = Object.entries({ team, cl_language: languages[language ?? "en"], ...info });
    return this.mock("connect", name, steamId, ip, ...values.map(([key, value]) => `${key}=${value}`));
  }

  move(name: string, move: Move): Promise<void> {
    return this.mock(move, name);
  }

  type(name: string, command: string): Promise<void> {
    return this.command(`mock as ${quoted(name)} ${command}`);
  }

  rename(name: string, newName: string): Promise<void> {
    return this.mock("setinfo", name, `name=${newName}`);
  }

  async command(line: string): Promise<void> {
    await this.server.command(line);
  }

  changeMap(map: string): Promise<void> {
    return this.command(`changelevel ${map}`);
  }

  advance(seconds: number): Promise<void> {
    return this.mock("advance", `${seconds}`);
  }

  takeOutput(): { shown: Shown[]; console: string[] } {
    const lines = this.server.output.slice(this.taken);
    this.taken += lines.length;
    const shown = lines.filter(isShown).map((line): Shown => {
      const { to, kind, text } = JSON.parse(line.slice("mock ".length)) as Shown;
      return { to, kind, text: asRead(kind, text) };
    });
    return { shown, console: lines.filter((line) => !isShown(line) && !isLogLine(line)) };
  }

  errors(): string[] {
    const fault = /^\[SM\] (?:Exception reported: (.*)|((?:Failed|Unable) to load .*))/;
    const ofPlugins = this.server.errors().flatMap((line) => fault.exec(line)?.slice(1).join("") ?? []);
    return [...ofPlugins, ...this.server.output.filter((line) => /^(ERROR|WARNING): /.test(line))];
  }

  stop(): Promise<void> {
    return this.server.stop();
  }

  private mock(verb: string, ...words: string[]): Promise<void> {
    return this.command(`mock ${verb} ${words.map(quoted).join(" ")}`);
  }
}
