/**
 * @include adminmenu
 * @library adminmenu adminmenu.smx
 */

import type { Handle } from "./interop";
import type { TopMenu } from "./topmenus";

export const ADMINMENU_PLAYERCOMMANDS = "PlayerCommands";
export const ADMINMENU_SERVERCOMMANDS = "ServerCommands";
export const ADMINMENU_VOTINGCOMMANDS = "VotingCommands";

/**
 * The time to add categories.
 * @forward
 */
export declare function OnAdminMenuCreated(handler: (topmenu: Handle) => void): void;

/**
 * The time to add items.
 * @forward
 */
export declare function OnAdminMenuReady(handler: (topmenu: Handle) => void): void;

export declare function GetAdminTopMenu(): TopMenu | null;

/** @default in_game_only true */
export declare function AddTargetsToMenu(
  menu: Handle,
  source_client: number,
  in_game_only?: boolean,
  alive_only?: boolean,
): number;

export declare function AddTargetsToMenu2(menu: Handle, source_client: number, flags: number): number;
