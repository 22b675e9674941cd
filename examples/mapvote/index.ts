// sm_mapvote lets everyone choose among a few of the maps in configs/mapvote.txt.
import { ForceChangeLevel, IsMapValid, plugin } from "typepawn/sourcemod";
import { adminCommand, type Choice, currentMap, loadPhrases, mapTimer, type Phrase } from "typepawn/std";
import { readList, sourceModPath, tellAll, vote } from "typepawn/std";

plugin({ name: "Map vote", description: "Lets the players choose the next map", version: "1.0.0" });

const LIST = "configs/mapvote.txt";
const OFFERED = 5;
const DELAY_SECONDS = 5;

const phrases = loadPhrases<{
  title(): Phrase;
  stay(): Phrase;
  changing(map: string, seconds: number): Phrase;
  staying(): Phrase;
  busy(): Phrase;
  noMaps(file: string): Phrase;
}>("mapvote.phrases");

/** It stops if something else ends the map first. */
const change = mapTimer();

function drawMaps(): string[] {
  const maps = [...new Set(readList(sourceModPath(LIST)))].filter((map) => map !== currentMap() && IsMapValid(map));
  while (maps.length > OFFERED) maps.splice(Math.floor(Math.random() * maps.length), 1);
  return maps;
}

adminCommand("sm_mapvote", { flag: "changemap", description: "Starts a vote on the next map" }, async (admin) => {
  const choices = drawMaps().map((map): Choice<string> => ({ label: map, value: map }));
  if (choices.length === 0) return admin.reply(phrases.noMaps(LIST));

  const { outcome, winner } = await vote(phrases.title(), [...choices, { label: phrases.stay(), value: "" }]);
  if (outcome === "busy") return admin.reply(phrases.busy());
  if (!winner) return tellAll(phrases.staying());

  tellAll(phrases.changing(winner, DELAY_SECONDS));
  change.after(DELAY_SECONDS, () => ForceChangeLevel(winner, "Map vote"));
});
