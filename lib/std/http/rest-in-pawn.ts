/**
 * @extension REST in Pawn rip.ext
 * @ifPresent
 */
import { type Any, type Cell, type Format, type FormatArg, Handle, type Ref, type Size } from "typepawn/sourcemod";
import { isolate } from "../isolation";
import { hasNative } from "../server";
import { parseInteger } from "../text/strings";
import { type Exchange, exchangeWith, type FetchError, headerOf } from "./exchange";

type Callback = (response: HTTPResponse, value: Any, error: string) => void;

declare class JSON extends Handle {
  private readonly __JSON: never;
  ToString(text: Ref<string>, size: Size, flags: number): boolean;
}

declare class JSONObject extends JSON {
  private readonly __JSONObject: never;
  static FromString(text: string, flags: number): JSONObject;
}

declare class HTTPResponse extends Handle {
  private readonly __HTTPResponse: never;
  readonly Status: number;
  /** An error for anything but a JSON object or array. */
  readonly Data: JSON;
  GetHeader(name: string, value: Ref<string>, size: Size): boolean;
}

/** Sending frees it. */
declare class HTTPRequest extends Handle {
  private readonly __HTTPRequest: never;
  constructor(url: string);
  ConnectTimeout: number;
  Timeout: number;
  SetHeader(name: string, format: Format, ...args: FormatArg[]): void;
  AppendFormParam(name: string, format: Format, ...args: FormatArg[]): void;
  Get(callback: Callback, value: Cell): void;
  Delete(callback: Callback, value: Cell): void;
  PostForm(callback: Callback, value: Cell): void;
  Post(data: JSON, callback: Callback, value: Cell): void;
  Put(data: JSON, callback: Callback, value: Cell): void;
  Patch(data: JSON, callback: Callback, value: Cell): void;
}

const JSON_COMPACT = 0x20;
const FIRST_BUFFER = 4096;
const LONGEST_CHARACTER = 4;
const LONGEST_HEADER = 2048;
const NO_CONTENT = 204;

export function hasRestInPawn(): boolean {
  return hasNative("HTTPRequest.HTTPRequest");
}

function replyHeader(response: HTTPResponse, name: string): string | undefined {
  const text = { value: "" };
  return response.GetHeader(name, text, LONGEST_HEADER) ? text.value : undefined;
}

/** The extension does not say how long the text is, so the buffer grows until there is room to spare. */
function textOf(json: JSON, exchange: Exchange): string | FetchError {
  const { maxBytes } = exchange.request;
  for (let room = Math.min(FIRST_BUFFER, maxBytes); ; room = Math.min(room * 4, maxBytes)) {
    const text = { value: "" };
    json.ToString(text, room + LONGEST_CHARACTER + 1, JSON_COMPACT);
    if (text.value.length <= room) return text.value;
    if (room === maxBytes) return exchange.tooLarge();
  }
}

function bodyOf(response: HTTPResponse, exchange: Exchange): string | FetchError {
  const { request } = exchange;
  const length = parseInteger(replyHeader(response, "content-length") ?? "");
  if (length === 0 || response.Status === NO_CONTENT) return "";
  if ((length ?? 0) > request.maxBytes) return exchange.tooLarge();
  const type = replyHeader(response, "content-type")?.toLowerCase();
  // PHP calls whatever it prints text/html.
  const isExpected =
    response.Status === 200 && (type === undefined || (headerOf(request, "accept") ?? "").includes("json"));
  let body: string | FetchError | undefined = undefined;
  if (isExpected || (type ?? "").includes("json")) {
    isolate(() => {
      body = textOf(response.Data, exchange);
    });
  }
  return body ?? exchange.error("unreadable", "the reply is not JSON, and REST in Pawn reads nothing else");
}

function onReply(response: HTTPResponse, id: Any, error: string): void {
  const exchange = exchangeWith(id);
  if (exchange === undefined) return;
  // Not every failure of curl's has a text.
  if (error !== "" || response.Status === 0) exchange.fail("network", error || "the request failed");
  else exchange.succeed(response.Status, (name) => replyHeader(response, name), bodyOf(response, exchange));
}

/** The extension's own two headers are replaced only by their exact names. */
function usualSpelling(name: string): string {
  return ["Accept", "Content-Type"].find((usual) => usual.toLowerCase() === name.toLowerCase()) ?? name;
}

function parsed(body: string): JSON | null {
  let json: JSON | null = null;
  isolate(() => {
    json = JSONObject.FromString(body, 0);
  });
  return json;
}

export function sendByRestInPawn(exchange: Exchange): void {
  const { method, url, headers, body, form, seconds } = exchange.request;
  using json = body === undefined ? null : parsed(body);
  if (body !== undefined && json === null) return exchange.fail("invalid", "the body is not a JSON object or array");
  const request = new HTTPRequest(url);
  request.ConnectTimeout = seconds + 1;
  request.Timeout = seconds + 1;
  for (const [name, value] of headers) request.SetHeader(usualSpelling(name), "%s", value);
  for (const [name, value] of form ?? []) request.AppendFormParam(name, "%s", value);
  if (json !== null) {
    if (method === "PUT") request.Put(json, onReply, exchange.id);
    else if (method === "PATCH") request.Patch(json, onReply, exchange.id);
    else request.Post(json, onReply, exchange.id);
  } else if (form !== undefined) request.PostForm(onReply, exchange.id);
  else if (method === "DELETE") request.Delete(onReply, exchange.id);
  else request.Get(onReply, exchange.id);
}
