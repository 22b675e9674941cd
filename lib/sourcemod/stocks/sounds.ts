import { RoundToNearest } from "../floats";
import type { Vector } from "../interop";
import {
  EmitSound,
  SND_NOFLAGS,
  SNDCHAN_AUTO,
  SNDLEVEL_NONE,
  SNDLEVEL_NORMAL,
  SNDPITCH_NORMAL,
  SNDVOL_NORMAL,
  SOUND_FROM_PLAYER,
} from "../sound";
import { clientsInGame } from "./audience";

function sourceFor(client: number, entity: number): number {
  return entity === SOUND_FROM_PLAYER ? client : entity;
}

export function EmitSoundToClient(
  client: number,
  sample: string,
  entity: number = SOUND_FROM_PLAYER,
  channel: number = SNDCHAN_AUTO,
  level: number = SNDLEVEL_NORMAL,
  flags: number = SND_NOFLAGS,
  volume: float = SNDVOL_NORMAL,
  pitch: number = SNDPITCH_NORMAL,
  speakerentity = -1,
  origin: Readonly<Vector> | null = null,
  dir: Readonly<Vector> | null = null,
  updatePos = true,
  soundtime: float = 0.0,
): void {
  const source = sourceFor(client, entity);
  EmitSound(
    [client],
    1,
    sample,
    source,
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
}

export function EmitSoundToAll(
  sample: string,
  entity: number = SOUND_FROM_PLAYER,
  channel: number = SNDCHAN_AUTO,
  level: number = SNDLEVEL_NORMAL,
  flags: number = SND_NOFLAGS,
  volume: float = SNDVOL_NORMAL,
  pitch: number = SNDPITCH_NORMAL,
  speakerentity = -1,
  origin: Readonly<Vector> | null = null,
  dir: Readonly<Vector> | null = null,
  updatePos = true,
  soundtime: float = 0.0,
): void {
  const all = clientsInGame();
  if (all.length === 0) return;
  EmitSound(
    all,
    all.length,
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
}

export function ATTN_TO_SNDLEVEL(attn: float): number {
  return attn > 0 ? RoundToNearest(20 / attn + 50) : SNDLEVEL_NONE;
}
