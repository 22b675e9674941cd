import {
  CanUserTarget,
  GetClientLanguage,
  GetClientName,
  GetClientSerial,
  GetClientTeam,
  GetClientUserId,
  GetSteamAccountID,
  GetUserAdmin,
  INVALID_ADMIN_ID,
  IsClientAuthorized,
  IsClientInGame,
  IsFakeClient,
  IsPlayerAlive,
  KickClient,
  MAX_NAME_LENGTH,
  PrintCenterText,
  PrintHintText,
  PrintToChat,
  PrintToConsole,
  ReplySource,
  ReplyToCommand,
  SetCmdReplySource,
} from "typepawn/sourcemod";
import { painter } from "../text/markup";
import { truncate } from "../text/strings";
import { chatText, markupOf, plainText, type Reader, type Text } from "../text/text";
import { type Flag, hasAccess } from "./access";
import { addressAt, steamIdAt } from "./identity";
import { keepIdentity } from "./keeper";

/** The most that one chat or hint message carries. */
const MESSAGE_BYTES = 248;

/**
 * One client, from connecting until leaving or the end of the map. Whoever takes the slot next is another `Player`,
 * so it is safe to keep one across timers, menus and `await`. Once gone, it still tells its name, IDs and address,
 * has no rights, and ignores whatever is sent to it.
 */
export class Player implements Reader {
  readonly userId: number;
  readonly isBot: boolean;
  /** @internal Unlike the user ID, it changes with the map. */
  readonly serial: number;
  language: number;
  /** @internal Connected, and not about to leave. It is cheaper to read than `connected`. */
  staying = true;
  /** @internal The steps of the visit of which the plugin has been told, as bits. */
  stagesTold = 0;
  /** In game, and not about to leave. */
  private entered = false;
  private lastName = "";
  private knownAccount = 0;
  private knownSteamId: string | undefined = undefined;
  private knownIp = "";

  /** Plugins do not make players: see `playerAt` and `players`. */
  constructor(readonly index: number) {
    this.userId = GetClientUserId(index);
    this.serial = GetClientSerial(index);
    this.isBot = IsFakeClient(index);
    this.language = GetClientLanguage(index);
  }

  /** False for good once the player has left. Check it before passing `index` to a native. */
  get connected(): boolean {
    // A plugin that hears of the leaving before this one may call it, so from the first sign on SourceMod is asked.
    return this.staying || GetClientSerial(this.index) === this.serial;
  }

  /** False while still loading, and after leaving. */
  get inGame(): boolean {
    if (this.entered) return true;
    const inGame = this.connected && IsClientInGame(this.index);
    this.entered = inGame && this.staying;
    return inGame;
  }

  get authorized(): boolean {
    return this.connected && IsClientAuthorized(this.index);
  }

  get name(): string {
    const name = { value: this.lastName };
    if (this.connected) GetClientName(this.index, name, MAX_NAME_LENGTH);
    return name.value;
  }

  /** The Steam account number: 0 for a bot, on a LAN, and until Steam has confirmed it. */
  get account(): number {
    if (this.knownAccount === 0 && this.connected) this.knownAccount = GetSteamAccountID(this.index);
    return this.knownAccount;
  }

  /** The Steam2 ID as this game spells it, if there is an `account`. */
  get steamId(): string | undefined {
    if (this.knownSteamId === undefined && this.connected && this.account !== 0)
      this.knownSteamId = steamIdAt(this.index);
    return this.knownSteamId;
  }

  /** The address, without the port. */
  get ip(): string {
    if (this.knownIp === "" && this.connected) this.knownIp = addressAt(this.index);
    return this.knownIp;
  }

  /** 0 when not in game. */
  get team(): number {
    return this.inGame ? GetClientTeam(this.index) : 0;
  }

  get alive(): boolean {
    return this.inGame && IsPlayerAlive(this.index);
  }

  /** Whether the admin cache has an entry for the player, whatever its flags. */
  get isAdmin(): boolean {
    return this.connected && GetUserAdmin(this.index) !== INVALID_ADMIN_ID;
  }

  get immunity(): number {
    return this.isAdmin ? GetUserAdmin(this.index).ImmunityLevel : 0;
  }

  /** Whether the player has the flag. With a command or override name, the server's overrides for it decide. */
  can(flag: Flag, command = ""): boolean {
    return this.connected && hasAccess(this.index, flag, command);
  }

  /** Whether immunity lets this player act on the other. Someone who is no admin can act on nobody. */
  canTarget(other: Player): boolean {
    return this.connected && other.connected && CanUserTarget(this.index, other.index);
  }

  /** Prints to the player's chat. A long text goes as several messages. */
  tell(text: Text): void {
    if (this.isBot) return;
    if (painter !== undefined && typeof text !== "string") {
      if (this.inGame) painter.tell(this.index, markupOf(text, this));
      return;
    }
    let rest = chatText(text, this);
    while (rest !== "" && this.inGame) {
      const isLast = rest.length <= MESSAGE_BYTES;
      const message = isLast ? rest : truncate(rest, MESSAGE_BYTES);
      if (message === "") return;
      // The game reads colour bytes only in a message that starts with one.
      PrintToChat(this.index, "\x01%s", message);
      if (isLast) return;
      rest = rest.slice(message.length);
    }
  }

  hint(text: Text): void {
    if (!this.isBot && this.inGame) PrintHintText(this.index, "%s", truncate(plainText(text, this), MESSAGE_BYTES));
  }

  centerText(text: Text): void {
    if (!this.isBot && this.inGame) PrintCenterText(this.index, "%s", truncate(plainText(text, this), MESSAGE_BYTES));
  }

  /** Prints to the player's console, even while they load. */
  print(text: Text): void {
    if (this.isBot || !this.connected) return;
    const line = plainText(text, this);
    if (this.inGame) return PrintToConsole(this.index, "%s", line);
    // Only a reply may go to a client who is not in game.
    const source = SetCmdReplySource(ReplySource.SM_REPLY_TO_CONSOLE);
    ReplyToCommand(this.index, "%s", line);
    SetCmdReplySource(source);
  }

  kick(reason: Text): void {
    if (this.connected) KickClient(this.index, "%s", plainText(reason, this));
  }

  /** @internal Keeps what the game is about to forget. */
  remember(): void {
    this.lastName = this.name;
    this.knownAccount = this.account;
    keepIdentity?.(this);
    this.depart();
  }

  /** @internal */
  rememberIdentity(): void {
    this.knownSteamId = this.steamId;
    this.knownIp = this.ip;
  }

  /** @internal */
  depart(): void {
    this.staying = false;
    this.entered = false;
  }
}
