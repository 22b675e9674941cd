import { AdminFlag } from "../../core/admin.ts";
import type { Client } from "../../core/client.ts";
import type { NativeTable } from "../../core/extension.ts";
import { INVALID_INDEX, type NativeCall } from "../../core/native-call.ts";
import type { Server } from "../../core/server.ts";
import { NativeError } from "../../vm/errors.ts";
import { fitBuffer } from "../../vm/text.ts";

/** The bits of `sm_show_activity`. */
enum Show {
  ToPlayers = 1,
  NamesToPlayers = 2,
  ToAdmins = 4,
  NamesToAdmins = 8,
  NamesToRoot = 16,
}

const MESSAGE_BYTES = 255;

function actorOf(call: NativeCall): Client | undefined {
  const actor = call.server.clients.get(call.int(1));
  if (!actor && call.int(1) !== 0) throw new NativeError(`Client index ${call.int(1)} is invalid`);
  return actor;
}

/** Whether `viewer` hears of an admin's action, and by what name. */
function sourceFor(server: Server, actor: Client | undefined, viewer: Client): { name: string; isShown: boolean } {
  const setting = server.cvars.find("sm_show_activity")?.int ?? 0;
  const { access } = server.clients;
  const isAdmin = access.isGenericAdmin(viewer);
  const nameBits = isAdmin
    ? Show.NamesToAdmins | (viewer.admin?.has(AdminFlag.Root) ? Show.NamesToRoot : 0)
    : Show.NamesToPlayers;
  const isShown = (setting & (nameBits | (isAdmin ? Show.ToAdmins : Show.ToPlayers))) !== 0;
  if (isShown && (setting & nameBits || viewer === actor)) return { name: actor?.name ?? "Console", isShown };
  return { name: !actor || access.isGenericAdmin(actor) ? "ADMIN" : "PLAYER", isShown };
}

/** `alwaysReplies` is `ShowActivity2`'s way: the admin is told in chat, and is left out of the rest. */
function showActivity(call: NativeCall, tag: string, format: number, alwaysReplies: boolean): void {
  const { server } = call;
  const actor = actorOf(call);
  const message = (index: number, source = ""): string =>
    fitBuffer(tag + source + call.formatFor(index, format, MESSAGE_BYTES), MESSAGE_BYTES);
  const isTold = alwaysReplies || !actor || !server.chat.repliesToChat;
  if (actor && alwaysReplies) server.chat.print(actor, message(actor.index));
  else if (isTold) server.emit("console", message(actor?.index ?? 0), actor);

  for (const viewer of server.clients.inGame) {
    const { name, isShown } = sourceFor(server, actor, viewer);
    if (isShown && !(isTold && viewer === actor)) server.chat.print(viewer, message(viewer.index, `${name}: `));
  }
}

export const activityNatives: NativeTable = {
  ShowActivity: (call) => showActivity(call, "[SM] ", 2, false),
  ShowActivityEx: (call) => showActivity(call, call.string(2), 3, false),
  ShowActivity2: (call) => showActivity(call, call.string(2), 3, true),
  FormatActivitySource(call) {
    const complaints = { ...INVALID_INDEX, absent: "Client %d not connected" };
    const viewer = call.client(2, complaints);
    const { name, isShown } = sourceFor(
      call.server,
      call.int(1) === 0 ? undefined : call.client(1, complaints),
      viewer,
    );
    call.setString(3, call.int(4), name);
    return isShown;
  },
};
