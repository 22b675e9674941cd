import type { NativeTable } from "../../core/extension.ts";
import { INVALID_INDEX, type NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { Entities, playerParameter } from "../entities/entities.ts";
import { UserCommands } from "../entities/user-commands.ts";

const EYE_HEIGHT = 64;

export class TeamScores {
  readonly byTeam = new Map<number, number>();
}

function team(call: NativeCall): number {
  const index = call.int(1);
  if (!call.server.use(Entities).rules.teamNames[index]) throw new NativeError(`Team index ${index} is invalid`);
  return index;
}

export const playerToolNatives: NativeTable = {
  ForcePlayerSuicide: (call) => call.server.use(Entities).rules.suicide(call.clientInGame(1)),
  ReconnectClient: (call) => {
    const { server } = call;
    const client = call.slot(1, INVALID_INDEX);
    if (client) server.clock.nextFrame(() => server.clients.reconnect(client));
  },
  GetClientEyePosition: (call) => {
    const [x, y, z] = playerParameter(call, 1, INVALID_INDEX).origin;
    call.setVector(2, [x, y, z + EYE_HEIGHT]);
  },
  GetClientEyeAngles: (call) => {
    const client = call.clientInGame(1, INVALID_INDEX);
    call.setVector(2, call.server.use(UserCommands).viewOf(client));
    return true;
  },
  GetTeamCount: (call) => call.server.use(Entities).rules.teamNames.length,
  GetTeamName: (call) => void call.setString(2, call.int(3), call.server.use(Entities).rules.teamNames[team(call)]),
  GetTeamScore: (call) => call.server.use(TeamScores).byTeam.get(team(call)) ?? 0,
  SetTeamScore: (call) => void call.server.use(TeamScores).byTeam.set(team(call), call.int(2)),
  GetTeamClientCount: (call) => {
    const index = team(call);
    return call.server.clients.all.filter((client) => client.inGame && client.team === index).length;
  },
};
