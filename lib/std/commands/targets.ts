import {
  COMMAND_FILTER_ALIVE,
  COMMAND_FILTER_CONNECTED,
  COMMAND_FILTER_DEAD,
  COMMAND_FILTER_NO_BOTS,
  COMMAND_FILTER_NO_IMMUNITY,
  COMMAND_FILTER_NO_MULTI,
  COMMAND_TARGET_AMBIGUOUS,
  COMMAND_TARGET_EMPTY_FILTER,
  COMMAND_TARGET_IMMUNE,
  COMMAND_TARGET_NONE,
  COMMAND_TARGET_NOT_ALIVE,
  COMMAND_TARGET_NOT_DEAD,
  COMMAND_TARGET_NOT_HUMAN,
  COMMAND_TARGET_NOT_IN_GAME,
  MAX_NAME_LENGTH,
  MAXPLAYERS,
  ProcessTargetString,
} from "typepawn/sourcemod";
import type { Player } from "../players/player";
import { playerAt } from "../players/roster";
import { fixedPhrase, openPhraseFile } from "../text/phrases";
import type { Phrase, Text } from "../text/text";
import { ArgumentError } from "./argument-error";
import { type Arg, argument } from "./arguments";
import type { Caller } from "./caller";
import type { CommandLine } from "./command-line";

export interface TargetOptions {
  humansOnly?: boolean;
  /** Only the living if true, only the dead if false. */
  alive?: boolean;
  /** Also those who are still loading. */
  includeLoading?: boolean;
  ignoreImmunity?: boolean;
}

export interface Targets {
  readonly players: readonly Player[];
  /** What to call them: one player's name, or such as "all players". If there are none, the reason. */
  readonly label: Text;
}

// SourceMod's own phrases, which come in many languages. Without the file, the key is shown.
openPhraseFile("common.phrases");

function stockPhrase(key: string): Phrase {
  return fixedPhrase(key, key);
}

function failureKey(reason: number): string {
  if (reason === COMMAND_TARGET_NOT_ALIVE) return "Target must be alive";
  if (reason === COMMAND_TARGET_NOT_DEAD) return "Target must be dead";
  if (reason === COMMAND_TARGET_NOT_IN_GAME) return "Target is not in game";
  if (reason === COMMAND_TARGET_IMMUNE) return "Unable to target";
  if (reason === COMMAND_TARGET_EMPTY_FILTER) return "No matching clients";
  if (reason === COMMAND_TARGET_NOT_HUMAN) return "Cannot target bot";
  return reason === COMMAND_TARGET_AMBIGUOUS ? "More than one client matched" : "No matching client";
}

function filterOf({ humansOnly, alive, includeLoading, ignoreImmunity }: TargetOptions): number {
  let filter = humansOnly ? COMMAND_FILTER_NO_BOTS : 0;
  if (alive !== undefined) filter |= alive ? COMMAND_FILTER_ALIVE : COMMAND_FILTER_DEAD;
  if (includeLoading) filter |= COMMAND_FILTER_CONNECTED;
  if (ignoreImmunity) filter |= COMMAND_FILTER_NO_IMMUNITY;
  return filter;
}

function match(pattern: string, caller: Caller, filter: number): Targets {
  const players: Player[] = [];
  // An empty pattern is part of every name, and a caller who has left must not get the console's reach.
  if (pattern === "" || caller.player?.connected === false) {
    return { players, label: stockPhrase(failureKey(COMMAND_TARGET_NONE)) };
  }
  const clients: number[] = [];
  const name = { value: "" };
  const isPhrase = { value: false };
  const count = ProcessTargetString(
    pattern,
    caller.index,
    clients,
    MAXPLAYERS,
    filter,
    name,
    MAX_NAME_LENGTH,
    isPhrase,
  );
  for (let i = 0; i < count; i++) {
    const player = playerAt(clients[i]);
    if (player !== undefined) players.push(player);
  }
  if (players.length === 0) return { players, label: stockPhrase(failureKey(count)) };
  return { players, label: isPhrase.value ? stockPhrase(name.value) : name.value };
}

/** Resolves a SourceMod target pattern: part of a name, `#userid`, `@all`, `@me` and so on. */
export function findTargets(pattern: string, caller: Caller, options: TargetOptions = {}): Targets {
  return match(pattern, caller, filterOf(options));
}

function readTargets(line: CommandLine, filter: number): Targets {
  const found = match(line.word(), line.caller, filter);
  if (found.players.length === 0) throw new ArgumentError(found.label);
  return found;
}

/** Exactly one player, whom the caller may target. */
export function player(options: TargetOptions = {}): Arg<Player> {
  return argument((line) => readTargets(line, filterOf(options) | COMMAND_FILTER_NO_MULTI).players[0]);
}

/** One or more players, by a name or a group such as `@all`. */
export function targets(options: TargetOptions = {}): Arg<Targets> {
  return argument((line) => readTargets(line, filterOf(options)));
}
