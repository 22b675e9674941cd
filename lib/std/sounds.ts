// Samples are paths below the game's sound folder. Using this module makes the plugin need SDKTools.
import {
  EmitSound,
  OnMapStart,
  PrecacheSound,
  SND_NOFLAGS,
  SNDCHAN_AUTO,
  SNDLEVEL_NORMAL,
  SNDPITCH_NORMAL,
  SOUND_FROM_PLAYER,
} from "typepawn/sourcemod";
import type { Player } from "./players/player";
import { humans } from "./players/roster";

/** Plays a precached sample to the listeners, by default to everyone. */
export function playSound(sample: string, listeners: readonly Player[] = humans(), volume: float = 1.0): void {
  const clients: number[] = [];
  for (const player of listeners) if (player.inGame && !player.isBot) clients.push(player.index);
  if (clients.length === 0) return;
  // prettier-ignore
  EmitSound(
    clients, clients.length, sample, SOUND_FROM_PLAYER, SNDCHAN_AUTO, SNDLEVEL_NORMAL, SND_NOFLAGS, volume,
    SNDPITCH_NORMAL, -1, null, null, true, 0.0,
  );
}

/** Precaches samples on every map. Call it once, at the top level. */
export function precacheSounds(samples: readonly string[]): void {
  OnMapStart(() => {
    for (const sample of samples) PrecacheSound(sample);
  });
}
