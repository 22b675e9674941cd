import { type Output, withoutColours } from "../core/output.ts";
import type { Argument } from "../vm/arguments.ts";
import { floatToCell } from "../vm/cells.ts";
import type { JoinOptions, ServerOptions } from "./options.ts";
import { callFromOutside } from "./outside-calls.ts";
import type { Player } from "./player.ts";
import { startServer, type TestServer } from "./test-server.ts";

interface Directive {
  readonly usage: string;
  /** The fewest and the most words that may follow it. */
  readonly words: readonly [least: number, most: number];
}

const SETTINGS = "[ip=A] [team=N] [flags=abc] [immunity=N] [language=de]";

const directives: Readonly<Record<string, Directive>> = {
  join: { usage: `@join NAME STEAMID ${SETTINGS}`, words: [2, Infinity] },
  connect: { usage: `@connect NAME STEAMID ${SETTINGS}`, words: [2, Infinity] },
  authorize: { usage: "@authorize NAME", words: [1, 1] },
  enter: { usage: "@enter NAME", words: [1, 1] },
  leave: { usage: "@leave NAME", words: [1, 1] },
  as: { usage: "@as NAME COMMAND…", words: [2, Infinity] },
  talk: { usage: "@talk NAME", words: [1, 1] },
  wait: { usage: "@wait SECONDS", words: [1, 1] },
  event: { usage: "@event NAME [KEY=VALUE…]", words: [1, Infinity] },
  call: { usage: "@call NATIVE [ARG…]", words: [1, Infinity] },
};

/** A run of anything but spaces, in which quotes may hold spaces too. */
const WORD = /(?:"[^"]*"|\S)+/g;
const FINISH_SECONDS = 10;
const MAX_WAIT_SECONDS = 100 * 365 * 86400;

const unquote = (word: string): string => word.replace(/"([^"]*)"/g, "$1");

function settingsIn(words: readonly string[]): [key: string, value: string][] {
  return words.map((word) => {
    const [, key, value] = /^([^=]+)=([^]*)$/.exec(unquote(word)) ?? [];
    if (key === undefined) throw new Error(`Expected KEY=VALUE, but found ${word}`);
    return [key, value];
  });
}

function joinOptions(directive: string, words: readonly string[]): JoinOptions {
  const entries = settingsIn(words).map(([key, value]) => {
    const patterns = { ip: /^\d{1,3}(\.\d{1,3}){3}$/, team: /^\d+$/, immunity: /^\d+$/, flags: /^/, language: /^\w+$/ };
    if (!Object.hasOwn(patterns, key))
      throw new Error(`@${directive} has no setting "${key}". Usage: ${directives[directive].usage}`);
    if (!patterns[key as keyof typeof patterns].test(value)) throw new Error(`"${value}" is not a valid ${key}`);
    return [key, key === "team" || key === "immunity" ? Number(value) : value];
  });
  return Object.fromEntries(entries) as JoinOptions;
}

/** One line for each line of the output, with its tag. The server's log shows on its console. */
function tagged({ kind, text, client }: Output): string[] {
  const tag = `[${kind === "log" ? "console" : kind}${client ? ` ${client.name}` : ""}]`;
  const lines = withoutColours(text).replace(/\n$/, "").split("\n");
  return lines.map((line) => `${tag} ${line}`.trimEnd());
}

/** The server's own output, kicks, and what one player is shown. A panel or hint that is only renewed is left out. */
function seenBy(name: string): (output: Output) => boolean {
  const onScreen = new Map<string, string>();
  return ({ kind, text, client }) => {
    if (!client || kind === "kick") return !client?.bot;
    if (client.name.normalize() !== name.normalize()) return false;
    if (kind !== "panel" && kind !== "hint") return true;
    const isNew = onScreen.get(kind) !== text;
    onScreen.set(kind, text);
    return isNew;
  };
}

/** A server's console, with directives that stand in for players, time and other plugins. */
export class Simulator {
  readonly server: TestServer;
  /** By name in composed form, since editors spell an accented letter either way. */
  private readonly players = new Map<string, Player>();

