import { remember } from "../../../support/remember.ts";
import type { Client } from "../../core/client.ts";
import type { Server } from "../../core/server.ts";
import { accountOf, steam2 } from "../../core/steam-id.ts";
import { fitBuffer } from "../../vm/text.ts";
import { Databases } from "../database/databases.ts";
import { Priority } from "../database/thread.ts";
import { type CookieDefinition, CookieStorage, type StoredValue } from "./storage.ts";

const NAME_BYTES = 30;
const DESCRIPTION_BYTES = 255;
const VALUE_BYTES = 100;

/** What is known of the cookies in one client slot. A value that is set for an empty slot goes to whoever takes it. */
class Slot {
  isCached = false;
  readonly values = new Map<CookieDefinition, StoredValue>();
  /** What to save when the client leaves. One set before the database answered is saved, though the answer hides it. */
  readonly changes = new Map<CookieDefinition, StoredValue>();
}

/** The clientprefs extension: `server.use(Cookies)`. It starts with the first plugin or test that needs it. */
export class Cookies {
  readonly defined: CookieDefinition[] = [];
  private readonly slots = new Map<number, Slot>();
  private readonly storage: CookieStorage;

  constructor(private readonly server: Server) {
    this.storage = new CookieStorage(server);
    server.hooks.on("clientAuthorized", (client) => this.load(client));
    server.hooks.on("clientDisconnected", (client) => this.save(client));
    // On a real server it was there all along, so those present have their cookies.
    for (const { index, steamId, authorized } of server.clients.all) {
      if (authorized) this.fill(index, this.storage.read(steamId));
    }
  }

  /** What the database holds for a player. A value gets there some frames after they leave. */
  stored(steamId: string, name: string): string | undefined {
    return this.storage.read(spelled(steamId))?.find(([cookie]) => cookie.name === name)?.[1].text;
  }

  /** Writes to the database at once, as an earlier visit would have. */
  store(steamId: string, name: string, text: string): void {
    this.storage.define({ name, description: "", access: 0 });
    this.storage.write(spelled(steamId), name, this.stamped(text));
  }

  /** A name of 30 bytes or more is cut when it is kept, and so is never found again. */
  find(name: string): CookieDefinition | undefined {
    return this.defined.find((cookie) => cookie.name === name);
  }

  define(name: string, fullDescription: string, access: number): CookieDefinition {
    const description = fitBuffer(fullDescription, DESCRIPTION_BYTES);
    const known = this.find(name);
    if (known) return Object.assign(known, { description, access });
    const cookie = { name: fitBuffer(name, NAME_BYTES), description, access };
    this.defined.push(cookie);
    this.inThread(() => this.storage.define(cookie));
    return cookie;
  }

  isCached(index: number): boolean {
    return this.slot(index).isCached;
  }

  get(index: number, cookie: CookieDefinition): StoredValue {
    return this.slot(index).values.get(cookie) ?? { text: "", time: 0 };
  }

  set(index: number, cookie: CookieDefinition, text: string): void {
    const value = this.stamped(text);
    this.slot(index).values.set(cookie, value);
    this.slot(index).changes.set(cookie, value);
  }

  /** For someone who is away, the ID goes into the database as it is spelled. */
  setByAuthId(id: string, cookie: CookieDefinition, text: string): void {
    const isNamed = ({ steamId, account, bot }: Client): boolean =>
      id === steamId || (!bot && id === `[U:1:${account}]`);
    const present = this.server.clients.all.findLast((client) => client.authorized && isNamed(client));
    if (present) return this.set(present.index, cookie, text);
    const value = this.stamped(text);
    this.inThread(() => this.storage.write(fitBuffer(id, NAME_BYTES), cookie.name, value));
  }

  private stamped(text: string): StoredValue {
    return { text: fitBuffer(text, VALUE_BYTES), time: this.server.clock.unixTime };
  }

  private slot(index: number): Slot {
    return remember(this.slots, index, () => new Slot());
  }

  private load({ index, serial, steamId }: Client): void {
    this.inThread(
      () => this.storage.read(steamId),
      (rows) => {
        if (!rows || this.server.clients.get(index)?.serial !== serial) return;
        this.fill(index, rows);
        this.server.forwards.fire("OnClientCookiesCached", [index]);
      },
    );
  }

  private fill(index: number, rows: ReturnType<CookieStorage["read"]>): void {
    for (const [{ name, description, access }, value] of rows ?? []) {
      this.slot(index).values.set(this.find(name) ?? this.define(name, description, access), value);
    }
    this.slot(index).isCached = rows !== undefined;
  }

  private save({ index, steamId, authorized }: Client): void {
    const { changes } = this.slot(index);
    this.slots.delete(index);
    if (authorized)
      for (const [{ name }, value] of changes) this.inThread(() => this.storage.write(steamId, name, value));
  }

  private inThread<Result>(work: () => Result, then?: (result: Result) => void): void {
    const run = (): (() => void) => {
      const result = work();
      return () => then?.(result);
    };
    this.server.use(Databases).thread.add({ owner: undefined, run }, Priority.Normal);
  }
}

function spelled(steamId: string): string {
  const account = accountOf(steamId);
  return account === undefined || steamId.startsWith("STEAM_") ? steamId : steam2(account);
}
