// REST in Pawn 1.3.2, without its deprecated HTTPClient.
import type { Extension, Native, NativeTable } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Callback } from "../../core/plugin.ts";
import type { Server } from "../../core/server.ts";
import { NativeError } from "../../vm/errors.ts";
import { canCreate } from "./files.ts";
import { readJson, writeJson } from "./jansson.ts";
import { jsonNatives, jsonType } from "./json-natives.ts";
import { escapeField, type Outcome, Web } from "./web.ts";

const defaults = { ConnectTimeout: 10, Timeout: 30, MaxRedirects: 5, MaxRecvSpeed: 0, MaxSendSpeed: 0 };
const VALUE_BYTES = 8192;

interface Request {
  readonly url: string;
  readonly query: string[];
  readonly form: string[];
  /** Names in another letter case are other headers. */
  readonly headers: Map<string, string>;
  readonly settings: Record<string, number>;
}

interface Response extends Outcome {
  data?: number;
}

const requestType = new HandleType<Request>("HTTPRequest", {
  invalid: (handle, error) => `Invalid HTTPRequest handle ${handle} (error ${error})`,
});
const responseType = new HandleType<Response>("HTTPResponse", {
  invalid: (handle, error) => `Invalid HTTP response handle ${handle} (error ${error})`,
});

/** A frame hands over one reply. */
class Replies {
  private readonly waiting: (() => void)[] = [];

  constructor(private readonly server: Server) {}

  add(deliver: () => void): void {
    if (this.waiting.push(deliver) === 1) this.deliverSoon();
  }

  private deliverSoon(): void {
    this.server.clock.nextFrame(() => {
      const deliver = this.waiting.shift()!;
      if (this.waiting.length > 0) this.deliverSoon();
      deliver();
    });
  }
}

type Answer = (callback: Callback, outcome: Outcome, value: number) => void;

const withResponse: Answer = (callback, outcome, value) => {
  const { handles } = callback.plugin.server;
  const response: Response = { ...outcome };
  handles.lend(responseType, response, (handle) => callback.call(handle, value, outcome.error));
  if (response.data !== undefined) handles.free(response.data);
};

const withStatus: Answer = (callback, { status, error }, value) => void callback.call(status, value, error);

/** The callback is parameter `n`, and its value the next. */
function perform(call: NativeCall, method: string, body: string, n: number, answer = withResponse): boolean {
  const { server } = call;
  const { url, query, headers, settings } = call.handle(1, requestType);
  const callback = call.optionalCallback(n);
  if (!callback) throw new NativeError("Could not create forward.");
  const value = call.int(n + 1);
  const release = server.handles.keep(value);
  // It starts a query of its own even if the address has one.
  const address = query.length > 0 ? `${url}?${query.join("&")}` : url;
  const agent: [string, string][] = [...headers.keys()].some((name) => /^user-agent$/i.test(name))
    ? []
    : [["User-Agent", "sm-ripext/1.3.2"]];
  const sending = { method, url: address, headers: [...agent, ...headers], body, timeoutSeconds: settings.Timeout };
  server.use(Web).send(sending, (outcome) =>
    server.use(Replies).add(() => {
      release();
      if (server.plugins.all.includes(callback.plugin)) answer(callback, outcome, value);
    }),
  );
  server.handles.free(call.int(1));
  return true;
}

function setTypes(call: NativeCall, accept: string, content: string): Request {
  const request = call.handle(1, requestType);
  request.headers.set("Accept", accept).set("Content-Type", content);
  return request;
}

/** The extension logs this from its thread, and never calls back. */
function cannotOpen(call: NativeCall): boolean {
  call.server.emit("error", `[RIPEXT] Could not open file ${call.string(2)}.`);
  call.server.handles.free(call.int(1));
  return true;
}

function namedValue(call: NativeCall, what: string): [string, string] {
  if (call.string(2) === "") throw new NativeError(`${what} name cannot be empty.`);
  return [call.string(2), call.format(3, VALUE_BYTES)];
}

