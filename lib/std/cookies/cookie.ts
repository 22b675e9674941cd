// Using this module makes the plugin need the clientprefs extension.
import {
  type Any,
  AreClientCookiesCached,
  Cookie,
  COOKIE_MAX_NAME_LENGTH,
  CookieAccess,
  CookieMenuAction,
  isLateLoad,
  OnClientCookiesCached,
  type Ref,
  SetCookieMenuItem,
  type Size,
} from "typepawn/sourcemod";
import { isolate } from "../isolation";
import { nextFrame } from "../next-frame";
import type { Player } from "../players/player";
import { connectedPlayers, playerAt } from "../players/roster";
import { PlayerState } from "../players/state";
import { truncate } from "../text/strings";
import { plainText, type Text } from "../text/text";

const VALUE_BYTES = 100;

export interface CookieOptions {
  description?: string;
  /** What players may do with `sm_cookies`: change it, only read it (the default), or not even see it. */
  access?: "public" | "protected" | "private";
}

interface Write {
  readonly cookie: Cookie;
  text: string;
}

const loadHandlers: ((player: Player) => void)[] = [];
/** What was last set before the database's answer, which would replace it. For a bot that answer never comes. */
const earlyWrites = new PlayerState<Write[]>(() => []);

function announce(player: Player | undefined): void {
  if (player === undefined) return;
  for (const { cookie, text } of earlyWrites.get(player)) cookie.Set(player.index, text);
  earlyWrites.reset(player);
  for (const handler of loadHandlers) if (player.connected) isolate(() => handler(player));
}

OnClientCookiesCached((client) => announce(playerAt(client)));

/** Whether the database has answered for this player. Until then, every cookie gives its default. */
export function areCookiesLoaded(player: Player): boolean {
  return player.connected && AreClientCookiesCached(player.index);
}

/** This may come before or after `onPlayerJoin`. After a late load it also runs for those present, a frame later. */
export function onCookiesLoaded(handler: (player: Player) => void): void {
  loadHandlers.push(handler);
  if (!isLateLoad()) return;
  for (const player of connectedPlayers().filter(areCookiesLoaded)) {
    nextFrame(() => {
      if (player.connected) handler(player);
    });
  }
}

/** A value that is kept for each player from one visit to the next. It is saved when they leave. */
export class PlayerCookie<T> {
  private readonly handle: Cookie;

  /** `parse` gives undefined for a text that is not a `T`, and the default then stands for it. */
  constructor(
    readonly name: string,
    private readonly initial: T,
    private readonly parse: (text: string) => T | undefined,
    private readonly spell: (value: T) => string,
    { description, access }: CookieOptions = {},
  ) {
    if (name === "" || name.length >= COOKIE_MAX_NAME_LENGTH) {
      throw new RangeError(`A cookie's name must have 1 to ${COOKIE_MAX_NAME_LENGTH - 1} bytes, unlike "${name}"`);
    }
    const hidden = access === "private" ? CookieAccess.CookieAccess_Private : CookieAccess.CookieAccess_Protected;
    this.handle = new Cookie(name, description ?? "", access === "public" ? CookieAccess.CookieAccess_Public : hidden);
  }

  /** The default if the player has no such value, or has left. */
  get(player: Player): T {
    const text = { value: "" };
    if (player.connected) this.handle.Get(player.index, text, VALUE_BYTES);
    return text.value === "" ? this.initial : (this.parse(text.value) ?? this.initial);
  }

  /** A value that is set before the player's cookies have loaded wins over the stored one. */
  set(player: Player, value: T): void {
    const text = this.spell(value);
    if (text.length >= VALUE_BYTES) {
      throw new RangeError(`The cookie ${this.name} holds up to ${VALUE_BYTES - 1} bytes, not ${text.length}`);
    }
    this.write(player, text);
  }

  /** Back to the default. */
  reset(player: Player): void {
    this.write(player, "");
  }

  private write(player: Player, text: string): void {
    if (!player.connected) return;
    this.handle.Set(player.index, text);
    if (areCookiesLoaded(player)) return;
    const writes = earlyWrites.get(player);
    const earlier = writes.find(({ cookie }) => cookie === this.handle);
    if (earlier === undefined) writes.push({ cookie: this.handle, text });
    else earlier.text = text;
  }
}

export interface SettingsItem {
  label: (player: Player) => Text;
  select: (player: Player) => void;
}

const settingsItems: SettingsItem[] = [];

function onSettingsAction(
  client: number,
  action: CookieMenuAction,
  position: Any,
  label: Ref<string>,
  size: Size,
): void {
  const player = playerAt(client);
  if (player === undefined) return;
  const item = settingsItems[position];
  if (action === CookieMenuAction.CookieMenuAction_SelectOption) item.select(player);
  else label.value = truncate(plainText(item.label(player), player), size - 1);
}

/** Adds an entry to SourceMod's `!settings` menu. No other plugin's entry may have the same `name`. */
export function settingsMenuItem(name: string, item: SettingsItem): void {
  settingsItems.push(item);
  // When a plugin unloads, SourceMod finds its entries by this name.
  SetCookieMenuItem(onSettingsAction, settingsItems.length - 1, name);
}
