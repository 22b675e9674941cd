import type { Client } from "../../core/client.ts";
import type { NativeTable } from "../../core/extension.ts";
import { INVALID_INDEX, type NativeCall } from "../../core/native-call.ts";
import { steam3, steam64 } from "../../core/steam-id.ts";
import { floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";

enum AuthIdType {
  Engine = 0,
  Steam2 = 1,
  Steam3 = 2,
  SteamId64 = 3,
}

const REASON_BYTES = 256;

function authId(client: Client, type: AuthIdType, validate: boolean): string | undefined {
  if (client.bot) return type === AuthIdType.SteamId64 ? undefined : "BOT";
  if (validate && !client.authorized) return undefined;
  if (type === AuthIdType.SteamId64) return steam64(client.account);
  if (type === AuthIdType.Engine) return client.engineId;
  return type === AuthIdType.Steam3 ? steam3(client.account) : client.steamId;
}

/** The buffer is parameter `n`; its size and whether to validate follow it. */
function writeAuthId(call: NativeCall, type: AuthIdType, n: number): boolean {
  const id = authId(call.client(1), type, call.bool(n + 2, true));
  call.setString(n, call.int(n + 1), id ?? "STEAM_ID_STOP_IGNORING_RETVALS", "byte");
  return id !== undefined;
}

function human(call: NativeCall): Client {
  const client = call.client(1);
  if (client.bot) throw new NativeError(`Client ${client.index} is a bot`);
  return client;
}

export const clientNatives: NativeTable = {
  GetMaxClients: ({ server }) => server.game.maxClients,
  GetMaxHumanPlayers: ({ server }) => server.game.maxClients,
  GetClientCount: (call) => (call.bool(1) ? call.server.clients.inGame : call.server.clients.all).length,
  IsClientConnected: (call) => call.slot(1) !== undefined,
  IsClientInGame: (call) => call.slot(1)?.inGame ?? false,
  IsClientAuthorized: (call) => call.slot(1)?.authorized ?? false,
  IsClientInKickQueue: (call) => call.client(1, { absent: "Client %d is not in game" }).beingKicked,
  IsFakeClient: (call) => call.client(1).bot,
  // The shim has neither SourceTV nor Replay, and no connection ever falters.
  IsClientSourceTV: (call) => void call.client(1),
  IsClientReplay: (call) => void call.client(1),
  IsClientTimingOut: (call) => void human(call),
  IsClientObserver: (call) => call.clientInGame(1).team === 1,
  IsPlayerAlive: (call) => call.clientInGame(1, INVALID_INDEX).alive,
  GetClientTeam: (call) => call.clientInGame(1).team,
  GetClientTime: (call) => floatToCell(call.server.clock.now - human(call).arrivedAt),
  GetClientDataRate: (call) => Number(human(call).info.get("rate") ?? 30_000),
  GetClientLatency: (call) => floatToCell(human(call).latency),
  GetClientAvgLatency: (call) => floatToCell(human(call).latency),
  GetClientAvgLoss: (call) => void human(call),
  GetClientAvgChoke: (call) => void human(call),

  GetClientName(call) {
    call.setString(
      2,
      call.int(3),
      call.int(1) === 0 ? (call.server.cvars.find("hostname")?.string ?? "") : call.client(1).name,
    );
    return true;
  },
  GetClientIP(call) {
    const { ip, address } = call.client(1);
    call.setString(2, call.int(3), call.bool(4) ? ip : address);
    return true;
  },
  GetClientInfo(call) {
    const [client, key] = [call.client(1), call.string(2)];
    call.setString(3, call.int(4), client.info.get(key) ?? (key === "name" ? client.name : ""));
    return true;
  },
  SetFakeClientConVar: (call) => void call.client(1).info.set(call.string(2), call.string(3)),
  GetClientAuthId: (call) => writeAuthId(call, call.int(2), 3),
  GetClientAuthString: (call) => writeAuthId(call, AuthIdType.Steam2, 2),
  GetSteamAccountID(call) {
    const { authorized, account } = call.client(1);
    return authorized || !call.bool(2) ? account : 0;
  },
  GetClientUserId: (call) => call.client(1).userId,
  GetClientOfUserId: (call) => call.server.clients.byUserId(call.int(1))?.index ?? 0,
  GetClientSerial: (call) => call.slot(1)?.serial ?? -1,
  GetClientFromSerial(call) {
    const client = call.server.clients.get(call.int(1) & 0xff);
    return client?.serial === call.int(1) ? client.index : 0;
  },

  KickClient(call) {
    const client = call.client(1);
    if (!client.beingKicked) call.server.clients.kickSoon(client, call.formatFor(client.index, 2, REASON_BYTES));
  },
  KickClientEx: (call) => call.server.clients.kick(call.client(1), call.formatFor(call.int(1), 2, REASON_BYTES)),
};
