import { remember } from "../../../support/remember.ts";
import type { Client } from "../../core/client.ts";
import type { NativeTable } from "../../core/extension.ts";
import { CallbackList } from "../../core/forwards.ts";
import type { NativeCall, Vector } from "../../core/native-call.ts";
import type { Server } from "../../core/server.ts";
import { cellToFloat, floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";
import { Entities, entityParameter } from "../entities/entities.ts";
import { NO_ENTITY } from "../entities/entity.ts";
import { audience } from "./sound.ts";

const BEAM = `m_nModelIndex m_nHaloIndex m_nStartFrame m_nFrameRate m_fLife m_fWidth m_fEndWidth m_nFadeLength
  m_fAmplitude m_nSpeed r g b a m_nFlags`;
const ORIGIN_PARTS = "m_vecOrigin[0] m_vecOrigin[1] m_vecOrigin[2]";
const BLAST = `${ORIGIN_PARTS} m_nModelIndex m_fScale m_nFrameRate m_nFlags m_vecNormal m_chMaterialType m_nRadius m_nMagnitude`;

/** The props of those that every game has. */
const common: Readonly<Record<string, string>> = {
  BeamPoints: `${BEAM} m_vecStartPoint m_vecEndPoint`,
  BeamEntPoint: `${BEAM} m_nStartEntity m_nEndEntity m_vecStartPoint m_vecEndPoint`,
  BeamEnts: `${BEAM} m_nStartEntity m_nEndEntity`,
  BeamLaser: `${BEAM} m_nStartEntity m_nEndEntity`,
  BeamRing: `${BEAM} m_nStartEntity m_nEndEntity`,
  BeamRingPoint: `${BEAM} m_vecCenter m_flStartRadius m_flEndRadius`,
  BeamFollow: `${BEAM} m_iEntIndex`,
  Sparks: `${ORIGIN_PARTS} m_nMagnitude m_nTrailLength m_vecDir`,
  Smoke: "m_vecOrigin m_nModelIndex m_fScale m_nFrameRate",
  Dust: `${ORIGIN_PARTS} m_flSize m_flSpeed m_vecDirection`,
  MuzzleFlash: "m_vecOrigin m_vecAngles m_flScale m_nType",
  "Metal Sparks": "m_vecPos m_vecDir",
  "Energy Splash": "m_vecPos m_vecDir m_bExplosive",
  "Armor Ricochet": "m_vecPos m_vecDir",
  GlowSprite: "m_vecOrigin m_nModelIndex m_fScale m_fLife m_nBrightness",
  Explosion: BLAST,
  "Blood Sprite": "m_vecOrigin m_vecDirection r g b a m_nSprayModel m_nDropModel m_nSize",
  "Dynamic Light": "m_vecOrigin r g b exponent m_fRadius m_fTime m_fDecay",
  "World Decal": "m_vecOrigin m_nIndex",
  "Entity Decal": "m_vecOrigin m_vecStart m_nEntity m_nHitbox m_nIndex",
  "Player Decal": "m_vecOrigin m_nEntity m_nPlayer",
  physicsprop:
    "m_vecOrigin m_angRotation[0] m_angRotation[1] m_angRotation[2] m_vecVelocity m_nModelIndex m_nSkin m_nFlags m_nEffects",
  EffectDispatch: `m_vOrigin.x m_vOrigin.y m_vOrigin.z m_vStart.x m_vStart.y m_vStart.z m_vAngles m_vNormal m_fFlags
    m_flMagnitude m_flScale m_nAttachmentIndex m_nSurfaceProp m_iEffectName m_nMaterial m_nDamageType m_nHitBox entindex
    m_nColor m_flRadius`,
};

export type EffectValue = number | number[];

/** The game has one of each kind, so a value stays until it is written again. */
interface TempEntity {
  readonly name: string;
  readonly props: readonly string[];
  readonly values: Record<string, EffectValue>;
}

/** Effects that only clients act out: beams, sparks, decals. */
export class TempEntities {
  current: TempEntity | undefined;
  private readonly kinds = new Map<string, TempEntity>();
  private readonly hooks = new Map<string, CallbackList>();

  constructor(private readonly server: Server) {
    this.declare(common);
  }

  /** Adds kinds, each with the names of its props. */
  declare(kinds: Readonly<Record<string, string>>): void {
    for (const [name, props] of Object.entries(kinds))
      this.kinds.set(name, { name, props: props.split(/\s+/), values: {} });
  }

  find(name: string): TempEntity {
    const kind = this.kinds.get(name);
    if (!kind) throw new NativeError(`Invalid TempEntity name: "${name}"`);
    return kind;
  }

  hooksOf(name: string): CallbackList {
    return remember(this.hooks, name, () => new CallbackList());
  }

  /** As the game sends one. False if a plugin blocked it. */
  send(name: string, values: Record<string, EffectValue>, to = this.server.clients.inGame, delay = 0): boolean {
    const [kind, outer] = [this.find(name), this.current];
    Object.assign(kind.values, values);
    this.current = kind;
    const clients = { copyOf: Int32Array.from(to, ({ index }: Client) => index) };
    const isBlocked = this.hooksOf(name).all.some((hook) => hook.call(name, clients, to.length, floatToCell(delay)));
    this.current = outer;
    if (!isBlocked) for (const client of to) this.server.emit("effect", name, client, { ...kind.values });
    return !isBlocked;
  }
}

function current({ server }: NativeCall): TempEntity {
  const kind = server.use(TempEntities).current;
  if (!kind) throw new NativeError("No TempEntity call is in progress");
  return kind;
}

function propName(call: NativeCall): string {
  if (current(call).props.includes(call.string(1))) return call.string(1);
  throw new NativeError(`Temp entity property "${call.string(1)}" not found`);
}

const read = (call: NativeCall): EffectValue | undefined => current(call).values[propName(call)];
const readNumber = (call: NativeCall): number => [read(call) ?? 0].flat()[0];
const write = (call: NativeCall, value: EffectValue): void => void (current(call).values[propName(call)] = value);

/** Some vectors are sent as three props, and plugins reach all three through the first. */
function partsOf(call: NativeCall): string[] | undefined {
  const [{ props }, name] = [current(call), propName(call)];
  return /(\[0\]|\.x)$/.test(name) ? props.slice(props.indexOf(name)).slice(0, 3) : undefined;
}

function writeVector(call: NativeCall, vector: number[]): void {
  const parts = partsOf(call);
  if (parts) parts.forEach((part, i) => (current(call).values[part] = vector[i]));
  else write(call, vector);
}

function readVector(call: NativeCall): Vector {
  const own = partsOf(call)?.map((part) => current(call).values[part] ?? 0) ?? read(call) ?? 0;
  return [own, 0, 0].flat(2).slice(0, 3) as Vector;
}

export const tempEntityNatives: NativeTable = withAliases({
  TE_Start(call) {
    const effects = call.server.use(TempEntities);
    effects.current = undefined;
    effects.current = effects.find(call.string(1));
  },
  TE_IsValidProp: (call) => current(call).props.includes(call.string(1)),
  TE_WriteNum: (call) => write(call, call.int(2)),
  TE_ReadNum: readNumber,
  TE_WriteFloat: (call) => write(call, call.float(2)),
  TE_ReadFloat: (call) => floatToCell(readNumber(call)),
  TE_WriteEnt: (call) => write(call, call.int(2) === NO_ENTITY ? NO_ENTITY : entityParameter(call, 2).handle),
  TE_ReadEnt: (call) => call.server.use(Entities).byHandle(readNumber(call))?.index ?? NO_ENTITY,
  "TE_WriteVector TE_WriteAngles": (call) => writeVector(call, call.vector(2)),
  TE_ReadVector: (call) => call.setVector(2, readVector(call)),
  TE_WriteFloatArray: (call) => writeVector(call, Array.from(call.cells(2, call.int(3)), cellToFloat)),
  TE_Send(call) {
    const effects = call.server.use(TempEntities);
    effects.send(current(call).name, {}, audience(call, 1), call.float(3));
    effects.current = undefined;
  },
  AddTempEntHook(call) {
    const [effects, callback] = [call.server.use(TempEntities), call.callback(2)];
    effects.hooksOf(effects.find(call.string(1)).name).add(callback);
  },
  RemoveTempEntHook(call) {
    const wasHooked = call.server.use(TempEntities).hooksOf(call.string(1)).remove(call.callback(2));
    if (!wasHooked) throw new NativeError("Invalid hooked TempEntity name or function");
  },
});
