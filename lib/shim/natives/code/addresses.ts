import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { hex } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";
import { Entities, entityParameter } from "../entities/entities.ts";
import { NO_ENTITY } from "../entities/entity.ts";
import { GameCode } from "./game-code.ts";
import { Gamedata } from "./gamedata.ts";
import { GameMemory } from "./memory.ts";

export const LOWEST_ADDRESS = 0x1_0000;
const NUMBER_SIZES = [1, 2, 4];

export const gamedataType = new HandleType<Gamedata>("GameConfigs", {
  invalid: (handle, error) => `Invalid game config handle ${handle} (error ${error})`,
});

export const invalidHandle = (handle: string, error: number): string => `Invalid Handle ${handle} (error ${error})`;

const codeOf = ({ server }: NativeCall): GameCode => server.use(GameCode);
const memoryOf = ({ server }: NativeCall): GameMemory => server.use(GameMemory);

function address(call: NativeCall): number {
  const given = call.int(1);
  if (given === 0) throw new NativeError("Address cannot be null");
  if (given >>> 0 < LOWEST_ADDRESS)
    throw new NativeError(`Invalid address 0x${hex(given)} is pointing to reserved memory.`);
  return given;
}

function numberSize(call: NativeCall, n: number): number {
  if (!(call.int(n) in NUMBER_SIZES)) throw new NativeError(`Invalid number types ${call.int(n)}`);
  return NUMBER_SIZES[call.int(n)];
}

export const addressNatives = withAliases({
  "LoadGameConfigFile GameData.GameData": (call) =>
    call.newHandle(gamedataType, new Gamedata(call.server, call.string(1))),
  "GameConfGetOffset GameData.GetOffset": (call) =>
    codeOf(call).findOffset(call.handle(1, gamedataType), call.string(2)) ?? -1,
  "GameConfGetAddress GameData.GetAddress": (call) =>
    codeOf(call).findAddress(call.handle(1, gamedataType), call.string(2)),
  "GameData.GetMemSig": (call) => codeOf(call).findSignature(call.handle(1, gamedataType), call.string(2)),
  "GameConfGetKeyValue GameData.GetKeyValue"(call) {
    const value = call.handle(1, gamedataType).key(call.string(2));
    if (value !== undefined) call.setString(3, call.int(4), value);
    return value !== undefined;
  },

  LoadFromAddress: (call) => memoryOf(call).load(address(call), numberSize(call, 2)),
  StoreToAddress: (call) => memoryOf(call).store(address(call), call.int(2), numberSize(call, 3)),
  GetEntityAddress: (call) => memoryOf(call).addressOf(entityParameter(call, 1)),
  LoadEntityFromHandleAddress: (call) =>
    call.server.use(Entities).byHandle(memoryOf(call).load(address(call)))?.index ?? NO_ENTITY,
  StoreEntityToHandleAddress: (call) =>
    memoryOf(call).store(address(call), call.int(2) === NO_ENTITY ? NO_ENTITY : entityParameter(call, 2).handle),
});
