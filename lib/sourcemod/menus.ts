/** @include sourcemod */

import { IsClientInGame, IsFakeClient } from "./clients";
import { type Fixed, type Format, type FormatArg, Handle, type OrVoid, type Ref, type Size, viewAs } from "./interop";
import { clientsWhere } from "./stocks/audience";

export enum MenuStyle {
  MenuStyle_Default = 0,
  MenuStyle_Valve = 1,
  MenuStyle_Radio = 2,
}

export enum MenuAction {
  MenuAction_Start = 1 << 0,
  MenuAction_Display = 1 << 1,
  MenuAction_Select = 1 << 2,
  MenuAction_Cancel = 1 << 3,
  MenuAction_End = 1 << 4,
  MenuAction_VoteEnd = 1 << 5,
  MenuAction_VoteStart = 1 << 6,
  MenuAction_VoteCancel = 1 << 7,
  MenuAction_DrawItem = 1 << 8,
  MenuAction_DisplayItem = 1 << 9,
}

export enum MenuSource {
  MenuSource_None = 0,
  MenuSource_External = 1,
  MenuSource_Normal = 2,
  MenuSource_RawPanel = 3,
}

export const MENU_NO_PAGINATION = 0;
export const MENU_TIME_FOREVER = 0;
export const MENU_ACTIONS_DEFAULT = viewAs<MenuAction>(28);
export const MENU_ACTIONS_ALL = viewAs<MenuAction>(-1);
export const VOTEFLAG_NO_REVOTES = 1 << 0;

export const ITEMDRAW_DEFAULT = 0;
export const ITEMDRAW_DISABLED = 1 << 0;
export const ITEMDRAW_RAWLINE = 1 << 1;
export const ITEMDRAW_NOTEXT = 1 << 2;
export const ITEMDRAW_SPACER = 1 << 3;
export const ITEMDRAW_IGNORE = 6;
export const ITEMDRAW_CONTROL = 1 << 4;

export const MENUFLAG_BUTTON_EXIT = 1 << 0;
export const MENUFLAG_BUTTON_EXITBACK = 1 << 1;
export const MENUFLAG_NO_SOUND = 1 << 2;
export const MENUFLAG_BUTTON_NOVOTE = 1 << 3;

export const MenuCancel_Disconnected = -1;
export const MenuCancel_Interrupted = -2;
export const MenuCancel_Exit = -3;
export const MenuCancel_NoDisplay = -4;
export const MenuCancel_Timeout = -5;
export const MenuCancel_ExitBack = -6;

export const VoteCancel_Generic = -1;
export const VoteCancel_NoVotes = -2;

export const MenuEnd_Selected = 0;
export const MenuEnd_VotingDone = -1;
export const MenuEnd_VotingCancelled = -2;
export const MenuEnd_Cancelled = -3;
export const MenuEnd_Exit = -4;
export const MenuEnd_ExitBack = -5;

export type MenuHandler = (menu: Menu, action: MenuAction, param1: number, param2: number) => number;

export declare class Panel extends Handle {
  private readonly __Panel: never;
  constructor(hStyle?: Handle | null);
  /** @leaf */
  SetTitle(text: string, onlyIfEmpty?: boolean): void;
  /** @leaf */
  DrawItem(text: string, style?: number): number;
  /** @leaf */
  DrawText(text: string): boolean;
  /** @leaf */
  SetKeys(keys: number): boolean;
  Send(client: number, handler: OrVoid<MenuHandler>, time: number): boolean;
  /** @leaf */
  readonly TextRemaining: number;
  /** @leaf */
  CurrentKey: number;
  /** @leaf */
  CanDrawFlags(style: number): boolean;
  /** @leaf */
  readonly Style: Handle;
}

export declare class Menu extends Handle {
  private readonly __Menu: never;
  /** @default actions 28 */
  constructor(handler: OrVoid<MenuHandler>, actions?: MenuAction);
  Display(client: number, time: number): boolean;
  DisplayAt(client: number, first_item: number, time: number): boolean;
  DisplayVote(clients: number[], numClients: Size, time: number, flags?: number): boolean;
  /** @leaf */
  AddItem(info: string, display: string, style?: number): boolean;
  /** @leaf */
  InsertItem(position: number, info: string, display: string, style?: number): boolean;
  /** @leaf */
  RemoveItem(position: number): boolean;
  /** @leaf */
  RemoveAllItems(): void;
  /** @leaf */
  GetItem(
    position: number,
    infoBuf: Ref<string>,
    infoBufLen: Size,
    style?: Ref<number>,
    dispBuf?: Ref<string>,
    dispBufLen?: Size,
    client?: number,
  ): boolean;
  /** @leaf */
  SetTitle(format: Format, ...args: FormatArg[]): void;
  /** @leaf */
  GetTitle(buffer: Ref<string>, maxlength: Size): void;
  Cancel(): void;
  /** @leaf */
  Pagination: number;
  /** @leaf */
  OptionFlags: number;
  /** @leaf */
  ExitButton: boolean;
  /** @leaf */
  ExitBackButton: boolean;
  /** @leaf */
  readonly ItemCount: number;
  /**
   * During a selection: the first item of the page it was made on.
   * @leaf
   */
  readonly Selection: number;
  /** @default stop -1 */
  ShufflePerClient(start?: number, stop?: number): void;
  SetClientMapping(client: number, array: number[], length: Size): void;
  ToPanel(): Panel;
  set NoVoteButton(value: boolean);
  set VoteResultCallback(value: VoteHandler);
  /** @leaf */
  readonly Style: Handle;
  /**
   * Puts the vote to every human in the game.
   * @stock Menu_DisplayVoteToAll
   */
  DisplayVoteToAll(time: number, flags?: number): boolean;
}

/** @leaf */
export declare function GetClientMenu(client: number, hStyle?: Handle | null): MenuSource;

export declare function CancelClientMenu(client: number, autoIgnore?: boolean, hStyle?: Handle | null): boolean;

/** @leaf */
export declare function GetMenuStyleHandle(style: MenuStyle): Handle | null;
/** @leaf */
export declare function GetMaxPageItems(hStyle?: Handle | null): number;
/** @leaf */
export declare function GetMenuSelectionPosition(): number;
/** @leaf */
export declare function RedrawMenuItem(text: string): number;
/** @leaf */
export declare function IsVoteInProgress(menu?: Handle | null): boolean;
/** @leaf */
export declare function IsClientInVotePool(client: number): boolean;
/** @leaf */
export declare function CheckVoteDelay(): number;

export declare function CancelVote(): void;

/** @default revotes true */
export declare function RedrawClientVoteMenu(client: number, revotes?: boolean): boolean;

export const VOTEINFO_CLIENT_INDEX = 0;
export const VOTEINFO_CLIENT_ITEM = 1;
export const VOTEINFO_ITEM_INDEX = 0;
export const VOTEINFO_ITEM_VOTES = 1;

/**
 * @size client_info num_clients
 * @size item_info num_items
 */
export type VoteHandler = (
  menu: Menu,
  num_votes: number,
  num_clients: Size,
  client_info: readonly Readonly<Fixed<number, 2>>[],
  num_items: Size,
  item_info: readonly Readonly<Fixed<number, 2>>[],
) => void;

function Menu_DisplayVoteToAll(menu: Menu, time: number, flags = 0): boolean {
  const voters = clientsWhere((client) => IsClientInGame(client) && !IsFakeClient(client));
  return menu.DisplayVote(voters, voters.length, time, flags);
}
