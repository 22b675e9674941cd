import { Action, IsChatTrigger, OnClientSayCommand } from "typepawn/sourcemod";
import type { Verdict } from "./hooks";
import { onPlayerLeft } from "./players/notices";
import type { Player } from "./players/player";
import { playerAt } from "./players/roster";
import { after } from "./timers";

export interface ChatMessage {
  readonly player: Player;
  readonly text: string;
  readonly teamOnly: boolean;
  /** Whether it is a command such as `!ready`. The command runs even if the line is blocked. */
  readonly isCommand: boolean;
}

const handlers: ((message: ChatMessage) => Verdict)[] = [];
const awaited = new Map<Player, (line: string | undefined) => void>();

function answer(player: Player, line: string | undefined): boolean {
  const deliver = awaited.get(player);
  awaited.delete(player);
  deliver?.(line);
  return deliver !== undefined;
}

OnClientSayCommand((client, command, text) => {
  const player = playerAt(client);
  if (player === undefined) return Action.Plugin_Continue;
  const message = { player, text, teamOnly: command.toLowerCase() === "say_team", isCommand: IsChatTrigger() };
  const taken = !message.isCommand && answer(player, text);
  return taken || handlers.some((handler) => handler(message) === "block")
    ? Action.Plugin_Stop
    : Action.Plugin_Continue;
});

onPlayerLeft((player) => {
  answer(player, undefined);
});

/** Sees each line that a player says, before it shows. */
export function onChat(handler: (message: ChatMessage) => Verdict): void {
  handlers.push(handler);
}

/**
 * The player's next chat line that is not a command. Nobody else sees it.
 * Undefined if the player leaves, the time runs out, or the plugin asks the same player again.
 */
export function nextChatLine(player: Player, seconds: float = 120): Promise<string | undefined> {
  answer(player, undefined);
  return new Promise<string | undefined>((resolve) => {
    const timeout = after(player.connected ? seconds : 0, () => answer(player, undefined));
    awaited.set(player, (line) => {
      timeout.stop();
      resolve(line);
    });
  });
}