const appendTo =
  (list: "query" | "form"): Native =>
  (call) =>
    call.handle(1, requestType)[list].push(namedValue(call, "Parameter").map(escapeField).join("=")) > 0;

const sendJson =
  (method: string): Native =>
  (call) => {
    call.handle(1, requestType);
    return perform(call, method, writeJson(call.handle(2, jsonType)) ?? "", 3);
  };

const settingNatives: NativeTable = Object.fromEntries(
  Object.keys(defaults).flatMap((name): [string, Native][] => [
    [`HTTPRequest.${name}.get`, (call) => call.handle(1, requestType).settings[name]],
    [`HTTPRequest.${name}.set`, (call) => void (call.handle(1, requestType).settings[name] = call.int(2))],
  ]),
);

const httpNatives: NativeTable = {
  "HTTPRequest.HTTPRequest"(call) {
    const url = call.string(1);
    if (url === "") throw new NativeError("URL cannot be empty.");
    const headers = new Map(["Accept", "Content-Type"].map((name) => [name, "application/json"]));
    return call.newHandle(requestType, { url, query: [], form: [], headers, settings: { ...defaults } });
  },
  "HTTPRequest.AppendQueryParam": appendTo("query"),
  "HTTPRequest.AppendFormParam": appendTo("form"),
  "HTTPRequest.SetHeader": (call) => void call.handle(1, requestType).headers.set(...namedValue(call, "Header")),
  "HTTPRequest.SetBasicAuth"(call) {
    const login = Buffer.from(`${call.string(2)}:${call.string(3)}`).toString("base64");
    call.handle(1, requestType).headers.set("Authorization", `Basic ${login}`);
  },
  "HTTPRequest.Get": (call) => perform(call, "GET", "", 2),
  "HTTPRequest.Delete": (call) => perform(call, "DELETE", "", 2),
  "HTTPRequest.Post": sendJson("POST"),
  "HTTPRequest.Put": sendJson("PUT"),
  "HTTPRequest.Patch": sendJson("PATCH"),
  "HTTPRequest.PostForm"(call) {
    const { form } = setTypes(call, "application/json", "application/x-www-form-urlencoded");
    return perform(call, "POST", form.join("&"), 2);
  },
  "HTTPRequest.DownloadFile"(call) {
    const { files } = call.server;
    const path = call.string(2);
    setTypes(call, "*/*", "application/octet-stream");
    if (!canCreate(call.server, path)) return cannotOpen(call);
    files.write(path, "");
    return perform(call, "GET", "", 3, (callback, outcome, value) => {
      files.write(path, outcome.body);
      withStatus(callback, outcome, value);
    });
  },
  "HTTPRequest.UploadFile"(call) {
    setTypes(call, "*/*", "application/octet-stream");
    const content = call.server.files.read(call.string(2));
    return content ? perform(call, "PUT", content.toString(), 3, withStatus) : cannotOpen(call);
  },
  "HTTPResponse.Status.get": (call) => call.handle(1, responseType).status,
  "HTTPResponse.GetHeader"(call) {
    const value = call.handle(1, responseType).headers.get(call.string(2).toLowerCase());
    return value !== undefined && call.setString(3, call.int(4), value) >= 0;
  },
  "HTTPResponse.Data.get"(call) {
    const response = call.handle(1, responseType);
    if (response.body.length === 0) throw new NativeError("Invalid JSON in line -1, column -1: wrong arguments");
    const end = response.body.indexOf(0);
    return (response.data ??= call.newHandle(
      jsonType,
      readJson(end < 0 ? response.body : response.body.subarray(0, end)),
    ));
  },
};

export const restInPawn: Extension = {
  files: ["rip.ext"],
  libraries: ["ripext"],
  natives: { ...httpNatives, ...settingNatives, ...jsonNatives },
};
