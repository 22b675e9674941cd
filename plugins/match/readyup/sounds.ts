import { FileExists, OnConfigsExecuted, OnMapStart, PrecacheSound } from "typepawn/sourcemod";
import { humans, type Player, playSound, precacheSounds, textCvar } from "typepawn/std";
import { readyBlips } from "../common/countdown-cvars";
import { CHUCKLES, LIVE_BLIP, randomChuckle, STEP_BLIP } from "../common/samples";
import { rules } from "./rules";
import { chuckle, soundsEnabled } from "./settings";

/** A sound that a cvar names. It is read as a map starts, and a missing file gives the default. */
function configuredSound(cvarName: string, standard: string, occasion: string): { sample: string } {
  const cvar = textCvar(cvarName, standard, { description: `The sound, below sound/, ${occasion}` });
  const sound = { sample: standard };
  const load = (): void => {
    const chosen = cvar.value;
    sound.sample = chosen !== "" && FileExists(`sound/${chosen}`, true) ? chosen : standard;
    PrecacheSound(sound.sample);
  };
  OnMapStart(load);
  OnConfigsExecuted(load);
  return sound;
}

const notify = configuredSound("l4d_ready_notify_sound", "buttons/button14.wav", "when your mark changes");
const step = configuredSound("l4d_ready_countdown_sound", "weapons/hegrenade/beep.wav", "of a countdown step");
const live = configuredSound("l4d_ready_live_sound", "ui/survival_medal.wav", "when the round goes live");
const autoStart = configuredSound("l4d_ready_autostart_sound", "ui/buttonrollover.wav", "of an auto-start step");

precacheSounds([STEP_BLIP, LIVE_BLIP, ...CHUCKLES]);

function play(sample: string, listeners: readonly Player[], volume: float): void {
  if (soundsEnabled.value) playSound(sample, listeners, volume);
}

export function playMarkSound(player: Player): void {
  play(notify.sample, [player], 1.0);
}

export function playStepSound(): void {
  if (rules().sounds === "configured") play(step.sample, humans(), 0.5);
  else if (readyBlips.value) play(STEP_BLIP, humans(), 0.5);
}

export function playAutoStartSound(): void {
  play(autoStart.sample, humans(), 0.7);
}

export function playChuckle(listeners: readonly Player[]): void {
  play(randomChuckle(), listeners, 0.5);
}

export function playLiveSound(): void {
  if (chuckle.bool) playChuckle(humans());
  else play(rules().sounds === "configured" ? live.sample : LIVE_BLIP, humans(), 0.5);
}
