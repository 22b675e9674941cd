/**
 * @extension SteamWorks SteamWorks.ext
 * @ifPresent
 */
import type { Any, Cell, Handle, PluginFunction, Ref, Size } from "typepawn/sourcemod";
import type { Player } from "../players/player";
import { hasNative } from "../server";
import { type Exchange, exchangeWith, type FetchError, headerOf } from "./exchange";
import { encodeFields } from "./url";

type Completed = (request: Handle, failed: boolean, answered: boolean, status: number, id: Any) => void;

declare function SteamWorks_CreateHTTPRequest(method: number, url: string): Handle | null;
declare function SteamWorks_SetHTTPRequestContextValue(request: Handle, first: Cell, second: Cell): boolean;
declare function SteamWorks_SetHTTPRequestNetworkActivityTimeout(request: Handle, seconds: number): boolean;
declare function SteamWorks_SetHTTPRequestAbsoluteTimeoutMS(request: Handle, milliseconds: number): boolean;
declare function SteamWorks_SetHTTPRequestHeaderValue(request: Handle, name: string, value: string): boolean;
declare function SteamWorks_SetHTTPRequestUserAgentInfo(request: Handle, text: string): boolean;
declare function SteamWorks_SetHTTPRequestRawPostBody(
  request: Handle,
  type: string,
  body: string,
  bytes: number,
): boolean;
declare function SteamWorks_SetHTTPCallbacks(
  request: Handle,
  completed: Completed,
  headers?: PluginFunction,
  data?: PluginFunction,
  plugin?: Handle | null,
): boolean;
declare function SteamWorks_SendHTTPRequest(request: Handle): boolean;
declare function SteamWorks_GetHTTPResponseHeaderSize(request: Handle, name: string, size: Ref<number>): boolean;
declare function SteamWorks_GetHTTPResponseHeaderValue(
  request: Handle,
  name: string,
  value: Ref<string>,
  size: Size,
): boolean;
declare function SteamWorks_GetHTTPResponseBodySize(request: Handle, size: Ref<number>): boolean;
/** Takes only the exact size, and writes no terminator. A buffer of ours has one past its end. */
declare function SteamWorks_GetHTTPResponseBodyData(request: Handle, body: Ref<string>, size: Size): boolean;
declare function SteamWorks_HasLicenseForApp(client: number, app: number): number;

const NOT_AUTHENTICATED = 2;

export function hasSteamWorks(): boolean {
  return hasNative("SteamWorks_CreateHTTPRequest");
}

/** Whether a player owns a Steam app. Undefined without SteamWorks, and until Steam has confirmed the player. */
export function ownsApp(player: Player, app: number): boolean | undefined {
  if (!player.connected || !hasNative("SteamWorks_HasLicenseForApp")) return undefined;
  const answer = SteamWorks_HasLicenseForApp(player.index, app);
  return answer === NOT_AUTHENTICATED ? undefined : answer === 0;
}

function replyHeader(handle: Handle, name: string): string | undefined {
  const size = { value: 0 };
  const text = { value: "" };
  if (!SteamWorks_GetHTTPResponseHeaderSize(handle, name, size)) return undefined;
  return SteamWorks_GetHTTPResponseHeaderValue(handle, name, text, size.value) ? text.value : undefined;
}

function bodyOf(handle: Handle, exchange: Exchange): string | FetchError {
  const size = { value: 0 };
  const body = { value: "" };
  if (!SteamWorks_GetHTTPResponseBodySize(handle, size) || size.value === 0) return "";
  if (size.value > exchange.request.maxBytes) return exchange.tooLarge();
  const isWhole = SteamWorks_GetHTTPResponseBodyData(handle, body, size.value) && body.value.length === size.value;
  return isWhole ? body.value : exchange.error("unreadable", "the reply is not text");
}

function onReply(request: Handle, failed: boolean, answered: boolean, status: number, id: Any): void {
  using handle = request;
  const exchange = exchangeWith(id);
  if (exchange === undefined) return;
  if (failed || !answered) exchange.fail("network", "the request failed");
  else exchange.succeed(status, (name) => replyHeader(handle, name), bodyOf(handle, exchange));
}

function setHeader(handle: Handle, name: string, value: string): boolean {
  // Steam takes only an addition to its own.
  if (name.toLowerCase() === "user-agent") return SteamWorks_SetHTTPRequestUserAgentInfo(handle, value);
  return name.toLowerCase() === "content-type" || SteamWorks_SetHTTPRequestHeaderValue(handle, name, value);
}

function prepare(handle: Handle, { request, id }: Exchange): boolean {
  const { headers, form, seconds } = request;
  const body = form === undefined ? request.body : encodeFields(form);
  const type =
    form === undefined
      ? (headerOf(request, "content-type") ?? "application/json")
      : "application/x-www-form-urlencoded";
  SteamWorks_SetHTTPRequestNetworkActivityTimeout(handle, seconds + 1);
  SteamWorks_SetHTTPRequestAbsoluteTimeoutMS(handle, (seconds + 1) * 1000);
  SteamWorks_SetHTTPRequestContextValue(handle, id, 0);
  SteamWorks_SetHTTPCallbacks(handle, onReply);
  if (body !== undefined && !SteamWorks_SetHTTPRequestRawPostBody(handle, type, body, body.length)) return false;
  return headers.every(([name, value]) => setHeader(handle, name, value));
}

export function sendBySteamWorks(exchange: Exchange): void {
  const { method, url } = exchange.request;
  const methodNumber = ["GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PATCH"].indexOf(method) + 1;
  const handle = SteamWorks_CreateHTTPRequest(methodNumber, url);
  if (handle === null) return exchange.fail("unavailable", "SteamWorks has no connection to Steam yet");
  if (prepare(handle, exchange) && SteamWorks_SendHTTPRequest(handle)) return;
  handle.Close();
  exchange.fail("invalid", "SteamWorks refused the request");
}
