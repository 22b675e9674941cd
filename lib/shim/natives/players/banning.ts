import type { NativeTable } from "../../core/extension.ts";
import { ExecType } from "../../core/forwards.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Argument } from "../../vm/arguments.ts";
import { NativeError } from "../../vm/errors.ts";
import { fitBuffer } from "../../vm/text.ts";

enum BanFlag {
  Auto = 1,
  Ip = 2,
  AuthId = 4,
  NoKick = 8,
  NoWrite = 16,
}

const IDENTITY_BYTES = 64;

/** On a LAN nobody has a Steam ID to ban. */
const isLan = ({ server }: NativeCall): boolean => server.cvars.find("sv_lan")?.int === 1;

/** Plugins may take a ban over, but only one that names the command it came from. */
function isTakenOver({ server }: NativeCall, forward: string, command: string, args: Argument[]): boolean {
  return command !== "" && server.forwards.fire(forward, args, ExecType.Event) !== 0;
}

function banInEngine({ server }: NativeCall, identity: string, minutes: number, flags: number): void {
  const byIp = flags & BanFlag.Ip;
  server.commandBuffer.append(`${byIp ? "addip" : "banid"} ${minutes} ${identity}`);
  if (minutes === 0 && !(flags & BanFlag.NoWrite)) server.commandBuffer.append(byIp ? "writeip" : "writeid");
}

function identityOf(call: NativeCall, flags: number): string {
  if (!(flags & (BanFlag.Ip | BanFlag.AuthId))) throw new NativeError("No valid ban flags specified");
  return fitBuffer(call.string(1), IDENTITY_BYTES).replaceAll(";", "");
}

export const banningNatives: NativeTable = {
  BanIdentity(call) {
    const [minutes, flags, command] = [call.int(2), call.int(3), call.string(5)];
    const identity = identityOf(call, flags);
    const args = [identity, minutes, flags, call.string(4), command, call.int(6)];
    if (isTakenOver(call, "OnBanIdentity", command, args)) return true;
    if (!(flags & BanFlag.Ip) && isLan(call)) return false;
    banInEngine(call, identity, minutes, flags);
    return true;
  },
  RemoveBan(call) {
    const [flags, command] = [call.int(2), call.string(3)];
    const [identity, kind] = [identityOf(call, flags), flags & BanFlag.Ip ? "ip" : "id"];
    const takenOver = isTakenOver(call, "OnRemoveBan", command, [identity, flags, command, call.int(4)]);
    if (kind === "id" && isLan(call)) return false;
    if (!takenOver) call.server.commandBuffer.append(`remove${kind} ${identity}\nwrite${kind}`);
    return true;
  },
  BanClient(call) {
    const { clients } = call.server;
    const [client, minutes, given, command] = [clients.get(call.int(1)), call.int(2), call.int(3), call.string(6)];
    // SourceMod finds the client by its entity, and one who is still loading has none.
    if (!client?.inGame) throw new NativeError("Client index -1 is invalid");
    if (client.bot) throw new NativeError(`Cannot ban fake client ${client.index}`);
    if (!(given & (BanFlag.Auto | BanFlag.Ip | BanFlag.AuthId)))
      throw new NativeError("No valid ban method flags specified");
    const byIp = given & BanFlag.Auto ? !client.authorized || isLan(call) : (given & BanFlag.Ip) !== 0;
    if (!byIp && !client.authorized) return false;

    const flags = (given & ~(BanFlag.Ip | BanFlag.AuthId)) | (byIp ? BanFlag.Ip : BanFlag.AuthId);
    const args = [client.index, minutes, flags, call.string(4), call.string(5), command, call.int(7)];
    const takenOver = isTakenOver(call, "OnBanClient", command, args);
    if (!(flags & BanFlag.NoKick))
      clients[byIp && !takenOver ? "kick" : "kickSoon"](client, call.string(5) || "Kicked");
    if (!takenOver) banInEngine(call, byIp ? client.ip : client.engineId, minutes, flags);
    return true;
  },
};
