import type { ClientOptions } from "../core/client.ts";
import type { ConVarValue } from "../core/console/cvars.ts";
import type { Extension, Game } from "../core/extension.ts";
import type { Output } from "../core/output.ts";
import type { ServerSettings } from "../core/server.ts";
import { games } from "../games/index.ts";
import { coreNatives, defaultExtensions } from "../natives/index.ts";
import type { EnvironmentOptions } from "../vm/environment.ts";

/** What the compiler returns, or the path of a `.smx` file. */
export type PluginSource = { readonly name: string; readonly smx: Uint8Array } | string;

export interface ServerOptions extends EnvironmentOptions {
  /** Default: `generic`, which has no rules. */
  readonly game?: string | Game;
  /** They load together with the first map, before those in the game folder. */
  readonly plugins?: readonly PluginSource[];
  /** The game folder. Default: a temporary one. */
  readonly root?: string;
  /** Files to write first, by their path in the game folder. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Files or folders to copy first: their path in the game folder, and where they come from. */
  readonly copy?: Readonly<Record<string, string>>;
  /** Values that win over defaults and config files. */
  readonly cvars?: Readonly<Record<string, ConVarValue>>;
  readonly map?: string;
  readonly extensions?: readonly Extension[];
  /** The time at the start, in seconds since 1970. Default: now. */
  readonly unixTime?: number;
  /** Refuse a plugin that needs a native which nothing provides, as a real server does, rather than fail the call. */
  readonly strictNatives?: boolean;
  /**
   * Leaves to chance what a real server does: players take seconds to load and are authorised before or after they
   * enter, and plugins load in any order. The same seed gives the same run.
   */
  readonly seed?: number;
  /** The names of plugins, such as other people's, whose leaks are not reported. */
  readonly ignoreLeaksOf?: readonly string[];
  /** Takes the output as it comes. The server then keeps none of it. */
  readonly onOutput?: (output: Output) => void;
}

export interface ConnectOptions extends Omit<ClientOptions, "name"> {
  /** Admin flag letters. With these or `immunity`, the player is an admin as if listed in `admins_simple.ini`. */
  readonly flags?: string;
  readonly immunity?: number;
}

export interface JoinOptions extends ConnectOptions {
  /** False leaves that step for `player.authorize()`. */
  readonly authorized?: boolean;
  /** False leaves that step for `player.enter()`. */
  readonly inGame?: boolean;
}

export function settingsFor(options: ServerOptions): ServerSettings {
  const { game: chosen = "generic" } = options;
  const game = typeof chosen !== "string" ? chosen : Object.hasOwn(games, chosen) ? games[chosen] : undefined;
  if (!game) throw new Error(`There is no game "${String(chosen)}"; choose ${Object.keys(games).join(" or ")}`);
  const extensions = [...defaultExtensions, ...game.extensions, ...(options.extensions ?? [])];
  return { ...options, game, natives: coreNatives, extensions };
}
