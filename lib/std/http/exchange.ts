// What `fetch` and the two extensions that carry it have in common.
import { Timer } from "../timers";

export interface FetchOptions {
  /** Default: `POST` with a `body` or a `form`, and otherwise `GET`. */
  method?: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Encoded, and added to the address. */
  query?: Record<string, string>;
  headers?: Record<string, string>;
  /** JSON, unless a `Content-Type` header says otherwise. */
  body?: string;
  /** Posted as an HTML form is. */
  form?: Record<string, string>;
  /** For the whole exchange. Default: 10. */
  timeoutSeconds?: number;
  /** The longest reply that is read. Default: 65,536. */
  maxBytes?: number;
  /** The reply's headers to keep, besides `Content-Type` and `Retry-After`. */
  keepHeaders?: readonly string[];
}

export type FetchFailure = "invalid" | "unavailable" | "network" | "timeout" | "too large" | "unreadable";

/** Its message names the host, but never the rest of the address, which may hold a key. */
export class FetchError extends Error {
  constructor(
    message: string,
    readonly kind: FetchFailure,
  ) {
    super(message);
  }
}

export class FetchResponse {
  constructor(
    readonly status: number,
    private readonly headers: Map<string, string>,
    private readonly body: string | FetchError,
  ) {}

  /** Whether the status is from 200 to 299. */
  get ok(): boolean {
    return this.status >= 200 && this.status < 300;
  }

  /** The body. Throws `FetchError` if it was too large, or could not be read. */
  text(): string {
    if (typeof this.body !== "string") throw this.body;
    return this.body;
  }

  /** One of the headers that were kept, by its name in any letter case. */
  header(name: string): string | undefined {
    return this.headers.get(name.toLowerCase());
  }
}

export interface Request {
  method: string;
  url: string;
  host: string;
  headers: [name: string, value: string][];
  body: string | undefined;
  form: [name: string, value: string][] | undefined;
  seconds: number;
  maxBytes: number;
  keepHeaders: string[];
}

export function headerOf({ headers }: Request, wanted: string): string | undefined {
  return headers.find(([name]) => name.toLowerCase() === wanted)?.[1];
}

const underWay = new Map<number, Exchange>();
let lastId = 0;

/** A request that waits for its reply. It ends once; whatever comes after that is dropped. */
export class Exchange {
  readonly id = ++lastId;
  private readonly deadline = new Timer();

  constructor(
    readonly request: Request,
    private readonly resolve: (response: FetchResponse) => void,
    private readonly reject: (error: FetchError) => void,
  ) {
    underWay.set(this.id, this);
    // Timed here, so that it also ends if the extension is unloaded. The extension is given a second more.
    this.deadline.after(request.seconds, () => this.fail("timeout", `no reply within ${request.seconds} s`));
  }

  error(kind: FetchFailure, cause: string): FetchError {
    return new FetchError(`${this.request.host}: ${cause}`, kind);
  }

  tooLarge(): FetchError {
    return this.error("too large", `the reply is longer than the limit of ${this.request.maxBytes} bytes`);
  }

  fail(kind: FetchFailure, cause: string): void {
    this.end();
    this.reject(this.error(kind, cause));
  }

  succeed(status: number, header: (name: string) => string | undefined, body: string | FetchError): void {
    const headers = new Map<string, string>();
    for (const name of this.request.keepHeaders) {
      const value = header(name);
      if (value !== undefined) headers.set(name, value);
    }
    this.end();
    this.resolve(new FetchResponse(status, headers, body));
  }

  private end(): void {
    underWay.delete(this.id);
    this.deadline.stop();
  }
}

export function exchangeWith(id: number): Exchange | undefined {
  return underWay.get(id);
}
