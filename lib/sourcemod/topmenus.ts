/**
 * @include topmenus
 * @extension TopMenus topmenus.ext
 */

import { Handle, type Ref, type Size } from "./interop";

export enum TopMenuAction {
  TopMenuAction_DisplayOption = 0,
  TopMenuAction_DisplayTitle = 1,
  TopMenuAction_SelectOption = 2,
  TopMenuAction_DrawOption = 3,
  TopMenuAction_RemoveObject = 4,
}

export enum TopMenuPosition {
  TopMenuPosition_Start = 0,
  TopMenuPosition_LastRoot = 1,
  TopMenuPosition_LastCategory = 3,
}

export enum TopMenuObject {
  INVALID_TOPMENUOBJECT = 0,
}

export type TopMenuHandler = (
  topmenu: TopMenu,
  action: TopMenuAction,
  topobj_id: TopMenuObject,
  param: number,
  buffer: Ref<string>,
  maxlength: Size,
) => void;

export declare class TopMenu extends Handle {
  private readonly __TopMenu: never;
  constructor(handler: TopMenuHandler);
  static FromHandle(handle: Handle): TopMenu;
  LoadConfig(file: string, error: Ref<string>, maxlength: Size): boolean;
  AddCategory(
    name: string,
    handler: TopMenuHandler,
    cmdname?: string,
    flags?: number,
    info_string?: string,
  ): TopMenuObject;
  AddItem(
    name: string,
    handler: TopMenuHandler,
    parent: TopMenuObject,
    cmdname?: string,
    flags?: number,
    info_string?: string,
  ): TopMenuObject;
  /** @leaf */
  GetInfoString(parent: TopMenuObject, buffer: Ref<string>, maxlength: Size): number;
  /** @leaf */
  GetObjName(topobj: TopMenuObject, buffer: Ref<string>, maxlength: Size): number;
  Remove(topobj: TopMenuObject): void;
  Display(client: number, position: TopMenuPosition): boolean;
  DisplayCategory(category: TopMenuObject, client: number): boolean;
  /** @leaf */
  FindCategory(name: string): TopMenuObject;
  set CacheTitles(value: boolean);
}
