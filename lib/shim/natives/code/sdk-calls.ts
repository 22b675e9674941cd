import type { NativeTable } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall, Vector } from "../../core/native-call.ts";
import { cellToFloat, floatToCell, hex } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { Entities } from "../entities/entities.ts";
import { Entity, NO_ENTITY } from "../entities/entity.ts";
import { Allow, decodeEntity } from "../entities/passing.ts";
import { gamedataType, invalidHandle, LOWEST_ADDRESS } from "./addresses.ts";
import { GameCode, type GameValue, type Target } from "./game-code.ts";
import { Gamedata } from "./gamedata.ts";

// prettier-ignore
enum CallType { Static, Entity, Player, GameRules, EntityList, Raw, Server, Engine }
// prettier-ignore
enum Type { Entity, Player, Vector, Angles, Plain, Float, Edict, String, Bool }

const BY_REFERENCE = 3;
const COPY_BACK = 1;
const MAX_PARAMETERS = 32;

interface Parameter {
  readonly type: Type;
  readonly allows: number;
  readonly isCopiedBack: boolean;
}

interface Setup {
  readonly kind: CallType;
  readonly parameters: Parameter[];
  slot?: number;
  address?: number;
  result?: Type;
}

const callType = new HandleType<Setup & { readonly target: Target }>("ValveCall", { invalid: invalidHandle });

class Preparation {
  setup: Setup = { kind: CallType.Static, parameters: [] };
}

const setupOf = ({ server }: NativeCall): Setup => server.use(Preparation).setup;
const isVector = (type: Type | undefined): boolean => type === Type.Vector || type === Type.Angles;

function decode(call: NativeCall, n: number, { type, allows }: Parameter): GameValue {
  if (isVector(type) && call.isNullVector(n)) {
    if (!(allows & Allow.Null)) throw new NativeError("NULL not allowed");
    return undefined;
  }
  if (isVector(type)) return call.vector(n);
  if (type === Type.String) return allows & Allow.Null && call.isNullString(n) ? undefined : call.string(n);
  if (type === Type.Float) return cellToFloat(call.ref(n));
  if (type === Type.Bool) return call.ref(n) !== 0;
  return type === Type.Plain ? call.ref(n) : decodeEntity(call.server, call.ref(n), type === Type.Player, allows);
}

/** The `this` of the call, if it has one, and the number of the parameter after it. */
function self(call: NativeCall, kind: CallType): [GameValue[], number] {
  if (kind === CallType.Static) return [[], 2];
  if (kind === CallType.Entity || kind === CallType.Player) {
    if (call.count < 2) throw new NativeError("Expected 1 parameter for entity pointer; found none");
    return [[decodeEntity(call.server, call.ref(2), kind === CallType.Player, Allow.World)], 3];
  }
  if (kind !== CallType.Raw)
    return [[kind === CallType.GameRules ? call.server.use(Entities).rules.proxy : undefined], 2];
  if (call.count < 2) throw new NativeError("Expected a ThisPtr address, it wasn't found");
  const address = call.ref(2);
  if (address === 0) throw new NativeError("ThisPtr address cannot be null");
  if (address >>> 0 < LOWEST_ADDRESS)
    throw new NativeError(`Invalid ThisPtr address 0x${hex(address)} is pointing to reserved memory.`);
  return [[address], 3];
}

function encode(call: NativeCall, n: number, type: Type | undefined, value: GameValue): number {
  if (type === undefined) return 0;
  if (type === Type.String) {
    const written = call.setString(n, call.ref(n + 1), typeof value === "string" ? value : "");
    return value === undefined ? -1 : written;
  }
  if (isVector(type)) call.setVector(n, (value ?? [0, 0, 0]) as Vector);
  else if (type === Type.Float) return floatToCell(Number(value ?? 0));
  else if (type !== Type.Plain && type !== Type.Bool) return value instanceof Entity ? value.index : NO_ENTITY;
  else return value instanceof Entity ? call.server.use(GameCode).memory.addressOf(value) : Number(value ?? 0);
  return 0;
}

function sdkCall(call: NativeCall): number {
  const { kind, parameters, result, target } = call.handle(1, callType);
  const [leading, resultAt] = self(call, kind);
  const first = resultAt + (result === Type.String ? 2 : Number(isVector(result)));
  const args = parameters.map((parameter, i) => {
    if (first + i > call.count) throw new NativeError(`Expected ${first + i}th parameter, found none`);
    return decode(call, first + i, parameter);
  });
  const value = call.server.use(GameCode).invoke(target, [...leading, ...args]);
  parameters.forEach(({ isCopiedBack, type }, i) => {
    if (isCopiedBack && isVector(type) && args[i]) call.setVector(first + i, args[i] as Vector);
  });
  return encode(call, resultAt, result, value);
}

/** Gives what `SDKConf_Virtual`, `SDKConf_Signature` or `SDKConf_Address` leads to. */
export function findTarget(code: GameCode, gamedata: Gamedata, source: number, name: string): Target | undefined {
  if (source === 0) {
    const slot = code.findOffset(gamedata, name);
    return slot === undefined ? undefined : { slot };
  }
  const address =
    source === 1 ? code.findSignature(gamedata, name) : source === 2 ? code.findAddress(gamedata, name) : 0;
  return address === 0 ? undefined : { address };
}

export const sdkCallNatives: NativeTable = {
  StartPrepSDKCall: (call) => void (call.server.use(Preparation).setup = { kind: call.int(1), parameters: [] }),
  PrepSDKCall_SetVirtual: (call) => void (setupOf(call).slot = call.int(1)),
  PrepSDKCall_SetAddress: (call) => (setupOf(call).address = call.int(1)) !== 0,
  PrepSDKCall_SetSignature: (call) =>
    (setupOf(call).address = call.server.use(GameCode).findPattern(call.string(2))) !== 0,
  PrepSDKCall_SetFromConf(call) {
    const gamedata =
      call.int(1) === 0 ? new Gamedata(call.server, "sdktools.games") : call.handle(1, gamedataType, invalidHandle);
    const target = findTarget(call.server.use(GameCode), gamedata, call.int(2), call.string(3));
    Object.assign(setupOf(call), target);
    return target !== undefined;
  },
  PrepSDKCall_SetReturnInfo: (call) => void (setupOf(call).result = call.int(1)),
  PrepSDKCall_AddParameter(call) {
    const { parameters } = setupOf(call);
    if (parameters.length >= MAX_PARAMETERS) throw new NativeError("Parameter limit for SDK calls reached");
    const allows = call.int(2) === BY_REFERENCE ? call.int(3) & ~Allow.Null : call.int(3);
    parameters.push({ type: call.int(1), allows, isCopiedBack: (call.int(4) & COPY_BACK) !== 0 });
  },
  EndPrepSDKCall(call) {
    const { slot = -1, address = 0, ...setup } = setupOf(call);
    const isVirtual = slot >= 0 && setup.kind !== CallType.Static;
    if (slot >= 0 ? !isVirtual : address === 0) return 0;
    return call.newHandle(callType, {
      ...setup,
      parameters: [...setup.parameters],
      target: isVirtual ? { slot } : { address },
    });
  },
  SDKCall: sdkCall,
};
