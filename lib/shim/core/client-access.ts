import { type Admin, AdminFlag } from "./admin.ts";
import type { Client } from "./client.ts";
import { Action, ExecType } from "./forwards.ts";
import type { Server } from "./server.ts";

/** Which admin each client is, and what that lets it do. */
export class ClientAccess {
  constructor(private readonly server: Server) {}

  setAdmin(client: Client, admin: Admin | undefined, owned = false): void {
    if (client.admin && client.ownsAdmin) this.server.admins.remove(client.admin);
    client.admin = admin;
    client.ownsAdmin = owned;
  }

  /** The client's admin, made for the length of its visit if it has none. */
  ensureAdmin(client: Client): Admin {
    const admin = client.admin ?? this.server.admins.create("");
    if (!client.admin) this.setAdmin(client, admin, true);
    return admin;
  }

  /** Runs once a client is both authorised and in the game. A plugin may put the check off, and finish it itself. */
  admit(client: Client): void {
    if (!client.connected) return;
    const answer = this.server.forwards.fire("OnClientPreAdminCheck", [client.index], ExecType.Event);
    if (answer >= Action.Handled || !client.connected) return;
    this.lookUpAdmin(client);
    this.announceChecked(client);
  }

  announceChecked(client: Client): void {
    if (client.adminChecked) return;
    client.adminChecked = true;
    this.server.forwards.fire("OnClientPostAdminFilter", [client.index]);
    this.server.forwards.fire("OnClientPostAdminCheck", [client.index]);
  }

  lookUpAdmin(client: Client): void {
    if (client.admin) return;
    const { admins, clock, clients, translator } = this.server;
    const knowsPassword = (admin: Admin): boolean => admin.password === client.info.get("_password");
    const named = admins.findByIdentity("name", client.name);
    if (named) {
      if (named.password !== undefined && knowsPassword(named)) return this.setAdmin(client, named);
      clock.after(0.1, () => clients.kickSoon(client, translator.core("Name Reserved", client.index)));
      return;
    }
    const candidates = [admins.findByIdentity("ip", client.ip), admins.findByIdentity("steam", client.steamId)];
    const admin = candidates.find((each) => each && (each.password === undefined || knowsPassword(each)));
    if (admin) this.setAdmin(client, admin);
  }

  /** `client` is undefined for the server's console. */
  mayUse(client: Client | undefined, command: string, flags: number): boolean {
    if (!client || flags === 0) return true;
    return !client.bot && (client.admin?.mayUse(command, flags) ?? false);
  }

  isGenericAdmin(client: Client): boolean {
    return client.admin?.has(AdminFlag.Generic) ?? false;
  }
}
