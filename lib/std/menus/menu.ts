import {
  GetClientMenu,
  ITEMDRAW_DEFAULT,
  ITEMDRAW_DISABLED,
  Menu,
  MENU_TIME_FOREVER,
  MenuAction,
  MenuCancel_ExitBack,
  MenuSource,
} from "typepawn/sourcemod";
import type { Player } from "../players/player";
import { plainText, type Text } from "../text/text";
import { asFirstLine } from "./first-line";

export interface MenuItem {
  label: Text;
  /** An item without one is shown but cannot be picked. */
  select?: () => void;
}

export interface MenuOptions {
  title: Text;
  items: readonly MenuItem[];
  /** Adds a Back button. */
  back?: () => void;
  /** The menu went away with no pick and no Back: closed, replaced, timed out, empty, or the player left. */
  cancel?: () => void;
  /** In game time, which a pause stops. The default is no limit. */
  seconds?: number;
}

interface OpenMenu {
  readonly menu: Menu;
  readonly options: MenuOptions;
}

/** A player has one at a time, so the list is short. */
const open: OpenMenu[] = [];

function onAction(menu: Menu, action: MenuAction, _client: number, detail: number): number {
  let at = open.length - 1;
  while (at >= 0 && open[at].menu !== menu) at--;
  if (at < 0) return 0;
  const { options } = open[at];
  if (action === MenuAction.MenuAction_End) {
    open[at] = open[open.length - 1];
    open.pop();
    menu.Close();
  } else if (action === MenuAction.MenuAction_Select) options.items[detail].select?.();
  else if (detail === MenuCancel_ExitBack) options.back?.();
  else options.cancel?.();
  return 0;
}

/** Shows a menu in the player's language, in pages if it is long. Exactly one of its callbacks runs. */
export function showMenu(player: Player, options: MenuOptions): void {
  if (!player.inGame || player.isBot || options.items.length === 0) {
    options.cancel?.();
    return;
  }
  const menu = new Menu(onAction);
  menu.SetTitle("%s", asFirstLine(plainText(options.title, player)));
  for (const { label, select } of options.items) {
    menu.AddItem("", plainText(label, player), select === undefined ? ITEMDRAW_DISABLED : ITEMDRAW_DEFAULT);
  }
  menu.ExitBackButton = options.back !== undefined;
  open.push({ menu, options });
  menu.Display(player.index, options.seconds ?? MENU_TIME_FOREVER);
}

export interface Choice<T> {
  label: Text;
  value: T;
}

/** A menu to await. Gives the picked value, or undefined if there was no pick. */
export function choose<T>(player: Player, title: Text, choices: readonly Choice<T>[]): Promise<T | undefined> {
  return new Promise<T | undefined>((resolve) => {
    const items = choices.map(({ label, value }): MenuItem => ({ label, select: () => resolve(value) }));
    showMenu(player, { title, items, cancel: () => resolve(undefined) });
  });
}

/** Whether the player has a menu open, of any plugin or of the game. Panels do not count. */
export function hasMenuOpen(player: Player): boolean {
  if (!player.staying) return false;
  const source = GetClientMenu(player.index);
  return source === MenuSource.MenuSource_Normal || source === MenuSource.MenuSource_External;
}
