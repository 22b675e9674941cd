import { Action, IsChatTrigger, OnClientSayCommand, StrEqual } from "typepawn/sourcemod";
import type { Verdict } from "../hooks";
import type { Player } from "../players/player";
import { playerAt } from "../players/roster";

export interface ChatMessage {
  readonly player: Player;
  readonly text: string;
  readonly teamOnly: boolean;
  /** Whether it is a command such as `!ready`. The command runs even if the line is blocked. */
  readonly isCommand: boolean;
}

/** Whether it took the line, which nobody else then sees. */
type Taker = (player: Player, line: string) => boolean;

const handlers: ((message: ChatMessage) => Verdict)[] = [];
let taker: Taker | undefined;

/** `chosen` gets each line that is no command, before any handler. */
export function takeLines(chosen: Taker): void {
  taker = chosen;
}

OnClientSayCommand((client, command, text) => {
  const player = playerAt(client);
  if (player === undefined) return Action.Plugin_Continue;
  const message = { player, text, teamOnly: StrEqual(command, "say_team", false), isCommand: IsChatTrigger() };
  if (taker !== undefined && !message.isCommand && taker(player, text)) return Action.Plugin_Stop;
  for (const handler of handlers) if (handler(message) === "block") return Action.Plugin_Stop;
  return Action.Plugin_Continue;
});

/** Sees each line that a player says, before it shows. */
export function onChat(handler: (message: ChatMessage) => Verdict): void {
  handlers.push(handler);
}
