import { GetRandomInt } from "typepawn/sourcemod";

export const STEP_BLIP = "buttons/blip1.wav";
export const LIVE_BLIP = "buttons/blip2.wav";
export const CHUCKLES: readonly string[] = ["01", "02", "05", "06", "09"].map(
  (take) => `npc/moustachio/strengthattract${take}.wav`,
);

export function randomChuckle(): string {
  return CHUCKLES[GetRandomInt(0, CHUCKLES.length - 1)];
}
