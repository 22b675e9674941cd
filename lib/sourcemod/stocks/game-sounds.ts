// Sounds by their names in the game's sound scripts. Each function returns whether there is such a sound.

import { PLATFORM_MAX_PATH } from "../files";
import type { Ref, Size, Vector } from "../interop";
import { EmitAmbientSound, EmitSound, SND_NOFLAGS, SOUND_FROM_PLAYER, SOUND_FROM_WORLD } from "../sound";
import { GetGameSoundParams } from "../sound-effects";
import { clientsInGame } from "./audience";

interface Script {
  sample: string;
  channel: number;
  level: number;
  volume: float;
  pitch: number;
}

function scriptOf(gameSound: string, entity: number): Script | undefined {
  const [channel, level, pitch] = [{ value: 0 }, { value: 0 }, { value: 0 }];
  const volume: Ref<float> = { value: 0.0 };
  const sample = { value: "" };
  if (!GetGameSoundParams(gameSound, channel, level, volume, pitch, sample, PLATFORM_MAX_PATH, entity))
    return undefined;
  return { sample: sample.value, channel: channel.value, level: level.value, volume: volume.value, pitch: pitch.value };
}

export function EmitGameSound(
  clients: readonly number[],
  numClients: Size,
  gameSound: string,
  entity: number = SOUND_FROM_PLAYER,
  flags: number = SND_NOFLAGS,
  speakerentity = -1,
  origin: Readonly<Vector> | null = null,
  dir: Readonly<Vector> | null = null,
  updatePos = true,
  soundtime: float = 0.0,
): boolean {
  const script = scriptOf(gameSound, entity);
  if (!script) return false;
  const { sample, channel, level, volume, pitch } = script;
  EmitSound(
    clients,
    numClients,
    sample,
    entity,
    channel,
    level,
    flags,
    volume,
    pitch,
    speakerentity,
    origin,
    dir,
    updatePos,
    soundtime,
  );
  return true;
}

export function EmitAmbientGameSound(
  gameSound: string,
  pos: Readonly<Vector>,
  entity: number = SOUND_FROM_WORLD,
  flags: number = SND_NOFLAGS,
  delay: float = 0.0,
): boolean {
  const script = scriptOf(gameSound, entity);
  if (script) EmitAmbientSound(script.sample, pos, entity, script.level, flags, script.volume, script.pitch, delay);
  return script !== undefined;
}

export function EmitGameSoundToClient(
  client: number,
  gameSound: string,
  entity: number = SOUND_FROM_PLAYER,
  flags: number = SND_NOFLAGS,
  speakerentity = -1,
  origin: Readonly<Vector> | null = null,
  dir: Readonly<Vector> | null = null,
  updatePos = true,
  soundtime: float = 0.0,
): boolean {
  const source = entity === SOUND_FROM_PLAYER ? client : entity;
  return EmitGameSound([client], 1, gameSound, source, flags, speakerentity, origin, dir, updatePos, soundtime);
}

/** False too if nobody is in the game. */
export function EmitGameSoundToAll(
  gameSound: string,
  entity: number = SOUND_FROM_PLAYER,
  flags: number = SND_NOFLAGS,
  speakerentity = -1,
  origin: Readonly<Vector> | null = null,
  dir: Readonly<Vector> | null = null,
  updatePos = true,
  soundtime: float = 0.0,
): boolean {
  const all = clientsInGame();
  return (
    all.length > 0 &&
    EmitGameSound(all, all.length, gameSound, entity, flags, speakerentity, origin, dir, updatePos, soundtime)
  );
}
