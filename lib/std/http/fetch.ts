import { printable } from "../text/strings";
import { Exchange, FetchError, type FetchOptions, type FetchResponse, headerOf, type Request } from "./exchange";
import { hasRestInPawn, sendByRestInPawn } from "./rest-in-pawn";
import { hasSteamWorks, sendBySteamWorks } from "./steamworks";
import { hostOf, withQuery } from "./url";

/** REST in Pawn cuts a header or a form's value at 8 KB. */
const LONGEST_FIELD = 8000;
const LONGEST_WAIT_SECONDS = 3600;

function fieldsOf(fields: Record<string, string> | undefined): [string, string][] {
  return fields === undefined ? [] : Object.entries(fields);
}

function faultOf({ method, headers, body, form, seconds, maxBytes }: Request): string | undefined {
  if (seconds < 1 || seconds > LONGEST_WAIT_SECONDS) return `timeoutSeconds must be from 1 to ${LONGEST_WAIT_SECONDS}`;
  if (maxBytes < 0) return "maxBytes cannot be negative";
  if (form !== undefined && (method !== "POST" || body !== undefined)) return "a form goes by POST, and with no body";
  if (body !== undefined && (method === "GET" || method === "DELETE")) return `a ${method} has no body`;
  for (const [name, value] of headers) {
    if (name.includes(":") || printable(name + value) !== name + value)
      return `the header "${printable(name)}" is malformed`;
  }
  for (const [name, value] of headers.concat(form ?? [])) {
    if (name === "" || name.length + value.length > LONGEST_FIELD) {
      return `a header or a form's field needs a name, and can have ${LONGEST_FIELD} bytes`;
    }
  }
  return undefined;
}

function requestOf(url: string, options: FetchOptions): Request {
  const host = hostOf(url);
  if (host === undefined)
    throw new FetchError("An address must start with http:// or https://, and have no spaces", "invalid");
  const { body, form } = options;
  const request: Request = {
    method: options.method ?? (body === undefined && form === undefined ? "GET" : "POST"),
    url: withQuery(url, fieldsOf(options.query)),
    host,
    headers: fieldsOf(options.headers),
    body,
    form: form === undefined ? undefined : fieldsOf(form),
    seconds: options.timeoutSeconds ?? 10,
    maxBytes: options.maxBytes ?? 65_536,
    keepHeaders: ["content-type", "retry-after", ...(options.keepHeaders ?? [])].map((name) => name.toLowerCase()),
  };
  const fault = faultOf(request);
  if (fault !== undefined) throw new FetchError(`${host}: ${fault}`, "invalid");
  return request;
}

function isJson(request: Request, header: string): boolean {
  return (headerOf(request, header) ?? "json").toLowerCase().includes("json");
}

/** It has a way to send nothing, a form, or JSON. */
function suitsRestInPawn(request: Request): boolean {
  if (request.body !== undefined) return isJson(request, "content-type");
  return request.form !== undefined || request.method === "GET" || request.method === "DELETE";
}

/** REST in Pawn comes first, since SteamWorks is said to crash some servers. But it reads nothing except JSON. */
function send(exchange: Exchange): void {
  const { request } = exchange;
  const readsReply = isJson(request, "accept") || !hasSteamWorks();
  if (hasRestInPawn() && suitsRestInPawn(request) && readsReply) sendByRestInPawn(exchange);
  else if (hasSteamWorks()) sendBySteamWorks(exchange);
  else if (hasRestInPawn())
    exchange.fail("unavailable", `a ${request.method} without JSON needs the extension SteamWorks`);
  else exchange.fail("unavailable", "the server has neither of the extensions REST in Pawn and SteamWorks");
}

/** Whether the server has an extension that `fetch` can use. */
export function canFetch(): boolean {
  return hasRestInPawn() || hasSteamWorks();
}

/** Sends a web request, and gives the reply whatever its status. Rejects with a `FetchError` if there is none. */
export async function fetch(url: string, options: FetchOptions = {}): Promise<FetchResponse> {
  const request = requestOf(url, options);
  return await new Promise<FetchResponse>((resolve, reject) => send(new Exchange(request, resolve, reject)));
}
