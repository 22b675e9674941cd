import type { Context } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { hashOfBytes } from "../../../lib/support/hash.ts";
import type { Database } from "../../db/database.ts";
import type { Account } from "../../network/accounts.ts";
import { accountIssuer, change, logRefusal, visitorIssuer, type Change, type Issuer } from "../../network/change.ts";
import { sightOf, type Sight } from "../../network/lists/index.ts";
import type { Permission } from "../../network/permissions.ts";
import { can, hasFlag, isSenior, isStaff } from "../../network/rights.ts";
import { newSecret } from "../../network/secrets.ts";
import type { Settings } from "../../network/settings.ts";
import { en } from "../text/en.ts";
import { catalogueFor, type Catalogue } from "../text/index.ts";
import type { Body } from "./body.ts";
import { clientAddress } from "./client-address.ts";
import type { Panel } from "./panel.ts";
import { isApiPath, type Need, type Route } from "./route.ts";

export type Query = Record<string, string | number | undefined | null | false>;

/** A message for the top of the next page. */
export interface Flash {
  kind: "done" | "warning";
  text: string;
}

export interface Problem {
  /** Absent when the form as a whole is refused. */
  field?: string;
  message: string;
}

type CookieName = "session" | "form" | "flash" | "steam" | "active";

/** One request: who asks, under which settings, and how to link back to the panel. */
export class Visit {
  readonly db: Database;
  readonly query: URLSearchParams;
  /** Without the panel's own folder, as in the route table. */
  readonly path: string;
  readonly address: string;
  /** Which entry of the menu the page is under. */
  section: string;
  account?: Account;
  /** Whose own page this visitor may see. */
  steamId?: string;
  /** The cookie's secret, while it names a live session. */
  session?: string;
  body: Body = { fields: {} };
  /** Why the posted form is being shown again. */
  problems: Problem[] = [];
  private formSecret?: string;
  private catalogue?: Catalogue;

  constructor(
    readonly panel: Panel,
    readonly context: Context,
    readonly routes: Route[],
    readonly route: Route | undefined,
    public settings: Settings,
  ) {
    this.db = panel.db;
    this.query = new URL(context.req.url).searchParams;
    // As the router read it, so that no spelling of an address is one thing there and another here.
    this.path = `/${context.req.path.slice(panel.url.pathname.length)}`.replace(/(.)\/$/, "$1");
    this.section = this.path;
    const peer: string = context.env?.incoming?.socket.remoteAddress ?? "";
    this.address = clientAddress(peer, context.req.header("x-forwarded-for"), panel.proxies);
  }

  get isStaff(): boolean {
    return isStaff(this.account);
  }

  /** Whether the visitor holds any of these. */
  may(...permissions: Permission[]): boolean {
    return can(this.account, ...permissions);
  }

  meets(need: Need): boolean {
    if (typeof need !== "string") return this.may(...need);
    return {
      anyone: true,
      player: this.session !== undefined,
      account: this.account !== undefined,
      staff: this.isStaff,
      rcon: hasFlag(this.account, "m"),
    }[need];
  }

  offers(route: Route): boolean {
    return route.when?.(this.settings, this) ?? true;
  }

  /** Whether the route table lets the visitor see the page whose path is written so there. */
  mayOpen(path: string): boolean {
    const route = this.routes.find((route) => route.method === "GET" && route.path === path);
    return route !== undefined && this.offers(route) && this.meets(route.needs);
  }

  get sight(): Sight {
    return sightOf(this.settings, this.isStaff, isSenior(this.account));
  }

  /** The setting turns off only the public's view of comm blocks. */
  get showsBlocks(): boolean {
    return this.settings.commsEnabled || this.isStaff;
  }

  /** In the browser's language, except for admins, whose own pages are in English. */
  get text(): Catalogue {
    const isEnglish = this.account || this.route?.english || isApiPath(this.path);
    return isEnglish ? en : (this.catalogue ??= catalogueFor(this.context.req.header("accept-language")));
  }

  param(name: string): string {
    return this.context.req.param(name) ?? "";
  }

  /** The row's number in the address. */
  get id(): number {
    return Number(this.param("id"));
  }

  /** A link to a route, under the panel's folder. Empty values are left out. */
  url(path: string, query: Query = {}): string {
    const given = Object.entries(query).filter(([, value]) => value || value === 0);
    const search = new URLSearchParams(given.map(([key, value]): [string, string] => [key, String(value)])).toString();
    const [route, fragment] = path.split("#");
    return `${this.panel.url.pathname}${route.slice(1)}${search && `?${search}`}${fragment ? `#${fragment}` : ""}`;
  }

  /** Likewise in full, for mail and Discord. */
  link(path: string, query?: Query): string {
    return this.panel.url.origin + this.url(path, query);
  }

  get issuer(): Issuer {
    const source = { through: "web panel", host: this.address };
    return this.account ? accountIssuer(this.account, source) : visitorIssuer(source);
  }

  logRefusal(message: string): Promise<void> {
    return logRefusal(this.db, this.issuer, `${this.context.req.method} ${this.path}: ${message}`);
  }

  /** One transaction in the visitor's name, with its log entries. Use only `change.db` inside it. */
  change<T>(work: (change: Change) => Promise<T>): Promise<T> {
    return change(this.db, this.issuer, work);
  }

  cookie(name: CookieName): string | undefined {
    return getCookie(this.context, `typepawn_${name}`);
  }

  /** Without `seconds` it lasts until the browser closes; 0 removes it. */
  setCookie(name: CookieName, value: string, seconds?: number): void {
    const { pathname, protocol } = this.panel.url;
    setCookie(this.context, `typepawn_${name}`, value, {
      path: pathname.replace(/(.)\/$/, "$1"),
      httpOnly: true,
      sameSite: "Lax",
      secure: protocol === "https:",
      maxAge: seconds === undefined ? undefined : Math.min(seconds, 400 * 86400),
    });
  }

  /** What each form must send back. It follows from a cookie, which another site cannot read. */
  get formToken(): string {
    this.formSecret ??= this.session ?? this.cookie("form");
    if (!this.formSecret) this.setCookie("form", (this.formSecret = newSecret()));
    return hashOfBytes(`form ${this.formSecret}`);
  }

  redirect(path: string, ...flashes: Flash[]): Response {
    // A cookie holds 4 KB.
    const kept = flashes.slice(0, 4).map(({ kind, text }) => ({ kind, text: text.slice(0, 220) }));
    if (kept.length > 0) this.setCookie("flash", Buffer.from(JSON.stringify(kept)).toString("base64url"), 60);
    return this.context.redirect(this.url(path), 303);
  }

  takeFlashes(): Flash[] {
    const cookie = this.cookie("flash");
    if (!cookie) return [];
    this.setCookie("flash", "", 0);
    try {
      const flashes: Flash[] = JSON.parse(Buffer.from(cookie, "base64url").toString());
      return flashes.map(({ kind, text }) => ({ kind: kind === "done" ? kind : "warning", text: String(text) }));
    } catch {
      return [];
    }
  }

  json(value: unknown, status: 200 | 201 = 200): Response {
    return this.context.body(JSON.stringify(value), status, { "content-type": "application/json; charset=utf-8" });
  }
}
