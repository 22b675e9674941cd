/**
 * @include clientprefs
 * @extension Client Preferences clientprefs.ext
 */

import { Handle, type Ref, type Size } from "./interop";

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
}

/** @leaf */
export declare function AreClientCookiesCached(client: number): boolean;

/** @forward */
export declare function OnClientCookiesCached(handler: (client: number) => void): void;
