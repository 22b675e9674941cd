import { opendirSync } from "node:fs";
import type { GameFolder } from "../../support/game-folder.ts";
import { isLogLine, RealServer } from "../../support/index.ts";
import { type Identity, MAX_PLAYERS, type Move, type Setup, type Shown, type Side, TICKS_PER_SECOND } from "./side.ts";

const languages = { en: "english", de: "german", es: "spanish", ru: "russian" };
const quoted = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;
const isShown = (line: string): boolean => line.startsWith("mock {");

/** Without the last line end, and the arrows that colour a menu's items. */
function asRead(kind: string, text: string): string {
  if (kind === "panel") return text.replace(/^->(?=\d)/gm, "").replace(/\n$/, "");
  return kind === "console" ? text.replace(/\n$/, "") : text;
}

/** Real SourceMod, on an engine that speaks the protocol in docs/testing.md. */
export class SourceModSide implements Side {
  readonly name = "SourceMod";
  private taken = 0;

  private constructor(private readonly server: RealServer) {}

  static async start({ prepare, unixTime }: Setup): Promise<SourceModSide> {
    const env = { MOCK_CLOCK: `${unixTime}`, MOCK_TICKRATE: `${TICKS_PER_SECOND}`, MOCK_MAXPLAYERS: `${MAX_PLAYERS}` };
    return new SourceModSide(await RealServer.start({ prepare, env }));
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
    return files;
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
