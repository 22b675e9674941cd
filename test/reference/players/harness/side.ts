import type { GameFolder } from "../../support/game-folder.ts";

export const TICKS_PER_SECOND = 30;
export const MAX_PLAYERS = 32;

/** The kinds of output that the two sides must agree on. A `voice` names the speaker whom a player hears. */
export const KINDS = ["chat", "console", "hint", "center", "panel", "kick", "voice"];

export interface Shown {
  readonly to: string;
  readonly kind: string;
  readonly text: string;
}

export interface Identity {
  /** `BOT` makes a bot. */
  readonly steamId: string;
  readonly ip: string;
  readonly team: number;
  readonly language?: "de" | "es" | "ru";
  /** Client cvars, such as `_password`. */
  readonly info?: Record<string, string>;
}

export interface Setup {
  /** Fills the game folder, which has SourceMod's own configs and phrases, and no plugins. */
  readonly prepare: (folder: GameFolder) => void;
  readonly unixTime: number;
  /** Left 4 Dead 2's rules, with left4dhooks. The default is a game with none. */
  readonly game?: "l4d2";
}

export type Move = "authorize" | "enter" | "reconnect" | "talk" | "leave";

/** A server on which a script is played. Time passes only in `advance`. */
export interface Side {
  readonly name: "SourceMod" | "the shim";
  readonly folder: GameFolder;
  connect(name: string, identity: Identity): Promise<void>;
  move(name: string, move: Move): Promise<void>;
  type(name: string, command: string): Promise<void>;
  rename(name: string, newName: string): Promise<void>;
  command(line: string): Promise<void>;
  /** Everyone then waits to `reconnect`. */
  changeMap(map: string): Promise<void>;
  advance(seconds: number): Promise<void>;
  /** What players were shown, and the server's console without its logs, since the last call. */
  takeOutput(): { shown: Shown[]; console: string[] };
  /** The errors that cut a plugin short or kept it from loading, and the engine's complaints. */
  errors(): string[];
  stop(): Promise<void>;
}
