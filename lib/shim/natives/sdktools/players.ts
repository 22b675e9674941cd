import type { NativeTable } from "../../core/extension.ts";
import { INVALID_INDEX, type NativeCall, type Vector } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { baseWeapon } from "../entities/base-classes.ts";
import { Entities, entityParameter, playerParameter } from "../entities/entities.ts";
import { type Entity, NO_ENTITY } from "../entities/entity.ts";
import { passedEntity, passedPlayer } from "../entities/passing.ts";
import { UserCommands } from "../entities/user-commands.ts";
import { Weapons } from "../entities/weapons.ts";
import { RandomStream } from "../maths/random.ts";
import { rayAlong, Space } from "./space.ts";

const EYE_HEIGHT = 64;

export class TeamScores {
  readonly byTeam = new Map<number, number>();
}

function team(call: NativeCall): number {
  const index = call.int(1);
  if (!call.server.use(Entities).rules.teamNames[index]) throw new NativeError(`Team index ${index} is invalid`);
  return index;
}

function eyesOf({ origin: [x, y, z] }: Entity): Vector {
  return [x, y, z + EYE_HEIGHT];
}

function slap(call: NativeCall): void {
  const player = playerParameter(call, 1, { invalid: "Client %d is not valid" });
  const random = call.server.use(RandomStream);
  const sideways = (): number => random.between(50, 229) * (random.between(0, 1) * 2 - 1);
  const [x, y, z] = player.get("m_vecVelocity") as Vector;
  player.set("m_vecVelocity", [x + sideways(), y + sideways(), z + random.between(100, 299)]);
  const health = player.number("m_iHealth") - call.int(2);
  if (call.int(2) !== 0) player.set("m_iHealth", Math.max(health, 1));
  if (call.int(2) !== 0 && health <= 0) call.server.use(Entities).rules.suicide(player);
}

export const playerToolNatives: NativeTable = {
  ForcePlayerSuicide: (call) => call.server.use(Entities).rules.suicide(playerParameter(call, 1)),
  SlapPlayer: slap,
  GivePlayerItem: (call) => call.server.use(Weapons).give(passedPlayer(call), call.string(2))?.index ?? NO_ENTITY,
  GetPlayerWeaponSlot: (call) => call.server.use(Weapons).inSlot(passedPlayer(call), call.int(2))?.index ?? NO_ENTITY,
  RemovePlayerItem: (call) => call.server.use(Weapons).takeAway(passedPlayer(call), passedEntity(call, 2)),
  EquipPlayerWeapon(call) {
    const [player, weapon] = [passedPlayer(call), passedEntity(call, 2)];
    if (!weapon.type.is(baseWeapon)) throw new NativeError(`Equipping a ${weapon.classname} would crash a real server`);
    call.server.use(Weapons).equip(player, weapon);
  },
  // No kind of ammunition has a limit here.
  GivePlayerAmmo(call) {
    const [player, amount, kind] = [passedPlayer(call), call.int(2), call.int(3)];
    if (amount <= 0 || kind < 0 || kind >= player.type.props.get("m_iAmmo")!.length!) return 0;
    player.set("m_iAmmo", player.number("m_iAmmo", kind) + amount, kind);
    return amount;
  },
  SetClientName: (call) => call.server.clients.rename(call.client(1, INVALID_INDEX), call.string(2)),
  SetClientInfo: (call) => void call.client(1, INVALID_INDEX).info.set(call.string(2), call.string(3)),
  SetClientViewEntity: (call) =>
    playerParameter(call, 1, INVALID_INDEX).set("m_hViewEntity", entityParameter(call, 2, "Entity %d is not valid")),
  GetClientAimTarget(call) {
    const player = playerParameter(call, 1, INVALID_INDEX);
    const ray = rayAlong(eyesOf(player), call.server.use(UserCommands).viewOf(player.client!));
    const { entity } = call.server.use(Space).trace(ray, (other) => other !== player);
    return entity?.client || (entity?.index && !call.bool(2)) ? entity.index : NO_ENTITY;
  },
  ReconnectClient: (call) => {
    const { server } = call;
    const client = call.slot(1, INVALID_INDEX);
    if (client) server.clock.nextFrame(() => server.clients.reconnect(client));
  },
  GetClientEyePosition: (call) => call.setVector(2, eyesOf(playerParameter(call, 1, INVALID_INDEX))),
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
