import { Admin, Group, Overrides, ROOT } from "./admin.ts";
import type { Server } from "./server.ts";
import { accountOf } from "./steam-id.ts";

export enum CachePart {
  Overrides = 0,
  Groups = 1,
  Admins = 2,
}

function identityKey(method: string, identity: string): string | undefined {
  if (method !== "steam" || identity === "BOT") return identity || undefined;
  if (/^STEAM_..[^_].{2}/.test(identity)) return identity.slice(8);
  const account = accountOf(identity);
  return account === undefined ? undefined : `${account % 2}:${Math.floor(account / 2)}`;
}

export class AdminCache {
  readonly admins = new Map<number, Admin>();
  readonly groups = new Map<number, Group>();
  overrides = new Overrides();
  private readonly identities = new Map(["steam", "name", "ip"].map((method) => [method, new Map<string, Admin>()]));
  /** Stands in for `admins_simple.ini`: each entry is added again whenever the cache is rebuilt. */
  private readonly listed: (() => void)[] = [];
  private nextId = 0;

  constructor(private readonly server: Server) {}

  create(name: string): Admin {
    const admin = new Admin(this.nextId++, name);
    this.admins.set(admin.id, admin);
    return admin;
  }

  createGroup(name: string): Group | undefined {
    if (this.findGroup(name)) return undefined;
    const group = new Group(this.nextId++, name);
    this.groups.set(group.id, group);
    return group;
  }

  findGroup(name: string): Group | undefined {
    return [...this.groups.values()].find((group) => group.name === name);
  }

  addMethod(method: string): void {
    if (!this.identities.has(method)) this.identities.set(method, new Map());
  }

  bind(admin: Admin, method: string, identity: string): boolean {
    const [known, key] = [this.identities.get(method), identityKey(method, identity)];
    if (!known || key === undefined || known.has(key)) return false;
    known.set(key, admin);
    return true;
  }

  findByIdentity(method: string, identity: string): Admin | undefined {
    return this.identities.get(method)?.get(identityKey(method, identity) ?? "");
  }

  remove(admin: Admin): void {
    this.admins.delete(admin.id);
    for (const client of this.server.clients.all) if (client.admin === admin) client.admin = undefined;
    for (const known of this.identities.values()) {
      for (const [key, bound] of known) if (bound === admin) known.delete(key);
    }
  }

  addFlatFileAdmin(name: string, steamId: string, flags: number, immunity: number): void {
    const add = (): void => {
      const admin = this.findByIdentity("steam", steamId) ?? this.create(name);
      this.bind(admin, "steam", steamId);
      admin.setFlags(flags, true);
      admin.immunity = Math.max(admin.immunity, immunity);
    };
    this.listed.push(add);
    add();
  }

  /** Empties a part of the cache; emptying the groups empties the admins too. */
  dump(part: CachePart, rebuild: boolean): void {
    const { forwards, clients } = this.server;
    if (part === CachePart.Overrides) this.overrides = new Overrides();
    else {
      if (part === CachePart.Groups) this.groups.clear();
      this.admins.clear();
      for (const known of this.identities.values()) known.clear();
      for (const client of clients.all) client.admin = undefined;
    }
    if (rebuild && part === CachePart.Admins) this.listed.forEach((add) => add());
    if (rebuild) forwards.fire("OnRebuildAdminCache", [part]);
    if (part === CachePart.Groups) this.dump(CachePart.Admins, rebuild);
    if (!rebuild || part !== CachePart.Admins) return;
    for (const client of clients.inGame) if (client.authorized) clients.access.lookUpAdmin(client);
  }

  canTarget(admin: Admin | undefined, target: Admin | undefined): boolean {
    if (!admin) return false;
    if (!target || admin === target || admin.flags & ROOT) return true;
    const mode = this.server.cvars.find("sm_immunity_mode")?.int;
    const [own, theirs] = [admin.immunity >>> 0, target.immunity >>> 0];
    if (mode === 3 && own === 0 && theirs === 0) return true;
    if (mode === 1 ? theirs > own : (mode === 2 || mode === 3) && theirs >= own) return false;
    return !target.groups.some(({ immuneFrom }) => immuneFrom.some((group) => admin.groups.includes(group)));
  }
}
