import { GetCmdReplySource, PrintToServer, ReplySource } from "typepawn/sourcemod";
import type { Flag } from "../players/access";
import type { Player } from "../players/player";
import { playerAt } from "../players/roster";
import { plainText, type Text } from "../text/text";

/** Who ran a command: a player, or the server console. It stays safe to use after an `await`. */
export class Caller {
  /** `new Caller(player)` stands for a player outside a command, as in a menu; `new Caller()` for the console. */
  constructor(
    readonly player: Player | undefined = undefined,
    readonly fromChat = true,
  ) {}

  get isConsole(): boolean {
    return this.player === undefined;
  }

  /** The client index that natives and forwards take: 0 for the console, and for a player who has left. */
  get index(): number {
    return this.player !== undefined && this.player.connected ? this.player.index : 0;
  }

  get name(): string {
    return this.player?.name ?? "Console";
  }

  /** As `Player.can`. The console can do everything. */
  can(flag: Flag, command = ""): boolean {
    return this.player?.can(flag, command) ?? true;
  }

  canTarget(target: Player): boolean {
    return this.player?.canTarget(target) ?? true;
  }

  /** Answers where the command was typed: in chat, or in a console. */
  reply(text: Text): void {
    if (this.player !== undefined && this.fromChat) this.player.tell(text);
    else this.print(text);
  }

  /** Prints to the caller's console, which suits tables. */
  print(text: Text): void {
    if (this.player === undefined) PrintToServer("%s", plainText(text));
    else this.player.print(text);
  }
}

/** The caller of the command that is running. Undefined for a client who is not in game yet. */
export function currentCaller(client: number): Caller | undefined {
  if (client === 0) return new Caller();
  const player = playerAt(client);
  if (player === undefined || !player.inGame) return undefined;
  return new Caller(player, GetCmdReplySource() === ReplySource.SM_REPLY_TO_CHAT);
}

/** As `currentCaller`, but also a client who is still loading. */
export function anyCaller(client: number): Caller | undefined {
  const player = playerAt(client);
  return currentCaller(client) ?? (player === undefined ? undefined : new Caller(player, false));
}
