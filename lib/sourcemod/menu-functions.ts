/** @include sourcemod */

import type { Format, FormatArg, Handle, OrVoid, Ref, Size } from "./interop";
import type { Menu, MenuAction, MenuHandler, VoteHandler } from "./menus";

/** @default actions 28 */
export declare function CreateMenu(handler: OrVoid<MenuHandler>, actions?: MenuAction): Menu;

export declare function DisplayMenu(menu: Handle, client: number, time: number): boolean;

export declare function DisplayMenuAtItem(menu: Handle, client: number, first_item: number, time: number): boolean;

export declare function AddMenuItem(menu: Handle, info: string, display: string, style?: number): boolean;

export declare function InsertMenuItem(
  menu: Handle,
  position: number,
  info: string,
  display: string,
  style?: number,
): boolean;

export declare function RemoveMenuItem(menu: Handle, position: number): boolean;

export declare function RemoveAllMenuItems(menu: Handle): void;

/** @leaf */
export declare function GetMenuItem(
  menu: Handle,
  position: number,
  infoBuf: Ref<string>,
  infoBufLen: Size,
  style?: Ref<number>,
  dispBuf?: Ref<string>,
  dispBufLen?: Size,
  client?: number,
): boolean;

/** @default stop -1 */
export declare function MenuShufflePerClient(menu: Handle, start?: number, stop?: number): void;

export declare function MenuSetClientMapping(menu: Handle, client: number, array: number[], length: Size): void;

/** @leaf */
export declare function GetMenuItemCount(menu: Handle): number;

export declare function SetMenuPagination(menu: Handle, itemsPerPage: number): boolean;

/** @leaf */
export declare function GetMenuPagination(menu: Handle): number;
/** @leaf */
export declare function GetMenuStyle(menu: Handle): Handle;

export declare function SetMenuTitle(menu: Handle, fmt: Format, ...args: FormatArg[]): void;

/** @leaf */
export declare function GetMenuTitle(menu: Handle, buffer: Ref<string>, maxlength: Size): number;
/** @leaf */
export declare function GetMenuExitButton(menu: Handle): boolean;

export declare function SetMenuExitButton(menu: Handle, button: boolean): boolean;

/** @leaf */
export declare function GetMenuExitBackButton(menu: Handle): boolean;

export declare function SetMenuExitBackButton(menu: Handle, button: boolean): void;

export declare function SetMenuNoVoteButton(menu: Handle, button: boolean): boolean;

export declare function CancelMenu(menu: Handle): void;

/** @leaf */
export declare function GetMenuOptionFlags(menu: Handle): number;

export declare function SetMenuOptionFlags(menu: Handle, flags: number): void;

export declare function VoteMenu(
  menu: Handle,
  clients: number[],
  numClients: Size,
  time: number,
  flags?: number,
): boolean;

export declare function SetVoteResultCallback(menu: Handle, callback: VoteHandler): void;

/** @default actions 28 */
export declare function CreateMenuEx(hStyle: Handle | null, handler: OrVoid<MenuHandler>, actions?: MenuAction): Menu;

/** @default keys -1 */
export declare function InternalShowMenu(
  client: number,
  str: string,
  time: number,
  keys?: number,
  handler?: OrVoid<MenuHandler> | null,
): boolean;
