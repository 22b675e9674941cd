// The easter egg.
import { GetRandomInt } from "typepawn/sourcemod";
import { humans, type Phrase, type Player, PlayerState, Timer } from "typepawn/std";
import { phrases } from "./phrases";
import { playChuckle } from "./sounds";

const COOLDOWN_SECONDS = 5;

const cooldowns = new PlayerState(() => new Timer());

function randomCry(name: string): Phrase {
  const cries = [phrases.cryBonesaw(name), phrases.cryPan(name), phrases.cryGnome(name)];
  return cries[GetRandomInt(0, cries.length - 1)];
}

export function battleCry(player: Player): void {
  const cooldown = cooldowns.get(player);
  if (cooldown.running) return;
  cooldown.after(COOLDOWN_SECONDS, () => {});
  const cry = randomCry(player.name);
  for (const listener of humans()) listener.centerText(cry);
  playChuckle([player]);
}
