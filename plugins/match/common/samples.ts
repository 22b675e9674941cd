import { GetRandomInt } from "typepawn/sourcemod";

export const STEP_BLIP = "buttons/blip1.wav";
export const LIVE_BLIP = "buttons/blip2.wav";
export const CHUCKLES: readonly string[] = [
  "npc/moustachio/strengthattract01.wav",
  "npc/moustachio/strengthattract02.wav",
  "npc/moustachio/strengthattract05.wav",
  "npc/moustachio/strengthattract06.wav",
  "npc/moustachio/strengthattract09.wav",
];

export function randomChuckle(): string {
  return CHUCKLES[GetRandomInt(0, CHUCKLES.length - 1)];
}
