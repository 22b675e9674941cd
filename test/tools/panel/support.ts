// A panel in this process, and a visitor with a cookie jar who uses it as a browser would.
import { expect, onTestFinished } from "vitest";
import { hashOfBytes } from "../../../lib/support/hash.ts";
import type { Database } from "../../../tools/db/database.ts";
import { startSession } from "../../../tools/network/sessions.ts";
import { createApp } from "../../../tools/panel/app.ts";
import { panelDefaults, type Panel } from "../../../tools/panel/core/panel.ts";
import { freshDatabase, scratchFolder, type Engine } from "../../support/database.ts";

export interface Reply {
  status: number;
  headers: Headers;
  html: string;
  /** What a reader sees: no tags, entities decoded, spaces folded. */
  text: string;
  /** Where a redirect leads, without the panel's folder. */
  location?: string;
  json<T = Record<string, unknown>>(): T;
}

type Fields = Record<string, string | number | (string | number)[] | File>;

const entities = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };
export const decoded = (html: string) => html.replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => entities[name as "amp"]);

export class Client {
  readonly cookies = new Map<string, string>();
  headers: Record<string, string> = {};

  constructor(
    private readonly site: Site,
    public address = "198.51.100.7",
  ) {}

  /** `path` is as in the route table. */
  async send(path: string, init: RequestInit = {}): Promise<Reply> {
    const { url } = this.site.panel;
    const cookie = [...this.cookies].map(([name, value]) => `${name}=${value}`).join("; ");
    const request = new Request(url + path.slice(1), {
      ...init,
      headers: { cookie, ...this.headers, ...init.headers },
    });
    const response = await this.site.app.fetch(request, { incoming: { socket: { remoteAddress: this.address } } });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line)!;
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    const html = await response.text();
    return {
      status: response.status,
      headers: response.headers,
      html,
      get text() {
        return decoded(html.replace(/<[^>]*>/g, " ").replace(/\s+/g, " "));
      },
      location: response.headers.get("location")?.replace(new RegExp(`^${url.pathname}`), "/"),
      json: () => JSON.parse(html),
    };
  }

  get(path: string): Promise<Reply> {
    return this.send(path);
  }

  /** Posts a form with its token. With a `File` among the fields, it is multipart. */
  post(path: string, fields: Fields = {}): Promise<Reply> {
    if (!this.cookies.has("typepawn_form")) this.cookies.set("typepawn_form", "a-visitor");
    const token = hashOfBytes(`form ${this.cookies.get("typepawn_session") ?? this.cookies.get("typepawn_form")}`);
    const body = Object.values(fields).some((value) => value instanceof File) ? new FormData() : new URLSearchParams();
    for (const [name, values] of Object.entries({ token, ...fields }))
      for (const value of [values].flat()) body.append(name, value as string);
    return this.send(path, { method: "POST", body });
  }

  /** Posts a form that must succeed, and gives the page that it leads to. */
  async submit(path: string, fields: Fields = {}): Promise<Reply> {
    const reply = await this.post(path, fields);
    expect(reply.status, reply.text).toBe(303);
    return this.get(reply.location!);
  }
}

export const ownerMask = 2 ** 24;

export class Site {
  readonly app;
  readonly db: Database;
  private admins = 0;

  constructor(readonly panel: Panel) {
    this.app = createApp(panel);
    this.db = panel.db;
  }

  visitor(address?: string): Client {
    return new Client(this, address);
  }

  private async signedIn(aid: number | null, steamId: string | null): Promise<Client> {
    const client = this.visitor();
    client.cookies.set("typepawn_session", await startSession(this.db, { aid, steamId }, 60));
    return client;
  }

  /** A player who has signed in through Steam. */
  player(steamId: string): Promise<Client> {
    return this.signedIn(null, steamId);
  }

  /** Adds an admin with this mask of web rights and any other columns, and signs them in. */
  async admin(user: string, mask: number, columns: object = {}): Promise<Client & { aid: number }> {
    const authid = `STEAM_0:0:${900_000 + ++this.admins}`;
    const row = { user, authid, password: "", gid: -1, email: `admin${this.admins}@example.org`, extraflags: mask | 0 };
    const [aid] = await this.db.table("admins").insert({ ...row, ...columns });
    return Object.assign(await this.signedIn(aid, null), { aid });
  }

  async set(settings: Record<string, string | number>): Promise<void> {
    const rows = Object.entries(settings).map(([setting, value]) => ({ setting, value: String(value) }));
    await this.db.table("settings").insert(rows).onConflict("setting").merge(["value"]);
  }

  /** The audit log's titles, oldest first. */
  logged(): Promise<string[]> {
    return this.db.table("log").orderBy("lid").pluck("title");
  }
}

/** It lives under a sub-path, so a link that forgets the folder fails. So does a test in which the panel logs a fault. */
export async function freshSite(engine: Engine = "SQLite", options: Partial<Panel> = {}): Promise<Site> {
  const faults: string[] = [];
  onTestFinished(() => expect(faults).toEqual([]));
  return new Site({
    ...panelDefaults,
    db: options.db ?? (await freshDatabase(engine)).db,
    url: new URL("https://example.org/sb/"),
    dataFolder: scratchFolder(),
    steamEndpoint: "http://127.0.0.1:9/openid/login",
    log: (line) => faults.push(line),
    ...options,
  });
}
