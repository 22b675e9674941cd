import { playSound, precacheSounds } from "typepawn/std";
import { readyBlips } from "../common/countdown-cvars";
import { CHUCKLES, LIVE_BLIP, randomChuckle, STEP_BLIP } from "../common/samples";
import { readySounds, rules } from "./settings";

precacheSounds([STEP_BLIP, LIVE_BLIP, ...CHUCKLES]);

export function playStepSound(): void {
  if (rules().sounds && readySounds.value) playSound(STEP_BLIP);
}

export function playResumeSounds(): void {
  if (!rules().sounds) return;
  if (readySounds.value) playSound(randomChuckle());
  if (readyBlips.value) playSound(LIVE_BLIP);
}
