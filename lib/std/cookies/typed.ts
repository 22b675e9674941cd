import { ShowCookieMenu } from "typepawn/sourcemod";
import { type Choice, type MenuItem, showMenu } from "../menus/menu";
import type { Player } from "../players/player";
import { fixedPhrase, openPhraseFile } from "../text/phrases";
import { parseDecimal, parseInteger } from "../text/strings";
import { markup, type Text } from "../text/text";
import { type CookieOptions, PlayerCookie, settingsMenuItem } from "./cookie";

/** It also reads what SourceMod's own yes-or-no and on-or-off menus store. */
function parseSwitch(text: string): boolean | undefined {
  const position = ["0", "no", "off", "false", "1", "yes", "on", "true"].indexOf(text.toLowerCase());
  return position < 0 ? undefined : position >= 4;
}

export function boolCookie(name: string, initial: boolean, options: CookieOptions = {}): PlayerCookie<boolean> {
  return new PlayerCookie<boolean>(name, initial, parseSwitch, (value) => (value ? "1" : "0"), options);
}

export function intCookie(name: string, initial: number, options: CookieOptions = {}): PlayerCookie<number> {
  return new PlayerCookie<number>(name, initial, parseInteger, (value) => `${value}`, options);
}

export function floatCookie(name: string, initial: float, options: CookieOptions = {}): PlayerCookie<float> {
  return new PlayerCookie<float>(name, initial, parseDecimal, (value) => value.toFixed(6), options);
}

/** The empty text reads as the default. */
export function textCookie(name: string, initial: string, options: CookieOptions = {}): PlayerCookie<string> {
  return new PlayerCookie<string>(
    name,
    initial,
    (text) => text,
    (value) => value,
    options,
  );
}

/** The first choice is the default. */
export function choiceCookie<T extends string>(
  name: string,
  choices: readonly T[],
  options: CookieOptions = {},
): PlayerCookie<T> {
  const parse = (text: string): T | undefined => choices.find((word) => word.toLowerCase() === text.toLowerCase());
  return new PlayerCookie<T>(name, choices[0], parse, (value) => value, options);
}

function showSettings(player: Player): void {
  if (player.inGame) ShowCookieMenu(player.index);
}

/** Puts a cookie into the `!settings` menu, with its value. Picking the entry offers the choices. */
export function offerInSettings<T, Offered extends T>(
  cookie: PlayerCookie<T>,
  label: Text,
  choices: readonly Choice<Offered>[],
  onChange?: (player: Player, value: T) => void,
): void {
  const pick = (player: Player, value: T): void => {
    cookie.set(player, value);
    showSettings(player);
    onChange?.(player, value);
  };
  settingsMenuItem(cookie.name, {
    label: (player) => {
      const current = choices.find(({ value }) => value === cookie.get(player));
      return current === undefined ? label : markup`${label}: ${current.label}`;
    },
    select: (player) => {
      const items = choices.map((choice): MenuItem => ({
        label: choice.label,
        select: () => pick(player, choice.value),
      }));
      showMenu(player, { title: label, items, back: () => showSettings(player) });
    },
  });
}

/** Puts a switch into the `!settings` menu. Picking the entry turns it on or off. */
export function switchInSettings(
  cookie: PlayerCookie<boolean>,
  label: Text,
  onChange?: (player: Player, value: boolean) => void,
): void {
  // SourceMod has these two words in every language.
  openPhraseFile("common.phrases");
  const [on, off] = [fixedPhrase("On", "On"), fixedPhrase("Off", "Off")];
  settingsMenuItem(cookie.name, {
    label: (player) => markup`${label}: ${cookie.get(player) ? on : off}`,
    select: (player) => {
      cookie.set(player, !cookie.get(player));
      showSettings(player);
      onChange?.(player, cookie.get(player));
    },
  });
}
