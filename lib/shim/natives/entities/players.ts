import type { NativeTable } from "../../core/extension.ts";
import type { Vector } from "../../core/native-call.ts";
import type { Server } from "../../core/server.ts";
import { NativeError } from "../../vm/errors.ts";
import { Entities, playerParameter } from "./entities.ts";

/** The engine numbers a name that is taken: `(1)Bill`. */
function freeName(server: Server, wanted: string): string {
  const taken = new Set(server.clients.all.map(({ name }) => name.toLowerCase()));
  let name = wanted;
  for (let copy = 1; taken.has(name.toLowerCase()); copy++) name = `(${copy})${wanted}`;
  return name;
}

export function hasFreeSlot(server: Server): boolean {
  return server.clients.all.length < server.game.maxClients;
}

export const playerNatives: NativeTable = {
  GetClientHealth: (call) => playerParameter(call, 1).number("m_iHealth"),
  GetClientArmor: (call) => playerParameter(call, 1).number("m_ArmorValue"),
  GetClientFrags: (call) => playerParameter(call, 1).number("m_iFrags"),
  GetClientDeaths: (call) => playerParameter(call, 1).number("m_iDeaths"),
  GetClientModel: (call) => void call.setString(2, call.int(3), playerParameter(call, 1).text("m_ModelName")),
  GetClientWeapon: (call) => {
    const weapon = call.server.use(Entities).byHandle(playerParameter(call, 1).number("m_hActiveWeapon"));
    call.setString(2, call.int(3), weapon?.classname ?? "");
  },
  GetClientAbsOrigin: (call) => call.setVector(2, playerParameter(call, 1).origin),
  GetClientAbsAngles: (call) => call.setVector(2, playerParameter(call, 1).get("m_angRotation") as Vector),
  GetClientMins: (call) => call.setVector(2, playerParameter(call, 1).get("m_vecMins") as Vector),
  GetClientMaxs: (call) => call.setVector(2, playerParameter(call, 1).get("m_vecMaxs") as Vector),
  ChangeClientTeam: (call) => call.server.use(Entities).rules.changeTeam(call.clientInGame(1), call.int(2)),
  CreateFakeClient: (call) => {
    const { server } = call;
    if (!server.level.running) throw new NativeError("Cannot create fakeclient when no map is active");
    if (!hasFreeSlot(server)) return 0;
    return server.clients.connect({ name: freeName(server, call.string(1)), bot: true, team: 0 }).index;
  },
};
