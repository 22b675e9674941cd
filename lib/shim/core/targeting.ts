import { asciiLower, leadingInteger } from "../vm/text.ts";
import type { Client } from "./client.ts";
import type { Server } from "./server.ts";
import { steam3 } from "./steam-id.ts";

enum Filter {
  Alive = 1,
  Dead = 2,
  Connected = 4,
  NoImmunity = 8,
  NoMulti = 16,
  NoBots = 32,
}

enum Refusal {
  None = 0,
  NotAlive = -1,
  NotDead = -2,
  NotInGame = -3,
  Immune = -4,
  EmptyFilter = -5,
  NotHuman = -6,
  Ambiguous = -7,
}

export interface Targets {
  readonly clients: readonly Client[];
  /** A player's name, or the key of a phrase. */
  readonly name: string;
  readonly isPhrase: boolean;
}

/** A pattern that a plugin adds. It gives undefined to let the search go on. */
export type CustomFilter = (pattern: string, caller: Client | undefined) => Targets | undefined;

interface GroupPattern {
  readonly phrase: string;
  readonly includes: (client: Client, caller: Client | undefined) => boolean;
  /** The filter that can never go with it, and the refusal for that. */
  readonly clash?: readonly [Filter, Refusal];
}

const groups = new Map<string, GroupPattern>([
  ["@all", { phrase: "all players", includes: () => true }],
  ["@!me", { phrase: "all players", includes: (client, caller) => client !== caller }],
  ["@humans", { phrase: "all humans", includes: ({ bot }) => !bot }],
  ["@bots", { phrase: "all bots", includes: ({ bot }) => bot, clash: [Filter.NoBots, Refusal.NotHuman] }],
  ["@alive", { phrase: "all alive players", includes: ({ alive }) => alive, clash: [Filter.Dead, Refusal.NotDead] }],
  ["@dead", { phrase: "all dead players", includes: ({ alive }) => !alive, clash: [Filter.Alive, Refusal.NotAlive] }],
]);

/** Turns what an admin types, such as `#12`, `@all` or part of a name, into clients. */
export class Targeting {
  readonly customFilters = new Set<CustomFilter>();

  constructor(private readonly server: Server) {}

  /** The targets, or SourceMod's code for why there are none. */
  find(pattern: string, caller: Client | undefined, filters: number): Targets | number {
    const one = (client: Client): Targets | number =>
      this.refusal(caller, client, filters) ?? { clients: [client], name: client.name, isPhrase: false };
    const many = (targets: Targets): Targets | number => {
      const clients = targets.clients.filter((client) => this.refusal(caller, client, filters) === undefined);
      return clients.length > 0 ? { ...targets, clients } : Refusal.EmptyFilter;
    };
    const { all } = this.server.clients;

    const exact = pattern.startsWith("#") ? this.exactly(pattern.slice(1)) : pattern === "@me" ? caller : undefined;
    if (exact) return one(exact);
    const group = filters & Filter.NoMulti ? undefined : groups.get(pattern);
    if (group?.clash && filters & group.clash[0]) return group.clash[1];
    if (group)
      return many({ clients: all.filter((each) => group.includes(each, caller)), name: group.phrase, isPhrase: true });
    for (const filter of this.customFilters) {
      const targets = filter(pattern, caller);
      if (targets) return many(targets);
    }
    // To SourceMod an empty pattern is also part of the empty name of each free slot.
    if (pattern === "") return Refusal.Ambiguous;
    const matches = all.filter(({ name }) => asciiLower(name).includes(asciiLower(pattern)));
    return matches.length > 1 ? Refusal.Ambiguous : matches.length === 0 ? Refusal.None : one(matches[0]);
  }

  private exactly(text: string): Client | undefined {
    const { clients } = this.server;
    const id = text.startsWith("STEAM_") ? `STEAM_${text.slice(6).replaceAll("_", ":")}` : text.replaceAll("_", ":");
    return (
      clients.byUserId(leadingInteger(text)) ??
      clients.all.find(({ bot, steamId, account }) => !bot && (steamId === id || steam3(account) === id)) ??
      clients.all.find(({ name }) => name === text)
    );
  }

  private refusal(caller: Client | undefined, target: Client, filters: number): Refusal | undefined {
    if (!(filters & Filter.Connected) && !target.inGame) return Refusal.NotInGame;
    if (filters & Filter.NoBots && target.bot) return Refusal.NotHuman;
    const checksImmunity = caller !== undefined && !(filters & Filter.NoImmunity);
    if (checksImmunity && !this.server.admins.canTarget(caller.admin, target.admin)) return Refusal.Immune;
    if (filters & Filter.Alive && !target.alive) return Refusal.NotAlive;
    return filters & Filter.Dead && target.alive ? Refusal.NotDead : undefined;
  }
}
