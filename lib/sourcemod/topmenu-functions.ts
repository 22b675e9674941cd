/**
 * @include topmenus
 * @extension TopMenus topmenus.ext
 */

import type { Handle, Ref, Size } from "./interop";
import type { TopMenu, TopMenuHandler, TopMenuObject, TopMenuPosition } from "./topmenus";

export enum TopMenuObjectType {
  TopMenuObject_Category = 0,
  TopMenuObject_Item = 1,
}

export declare function CreateTopMenu(handler: TopMenuHandler): TopMenu;

export declare function LoadTopMenuConfig(topmenu: Handle, file: string, error: Ref<string>, maxlength: Size): boolean;

export declare function AddToTopMenu(
  topmenu: Handle,
  name: string,
  type: TopMenuObjectType,
  handler: TopMenuHandler,
  parent: TopMenuObject,
  cmdname?: string,
  flags?: number,
  info_string?: string,
): TopMenuObject;

export declare function GetTopMenuInfoString(
  topmenu: Handle,
  parent: TopMenuObject,
  buffer: Ref<string>,
  maxlength: Size,
): number;

export declare function GetTopMenuObjName(
  topmenu: Handle,
  topobj: TopMenuObject,
  buffer: Ref<string>,
  maxlength: Size,
): number;

export declare function RemoveFromTopMenu(topmenu: Handle, topobj: TopMenuObject): void;

export declare function DisplayTopMenu(topmenu: Handle, client: number, position: TopMenuPosition): boolean;

export declare function DisplayTopMenuCategory(topmenu: Handle, category: TopMenuObject, client: number): boolean;

export declare function FindTopMenuCategory(topmenu: Handle, name: string): TopMenuObject;

export declare function SetTopMenuTitleCaching(topmenu: Handle, cache_titles: boolean): void;
