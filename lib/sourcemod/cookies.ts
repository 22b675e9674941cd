/**
 * @include clientprefs
 * @extension Client Preferences clientprefs.ext
 */

import { type Any, type Cell, Handle, type Ref, type Size } from "./interop";
import { FloatToString, StringToFloatEx, StringToIntEx } from "./string-functions";

export enum CookieAccess {
  CookieAccess_Public = 0,
  CookieAccess_Protected = 1,
  CookieAccess_Private = 2,
}

export declare class Cookie extends Handle {
  private readonly __Cookie: never;
  constructor(name: string, description: string, access: CookieAccess);
  static Find(name: string): Cookie | null;
  /** @leaf */
  Get(client: number, buffer: Ref<string>, maxlen: Size): void;
  /** @leaf */
  Set(client: number, value: string): void;
  /** @leaf */
  GetClientTime(client: number): number;
  SetByAuthId(authID: string, value: string): void;
  SetPrefabMenu(type: CookieMenu, display: string, handler?: CookieMenuHandler | null, info?: Cell): void;
  /** @leaf */
  readonly AccessLevel: CookieAccess;
  /** @stock Cookie_SetInt */
  SetInt(client: number, value: number): void;
  /** @stock Cookie_SetFloat */
  SetFloat(client: number, value: float): void;
  /** @stock Cookie_GetInt */
  GetInt(client: number, defaultValue?: number): number;
  /** @stock Cookie_GetFloat */
  GetFloat(client: number, defaultValue?: float): float;
}

/** @leaf */
export declare function AreClientCookiesCached(client: number): boolean;

/** @forward */
export declare function OnClientCookiesCached(handler: (client: number) => void): void;

export enum CookieMenu {
  CookieMenu_YesNo = 0,
  CookieMenu_YesNo_Int = 1,
  CookieMenu_OnOff = 2,
  CookieMenu_OnOff_Int = 3,
}

export enum CookieMenuAction {
  CookieMenuAction_DisplayOption = 0,
  CookieMenuAction_SelectOption = 1,
}

export const COOKIE_MAX_NAME_LENGTH = 30;
export const COOKIE_MAX_DESCRIPTION_LENGTH = 255;

export type CookieMenuHandler = (
  client: number,
  action: CookieMenuAction,
  info: Any,
  buffer: Ref<string>,
  maxlen: Size,
) => void;

export declare function RegClientCookie(name: string, description: string, access: CookieAccess): Cookie;

export declare function FindClientCookie(name: string): Cookie | null;

export declare function SetClientCookie(client: number, cookie: Handle, value: string): void;

/** @leaf */
export declare function GetClientCookie(client: number, cookie: Handle, buffer: Ref<string>, maxlen: Size): void;

export declare function SetAuthIdCookie(authID: string, cookie: Handle, value: string): void;

export declare function SetCookiePrefabMenu(
  cookie: Handle,
  type: CookieMenu,
  display: string,
  handler?: CookieMenuHandler | null,
  info?: Cell,
): void;

export declare function SetCookieMenuItem(handler: CookieMenuHandler, info: Cell, display: string): void;

export declare function ShowCookieMenu(client: number): void;

/** @leaf */
export declare function GetCookieIterator(): Handle;
/** @leaf */
export declare function ReadCookieIterator(
  iter: Handle,
  name: Ref<string>,
  nameLen: Size,
  access: Ref<CookieAccess>,
  desc?: Ref<string>,
  descLen?: Size,
): boolean;
/** @leaf */
export declare function GetCookieAccess(cookie: Handle): CookieAccess;
/** @leaf */
export declare function GetClientCookieTime(client: number, cookie: Handle): number;

function Cookie_SetInt(cookie: Cookie, client: number, value: number): void {
  cookie.Set(client, `${value}`);
}

function Cookie_SetFloat(cookie: Cookie, client: number, value: float): void {
  const text = { value: "" };
  FloatToString(value, text, 32);
  cookie.Set(client, text.value);
}

function textOf(cookie: Cookie, client: number, size: number): string {
  const text = { value: "" };
  cookie.Get(client, text, size);
  return text.value;
}

function Cookie_GetInt(cookie: Cookie, client: number, defaultValue = 0): number {
  const parsed = { value: 0 };
  return StringToIntEx(textOf(cookie, client, 12), parsed) > 0 ? parsed.value : defaultValue;
}

function Cookie_GetFloat(cookie: Cookie, client: number, defaultValue: float = 0.0): float {
  const parsed: Ref<float> = { value: 0.0 };
  return StringToFloatEx(textOf(cookie, client, 32), parsed) > 0 ? parsed.value : defaultValue;
}