  constructor(
    options: ServerOptions,
    private readonly print: (line: string) => void,
    follow?: string,
  ) {
    const isWanted = follow === undefined ? () => true : seenBy(follow);
    const onOutput = (output: Output): void => {
      if (isWanted(output)) for (const line of tagged(output)) print(line);
    };
    this.server = startServer({ ...options, onOutput });
  }

  /** Throws if the line itself is wrong. */
  run(text: string): void {
    const line = text.trim();
    if (line === "" || line.startsWith("#")) return;
    if (line.includes("\ufffd")) throw new Error("This line is not valid UTF-8; save the script as UTF-8");
    if (!line.startsWith("@")) return void this.server.command(line);

    const matches = [...line.matchAll(WORD)];
    const [directive, first, ...rest] = matches.map(([word]) => word);
    const name = directive.slice(1);
    if (!Object.hasOwn(directives, name)) {
      throw new Error(`There is no directive ${directive}; use @${Object.keys(directives).join(", @")}`);
    }
    const { usage, words } = directives[name];
    if (matches.length - 1 < words[0] || matches.length - 1 > words[1]) throw new Error(`Usage: ${usage}`);

    if (name === "join" || name === "connect") this.arrive(name, unquote(first), rest);
    else if (name === "authorize") this.player(first)?.authorize();
    else if (name === "enter") this.player(first)?.enter();
    else if (name === "talk") this.talk(first);
    else if (name === "leave") this.player(first)?.leave();
    else if (name === "as") this.player(first)?.command(line.slice(matches[2].index));
    else if (name === "wait") this.wait(first);
    else if (name === "event") this.fire(first, settingsIn(rest));
    else this.call(first, rest);
  }

  /** Gives queries that are under way a moment to land, as a server does when it shuts down. */
  finish(): void {
    const { clock } = this.server;
    clock.advance(FINISH_SECONDS, () => !clock.pending);
  }

  private arrive(how: "join" | "connect", name: string, [id, ...settings]: readonly string[]): void {
    const steamId = unquote(id);
    const options = { ...joinOptions(how, settings), steamId, bot: steamId === "BOT" };
    if (this.named(name)?.connected) throw new Error(`${name} is already connected`);
    if (options.bot && how === "connect") throw new Error("A bot does not load; use @join");
    this.players.set(name.normalize(), this.server[how](name, options));
  }

  private talk(word: string): void {
    const player = this.player(word);
    if (player) this.print(`[talk ${player.name}] heard by ${player.talk().join(", ") || "nobody"}`);
  }

  private named(name: string): Player | undefined {
    return this.players.get(name.normalize());
  }

  /** Undefined for one who is gone: a plugin may have kicked them, which is no fault of the script. */
  private player(word: string): Player | undefined {
    const player = this.named(unquote(word));
    if (!player) throw new Error(`Nobody named ${word} has joined`);
    if (!player.connected) this.server.emit("console", `${player.name} is not connected`);
    return player.connected ? player : undefined;
  }

  private wait(word: string): void {
    const seconds = Number(word);
    if (!(seconds >= 0 && seconds <= MAX_WAIT_SECONDS))
      throw new Error(`"${word}" is not a number of seconds, up to 100 years`);
    this.server.advance(seconds);
  }

  /** Where an event wants a user id, a player's name will do. */
  private fire(event: string, settings: [string, string][]): void {
    const values = settings.map(([key, value]) => {
      const player = /^(userid|attacker|subject|victim)$/.test(key) ? this.named(value) : undefined;
      return [key, player?.userId ?? value] as const;
    });
    this.server.fire(event, Object.fromEntries(values));
  }

  private call(native: string, words: readonly string[]): void {
    const result = callFromOutside(
      this.server,
      native,
      words.map((word) => this.argument(word)),
    );
    if (result !== undefined) this.print(`[call] ${native} = ${result}`);
    this.server.flush();
  }

  private argument(word: string): Argument {
    if (/^-?\d+$/.test(word)) return Number(word) | 0;
    if (/^-?\d*\.\d+$/.test(word)) return floatToCell(Number(word));
    if (word === "true" || word === "false") return word === "true";
    return this.named(unquote(word))?.index ?? unquote(word);
  }
}
