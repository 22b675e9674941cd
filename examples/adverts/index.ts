// Shows the lines of configs/adverts.txt in turn, such as: {green}Welcome{default} to {map}, {name}!
import { OnMapStart, plugin } from "typepawn/sourcemod";
import { currentMap, cvarConfig, humans, intCvar, readList, sourceModPath, Timer, withColours } from "typepawn/std";

plugin({ name: "Adverts", description: "Shows the owner's messages in turn", version: "1.0.0" });

const interval = intCvar("sm_adverts_interval", 120, { description: "Seconds between adverts", min: 5 });
cvarConfig();

const timer = new Timer();
let adverts: string[] = [];
let turn = 0;

function showNext(): void {
  if (adverts.length === 0 || humans().length === 0) return;
  const advert = adverts[turn++ % adverts.length];
  // The owner's tags are colours. Tags in a player's name stay text.
  for (const player of humans()) player.tell(withColours(advert, { map: currentMap(), name: player.name }));
}

OnMapStart(() => {
  adverts = readList(sourceModPath("configs/adverts.txt"));
});

timer.every(interval.value, showNext);
interval.onChange(() => timer.every(interval.value, showNext));
