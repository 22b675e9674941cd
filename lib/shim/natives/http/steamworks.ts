// SteamWorks 1.2.3: its HTTP natives and licences. They only call Steam's library, which is modelled from its manual.
import type { Extension, Native, NativeTable } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Callback } from "../../core/plugin.ts";
import { accountOf } from "../../core/steam-id.ts";
import { floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { canCreate } from "./files.ts";
import { escapeField, type Outcome, Web } from "./web.ts";

enum Licence {
  Owned = 0,
  NotOwned = 1,
  NotAuthenticated = 2,
}

/** Which Steam apps each player owns. At first, none. */
export class Licences {
  private readonly owned = new Set<string>();

  grant(steamId: string, app: number): void {
    this.owned.add(`${accountOf(steamId)} ${app}`);
  }

  has(account: number, app: number): boolean {
    return this.owned.has(`${account} ${app}`);
  }
}

const methods = ["GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PATCH"];

class Request {
  readonly headers = new Map<string, string>();
  readonly fields: string[] = [];
  readonly callbacks: Callback[] = [];
  body: string | undefined;
  agent = "Valve/Steam HTTP Client 1.0";
  context = [0, 0];
  idleSeconds = 60;
  mostSeconds = Infinity;
  /** Set once it has been sent. */
  cancel: (() => void) | undefined;
  outcome: Outcome | undefined;
  isClosed = false;

  constructor(
    readonly method: string,
    readonly url: string,
  ) {}
}

const requestType = new HandleType<Request>("HTTPHandle", {
  destroy(request) {
    request.isClosed = true;
    request.cancel?.();
  },
  holds: ({ context }) => context,
  busy: ({ cancel, outcome, callbacks }) => cancel !== undefined && !outcome && callbacks.length > 0,
});

/** Steam changes nothing in a request that has been sent. */
const beforeSending =
  (change: (request: Request, call: NativeCall) => unknown): Native =>
  (call) => {
    const request = call.handle(1, requestType);
    return request.cancel === undefined && change(request, call) !== false;
  };

const afterReply =
  (read: (outcome: Outcome, call: NativeCall) => unknown): Native =>
  (call) => {
    const { outcome } = call.handle(1, requestType);
    return outcome !== undefined && outcome.error === "" && read(outcome, call) !== false;
  };

function setBody(request: Request, type: string, body: Buffer): boolean {
  if (!["POST", "PUT", "PATCH"].includes(request.method) || request.fields.length > 0) return false;
  request.headers.set("content-type", type);
  request.body = body.toString();
  return true;
}

function bytesAt(call: NativeCall, n: number, length: number): Uint8Array {
  const { buffer, byteOffset } = call.cells(n, Math.ceil(length / 4));
  return new Uint8Array(buffer, byteOffset, length);
}

function headerBytes({ headers }: Outcome, call: NativeCall): Buffer | undefined {
  const value = headers.get(call.string(2).toLowerCase());
  return value === undefined ? undefined : Buffer.from(`${value}\0`);
}

function send(request: Request, call: NativeCall): void {
  const { server } = call;
  const handle = call.int(1);
  const { method, headers, fields } = request;
  const isForm = method === "POST" && fields.length > 0;
  const query = isForm || fields.length === 0 ? "" : `${request.url.includes("?") ? "&" : "?"}${fields.join("&")}`;
  if (isForm) headers.set("content-type", "application/x-www-form-urlencoded");
  headers.set("user-agent", request.agent);
  const body = isForm ? fields.join("&") : (request.body ?? "");
  const timeoutSeconds = Math.min(request.idleSeconds, request.mostSeconds);
  request.cancel = server
    .use(Web)
    .send({ method, url: request.url + query, headers, body, timeoutSeconds }, (outcome) =>
      server.clock.nextFrame(() => {
        if (request.isClosed) return;
        request.outcome = outcome;
        for (const callback of request.callbacks)
          callback.call(handle, false, outcome.error === "", outcome.status, ...request.context);
      }),
    );
}

const httpNatives: NativeTable = {
  SteamWorks_CreateHTTPRequest(call) {
    const [method, url] = [methods[call.int(1) - 1], call.string(2)];
    return method && /^https?:\/\//i.test(url) ? call.newHandle(requestType, new Request(method, url)) : 0;
  },
  SteamWorks_SetHTTPRequestContextValue: beforeSending(
    (request, call) => (request.context = [call.int(2), call.int(3)]),
  ),
  SteamWorks_SetHTTPRequestNetworkActivityTimeout: beforeSending(
    (request, call) => (request.idleSeconds = call.int(2)),
  ),
  SteamWorks_SetHTTPRequestAbsoluteTimeoutMS: beforeSending(
    (request, call) => (request.mostSeconds = call.int(2) / 1000),
  ),
  SteamWorks_SetHTTPRequestRequiresVerifiedCertificate: beforeSending(() => true),
  SteamWorks_SetHTTPRequestUserAgentInfo: beforeSending((request, call) => (request.agent += ` ${call.string(2)}`)),
  SteamWorks_SetHTTPRequestHeaderValue: beforeSending(({ headers }, call) => {
    const name = call.string(2).toLowerCase();
    return name !== "user-agent" && headers.set(name, call.string(3));
  }),
  SteamWorks_SetHTTPRequestGetOrPostParameter: beforeSending(({ fields }, call) =>
    fields.push(`${escapeField(call.string(2))}=${escapeField(call.string(3))}`),
  ),
  SteamWorks_SetHTTPRequestRawPostBody: beforeSending((request, call) =>
    setBody(request, call.string(2), Buffer.from(bytesAt(call, 3, call.int(4)))),
  ),
  SteamWorks_SetHTTPRequestRawPostBodyFromFile: beforeSending((request, call) => {
    const body = call.server.files.read(call.string(3));
    if (!body) throw new NativeError(`Unable to open ${call.string(3)} for reading. errno: 2`);
    return body.length > 0 && setBody(request, call.string(2), body);
  }),
  SteamWorks_SetHTTPCallbacks(call) {
    const { callbacks } = call.handle(1, requestType);
    if (call.int(3) > 0 || call.int(4) > 0 || call.int(5) !== 0) {
      throw new NativeError("The shim models only SteamWorks' callback for a completed request, in the calling plugin");
    }
    if (call.int(2) > 0) callbacks.push(call.callback(2));
    return true;
  },
  SteamWorks_SendHTTPRequest: beforeSending(send),
  SteamWorks_DeferHTTPRequest: (call) => call.handle(1, requestType).cancel !== undefined,
  SteamWorks_PrioritizeHTTPRequest: (call) => call.handle(1, requestType).cancel !== undefined,
  SteamWorks_GetHTTPRequestWasTimedOut(call) {
    call.setRef(2, call.handle(1, requestType).outcome?.timedOut ?? false);
    return true;
  },
  SteamWorks_GetHTTPDownloadProgressPct(call) {
    call.setRef(2, floatToCell(call.handle(1, requestType).outcome ? 100 : 0));
    return true;
  },
  SteamWorks_GetHTTPResponseHeaderSize: afterReply((outcome, call) => {
    const bytes = headerBytes(outcome, call);
    return bytes !== undefined && call.setRef(3, bytes.length);
  }),
  SteamWorks_GetHTTPResponseHeaderValue: afterReply((outcome, call) => {
    const bytes = headerBytes(outcome, call);
    return bytes !== undefined && bytes.length <= call.int(4) && bytesAt(call, 3, bytes.length).set(bytes);
  }),
  SteamWorks_GetHTTPResponseBodySize: afterReply(({ body }, call) => call.setRef(2, body.length)),
  // It writes no terminator.
  SteamWorks_GetHTTPResponseBodyData: afterReply(
    ({ body }, call) => body.length === call.int(3) && bytesAt(call, 2, body.length).set(body),
  ),
  SteamWorks_GetHTTPResponseBodyCallback: afterReply(({ body }, call) =>
    call.callback(2).call({ copyOf: Buffer.concat([body, Buffer.alloc(1)]) }, call.int(3), body.length),
  ),
  SteamWorks_WriteHTTPResponseBodyToFile: afterReply(({ body }, call) => {
    if (!canCreate(call.server, call.string(2)))
      throw new NativeError(`Unable to open ${call.string(2)} for writing. errno: 2`);
    call.server.files.write(call.string(2), body);
  }),
};

export const steamWorks: Extension = {
  files: ["SteamWorks.ext"],
  libraries: ["SteamWorks"],
  natives: {
    ...httpNatives,
    SteamWorks_IsLoaded: () => true,
    SteamWorks_IsConnected: () => true,
    SteamWorks_HasLicenseForApp(call) {
      const client = call.client(1, { absent: "Client index %d is invalid" });
      if (client.bot || !client.authorized) return Licence.NotAuthenticated;
      return call.server.use(Licences).has(client.account, call.int(2)) ? Licence.Owned : Licence.NotOwned;
    },
  },
};
