// To load without the admin menu, list "adminmenu" and "TopMenus" as optional in `plugin({ … })`.
import {
  GetAdminTopMenu,
  type Handle,
  LibraryExists,
  OnAdminMenuReady,
  OnAllPluginsLoaded,
  OnLibraryRemoved,
  type Ref,
  type Size,
  TopMenu,
  TopMenuAction,
  TopMenuObject,
  TopMenuPosition,
} from "typepawn/sourcemod";
import { type Flag, flagBit } from "../players/access";
import type { Player } from "../players/player";
import { playerAt } from "../players/roster";
import { truncate } from "../text/strings";
import { plainText, type Text } from "../text/text";
import { asFirstLine } from "./first-line";

export interface AdminMenuCategory {
  /** What `adminmenu_sorting.txt` calls it. */
  name: string;
  label: Text;
  /** Who sees it, as for `Player.can`. */
  flag?: Flag;
  command?: string;
}

export interface AdminMenuItem extends AdminMenuCategory {
  /** `PlayerCommands`, `ServerCommands`, `VotingCommands`, or a category added earlier. */
  category: string;
  select: (admin: Player) => void;
}

interface Entry {
  readonly look: AdminMenuCategory;
  readonly item: AdminMenuItem | undefined;
  /** What the present admin menu calls it. */
  id: TopMenuObject;
}

const entries: Entry[] = [];
let adminMenu: TopMenu | null = null;

function onAction(
  _menu: TopMenu,
  action: TopMenuAction,
  id: TopMenuObject,
  client: number,
  text: Ref<string>,
  size: Size,
): void {
  const entry = entries.find((each) => each.id === id);
  const admin = playerAt(client);
  if (entry === undefined || admin === undefined) return;
  if (action === TopMenuAction.TopMenuAction_SelectOption) entry.item?.select(admin);
  else if (action === TopMenuAction.TopMenuAction_DisplayOption) {
    text.value = truncate(plainText(entry.look.label, admin), size - 1);
  } else if (action === TopMenuAction.TopMenuAction_DisplayTitle) {
    text.value = truncate(asFirstLine(plainText(entry.look.label, admin)), size - 1);
  }
}

function place(menu: TopMenu, entry: Entry): void {
  const { name, flag, command = name } = entry.look;
  const flags = flag === undefined ? 0 : flagBit(flag);
  if (entry.item === undefined) entry.id = menu.AddCategory(name, onAction, command, flags);
  else {
    const category = menu.FindCategory(entry.item.category);
    const exists = category !== TopMenuObject.INVALID_TOPMENUOBJECT;
    if (exists) entry.id = menu.AddItem(name, onAction, category, command, flags);
    else console.error(`The admin menu has no category "${entry.item.category}" for the item "${name}"`);
  }
}

function attach(handle: Handle | null): void {
  if (handle === null || handle === adminMenu) return;
  const menu = TopMenu.FromHandle(handle);
  adminMenu = menu;
  for (const entry of entries) entry.id = TopMenuObject.INVALID_TOPMENUOBJECT;
  for (const entry of entries) place(menu, entry);
}

function add(look: AdminMenuCategory, item: AdminMenuItem | undefined): void {
  const entry: Entry = { look, item, id: TopMenuObject.INVALID_TOPMENUOBJECT };
  entries.push(entry);
  if (adminMenu !== null) place(adminMenu, entry);
}

OnAdminMenuReady(attach);
OnAllPluginsLoaded(() => {
  if (LibraryExists("adminmenu")) attach(GetAdminTopMenu());
});
OnLibraryRemoved((name) => {
  if (name === "adminmenu") adminMenu = null;
});

/** Adds a category to `sm_admin`, whenever the admin menu is or becomes loaded. */
export function adminMenuCategory(category: AdminMenuCategory): void {
  add(category, undefined);
}

/** Adds an item to `sm_admin`, whenever the admin menu is or becomes loaded. */
export function adminMenuItem(item: AdminMenuItem): void {
  add(item, item);
}

/** Opens the category that the admin was last in: the usual `back` of a menu that an item opened. */
export function returnToAdminMenu(admin: Player): void {
  if (admin.inGame) adminMenu?.Display(admin.index, TopMenuPosition.TopMenuPosition_LastCategory);
}
