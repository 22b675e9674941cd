import type { Client } from "../../core/client.ts";
import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Callback } from "../../core/plugin.ts";
import type { Server } from "../../core/server.ts";
import { type CustomFilter, Targeting } from "../../core/targeting.ts";
import { hex } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { arrayType } from "../containers/array-list.ts";
import { Blocks } from "../containers/blocks.ts";
import { flagBit, INVALID_ID } from "./admins.ts";

/** The target patterns that plugins have added. */
class AddedFilters {
  private readonly filters = new Map<CustomFilter, { pattern: string; callback: Callback }>();

  constructor(private readonly server: Server) {}

  add(pattern: string, callback: Callback, name: string, isPhrase: boolean): void {
    const { handles, clients } = this.server;
    const filter: CustomFilter = (typed, caller) => {
      const list = new Blocks(1);
      if (
        typed !== pattern ||
        !handles.lend(arrayType, list, (handle) => callback.call(typed, handle, caller?.index ?? 0))
      )
        return;
      return { clients: list.items.flatMap(([index]) => clients.get(index) ?? []), name, isPhrase };
    };
    this.filters.set(filter, { pattern, callback });
    this.server.use(Targeting).customFilters.add(filter);
  }

  remove(pattern: string, callback: Callback): void {
    for (const [filter, added] of this.filters) {
      if (added.pattern === pattern && added.callback === callback)
        this.server.use(Targeting).customFilters.delete(filter);
    }
  }
}

function listedFlags(call: NativeCall): number {
  let bits = 0;
  for (let n = 2; n <= call.count; n++) bits |= flagBit(call.ref(n));
  return bits;
}

function authorizedInGame(call: NativeCall): Client {
  const client = call.clientInGame(1);
  if (!client.authorized) throw new NativeError(`Client ${client.index} is not authorized`);
  return client;
}

const neededFlags = (call: NativeCall): number =>
  call.server.commands.flagsFor(call.string(2), call.int(3), call.bool(4));

/** What clients may do, and to whom. */
export const accessNatives: NativeTable = {
  GetUserAdmin: (call) => call.client(1).admin?.id ?? INVALID_ID,
  SetUserAdmin(call) {
    const [client, admin] = [call.client(1), call.server.admins.admins.get(call.int(2))];
    if (!admin && call.int(2) !== INVALID_ID) throw new NativeError(`AdminId ${hex(call.int(2))} is invalid`);
    call.server.clients.access.setAdmin(client, admin, call.bool(3));
  },
  GetUserFlagBits: (call) => call.client(1).admin?.flags ?? 0,
  SetUserFlagBits: (call) => void (call.server.clients.access.ensureAdmin(call.client(1)).flags = call.int(2)),
  AddUserFlags: (call) => call.server.clients.access.ensureAdmin(call.client(1)).setFlags(listedFlags(call), true),
  RemoveUserFlags: (call) => call.client(1).admin?.setFlags(listedFlags(call), false),
  CanUserTarget: (call) =>
    call.int(1) === 0 || call.server.admins.canTarget(call.client(1).admin, call.client(2).admin),
  RunAdminCacheChecks(call) {
    const client = authorizedInGame(call);
    const before = client.admin;
    call.server.clients.access.lookUpAdmin(client);
    return client.admin !== before;
  },
  NotifyPostAdminCheck: (call) => call.server.clients.access.announceChecked(authorizedInGame(call)),
  CheckCommandAccess(call) {
    const [client, flags] = [call.server.clients.get(call.int(1)), neededFlags(call)];
    if (!client) return call.int(1) === 0 || flags === 0;
    return call.server.clients.access.mayUse(client, call.string(2), flags);
  },
  CheckAccess: (call) => call.server.admins.admins.get(call.int(1))?.mayUse(call.string(2), neededFlags(call)) ?? false,

  ProcessTargetString(call) {
    const { server } = call;
    const found = server.use(Targeting).find(call.string(1), server.clients.get(call.int(2)), call.int(5));
    call.setRef(8, typeof found !== "number" && found.isPhrase);
    if (typeof found === "number") return found;
    const indices = found.clients.slice(0, Math.max(0, call.int(4))).map(({ index }) => index);
    call.cells(3, indices.length).set(indices);
    call.setString(6, call.int(7), found.name, "byte");
    return indices.length;
  },
  AddMultiTargetFilter: (call) =>
    call.server.use(AddedFilters).add(call.string(1), call.callback(2), call.string(3), call.bool(4)),
  RemoveMultiTargetFilter: (call) => call.server.use(AddedFilters).remove(call.string(1), call.callback(2)),
};
