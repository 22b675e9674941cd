import { fitBuffer } from "../vm/text.ts";
import type { Admin } from "./admin.ts";
import { accountOf, steam2, steam3 } from "./steam-id.ts";

export interface ClientOptions {
  readonly name: string;
  /** In any spelling. Default: one of its own. */
  readonly steamId?: string;
  /** The engine knows them by a Steam3 ID, as in some games. */
  readonly usesSteam3?: boolean;
  /** Default: one of its own. */
  readonly ip?: string;
  readonly team?: number;
  readonly bot?: boolean;
  /** A SourceMod language code, such as `de`. */
  readonly language?: string;
  /** The client's own cvars and `setinfo` values, such as `_password`. */
  readonly info?: Readonly<Record<string, string>>;
}

const MAX_NAME_BYTES = 128;
/** Far from the small account numbers that tests pick. */
const FIRST_DEFAULT_ACCOUNT = 2_000_000_000;

/** One visit to the server. The object outlives a change of map, but not a disconnection. */
export class Client {
  name: string;
  /** In Steam2 form, or `BOT`. */
  readonly steamId: string;
  readonly engineId: string;
  /** 0 for a bot. */
  readonly account: number;
  readonly ip: string;
  readonly bot: boolean;
  readonly info: Map<string, string>;
  readonly languageCode: string | undefined;
  team: number;
  alive = true;
  language = 0;
  serial = 0;
  /** In seconds. It is only reported: nothing is delayed by it. */
  latency = 0.03;
  /** By the clock's `now`. */
  arrivedAt = 0;
  connected = false;
  authorized = false;
  inGame = false;
  adminChecked = false;
  admin: Admin | undefined;
  /** Whether `admin` was made for this client alone, and goes when it does. */
  ownsAdmin = false;
  beingKicked = false;
  /** Why the server dropped or refused it. */
  kickReason: string | undefined;

  constructor(
    /** 0 if there was no free slot. */
    readonly index: number,
    readonly userId: number,
    options: ClientOptions,
  ) {
    const { steamId = steam2(FIRST_DEFAULT_ACCOUNT + userId), bot = false } = options;
    const account = bot ? 0 : accountOf(steamId);
    if (account === undefined || account > 0xffffffff) throw new Error(`"${steamId}" is not a Steam ID`);
    this.name = fitBuffer(options.name, MAX_NAME_BYTES);
    this.bot = bot;
    this.account = account;
    this.steamId = bot ? "BOT" : steamId.startsWith("STEAM_") ? steamId : steam2(account);
    this.engineId = options.usesSteam3 && !bot ? steam3(account) : this.steamId;
    this.ip = bot ? "127.0.0.1" : (options.ip ?? `10.${200 + (userId >> 16)}.${(userId >> 8) & 255}.${userId & 255}`);
    this.team = options.team ?? 0;
    this.info = new Map(Object.entries(options.info ?? {}));
    this.languageCode = options.language;
  }

  /** With the port. */
  get address(): string {
    return this.bot ? this.ip : `${this.ip}:27005`;
  }
}
