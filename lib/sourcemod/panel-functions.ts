/** @include sourcemod */

import type { Handle, OrVoid } from "./interop";
import type { MenuHandler, Panel } from "./menus";

export declare function CreatePanelFromMenu(menu: Handle): Panel;

export declare function CreatePanel(hStyle?: Handle | null): Panel;

/** @leaf */
export declare function GetPanelStyle(panel: Handle): Handle;

export declare function SetPanelTitle(panel: Handle, text: string, onlyIfEmpty?: boolean): void;

export declare function DrawPanelItem(panel: Handle, text: string, style?: number): number;

export declare function DrawPanelText(panel: Handle | null, text: string): boolean;

/** @leaf */
export declare function CanPanelDrawFlags(panel: Handle, style: number): boolean;

export declare function SetPanelKeys(panel: Handle, keys: number): boolean;

export declare function SendPanelToClient(
  panel: Handle,
  client: number,
  handler: OrVoid<MenuHandler>,
  time: number,
): boolean;

/** @leaf */
export declare function GetPanelTextRemaining(panel: Handle): number;
/** @leaf */
export declare function GetPanelCurrentKey(panel: Handle): number;

export declare function SetPanelCurrentKey(panel: Handle, key: number): boolean;
