// The web as the HTTP extensions see it. Nothing here opens a socket: a test answers each request.
import type { Server } from "../../core/server.ts";

export interface WebRequest {
  readonly method: string;
  readonly url: URL;
  /** By their names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
  /** Seconds since the server started. */
  readonly time: number;
}

export interface WebReply {
  /** Default: 200. */
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string>>;
  /** Goes as `text/html`, unless `headers` says otherwise. */
  readonly body?: string | Uint8Array;
  /** In place of `body`: a value that goes as `application/json`. */
  readonly json?: unknown;
  /** How long it takes. Default: 0.1. */
  readonly seconds?: number;
  /** Makes the connection fail, with this cause. */
  readonly error?: string;
}

/** What an extension gets. With an `error`, the status is 0. */
export interface Outcome {
  readonly status: number;
  readonly headers: ReadonlyMap<string, string>;
  readonly body: Buffer;
  readonly error: string;
  readonly timedOut: boolean;
}

export interface Sending {
  readonly method: string;
  readonly url: string;
  readonly headers: Iterable<readonly [string, string]>;
  readonly body: string;
  /** 0 for no limit. */
  readonly timeoutSeconds: number;
}

type Responder = WebReply | ((request: WebRequest) => WebReply);

const USUAL_SECONDS = 0.1;
const NO_CONTENT = 204;

function failure(error: string, timedOut = false): Outcome {
  return { status: 0, headers: new Map(), body: Buffer.alloc(0), error, timedOut };
}

function outcomeOf({ status = 200, headers: given = {}, body: text = "", json, error }: WebReply): Outcome {
  if (error !== undefined) return failure(error);
  const body = Buffer.from(json === undefined ? text : JSON.stringify(json));
  const headers = new Map<string, string>();
  if (status !== NO_CONTENT) {
    headers.set("content-type", json === undefined ? "text/html; charset=UTF-8" : "application/json; charset=UTF-8");
    if (!Object.keys(given).some((name) => /^transfer-encoding$/i.test(name)))
      headers.set("content-length", `${body.length}`);
  }
  for (const [name, value] of Object.entries(given)) headers.set(name.toLowerCase(), value);
  return { status, headers, body, error: "", timedOut: false };
}

/** A header that is sent in two spellings arrives as a list. */
function received(headers: Sending["headers"]): Record<string, string> {
  const joined = new Map<string, string>();
  for (const [name, value] of headers) {
    const earlier = joined.get(name.toLowerCase());
    joined.set(name.toLowerCase(), earlier === undefined ? value : `${earlier}, ${value}`);
  }
  return Object.fromEntries(joined);
}

/** As curl and Steam escape a query's names and values. */
export function escapeField(text: string): string {
  return text.replace(/[^\w.~-]+/g, (part) => Buffer.from(part).toString("hex").toUpperCase().replace(/../g, "%$&"));
}

export class Web {
  /** Every request so far, answered or not. */
  readonly requests: WebRequest[] = [];
  private readonly sites: { prefix: string; responder: Responder }[] = [];

  constructor(private readonly server: Server) {}

  /** Answers the addresses that start with `prefix`. The last one given wins. Any other host is not found. */
  serve(prefix: string, responder: Responder): void {
    this.sites.unshift({ prefix, responder });
  }

  /** For an extension. `done` runs outside any frame. Gives a way to cancel. */
  send(sending: Sending, done: (outcome: Outcome) => void): () => void {
    const { clock } = this.server;
    const reply = this.replyTo(sending);
    const seconds = reply.seconds ?? USUAL_SECONDS;
    const limit = sending.timeoutSeconds || Infinity;
    if (seconds < limit) return clock.after(seconds, () => done(outcomeOf(reply)));
    if (limit === Infinity) return () => {};
    const error = `Operation timed out after ${limit * 1000} milliseconds with 0 bytes received`;
    return clock.after(limit, () => done(failure(error, true)));
  }

  private replyTo({ method, url, headers, body }: Sending): WebReply {
    if (!URL.canParse(url) || /\s/.test(url)) return { error: "URL using bad/illegal format or missing URL" };
    const request = { method, url: new URL(url), headers: received(headers), body, time: this.server.clock.now };
    this.requests.push(request);
    const responder = this.sites.find(({ prefix }) => url.startsWith(prefix))?.responder;
    if (!responder) return { error: `Could not resolve host: ${request.url.hostname}` };
    return typeof responder === "function" ? responder(request) : responder;
  }
}
