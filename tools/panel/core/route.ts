import type { Permission } from "../../network/permissions.ts";
import type { Settings } from "../../network/settings.ts";
import type { LimitName } from "./limits.ts";
import type { Visit } from "./visit.ts";

export type Handler = (visit: Visit) => Response | Promise<Response>;

/**
 * Who may use a route. `player` is anyone signed in, with or without an account; `staff` is an account with at least
 * one permission; `rcon` is one with SourceMod's flag for it. Of a list, one permission is enough, and an owner always passes.
 */
export type Need = "anyone" | "player" | "account" | "staff" | "rcon" | readonly Permission[];

export interface Route {
  method: "GET" | "POST";
  /** Under the panel's own folder. A parameter whose name is `id` or ends in `Id` matches only a row's number. */
  path: string;
  needs: Need;
  handle: Handler;
  /** The route does not exist while this is false. */
  when?(settings: Settings, visit: Visit): boolean;
  /** Counts each request from an address, before its body is read. */
  limit?: LimitName;
  /** Its texts are not translated, though a visitor can reach it. */
  english?: boolean;
  /** The route takes one file of at most so many bytes. */
  upload?(visit: Visit): number;
}

export type Extras = Pick<Route, "when" | "limit" | "english" | "upload">;

export function get(path: string, needs: Need, handle: Handler, extras: Extras = {}): Route {
  return { method: "GET", path, needs, handle, ...extras };
}

export function post(path: string, needs: Need, handle: Handler, extras: Extras = {}): Route {
  return { method: "POST", path, needs, handle, ...extras };
}

export function isApiPath(path: string): boolean {
  return path.startsWith("/api/v1/");
}

/** Ends a request with a page, or with JSON, that says why. */
export class Halt extends Error {
  constructor(
    readonly status: 400 | 401 | 403 | 404 | 413 | 415 | 429,
    message = "",
    readonly retrySeconds?: number,
  ) {
    super(message);
  }
}

/** The row that an address names, or else the 404 page. */
export function found<T>(row: T | undefined | null): T {
  if (row === undefined || row === null) throw new Halt(404);
  return row;
}
