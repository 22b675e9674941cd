// The top of the panel that lists by team.
import { joinText, type Phrase, type Text, truncate } from "typepawn/std";
import { serverName, takenSlots, timeOfDay, totalSlots } from "../../common/server-facts";
import { readyUp } from "../phase";
import { phrases } from "../phrases";
import { configName, serverNameCvar } from "../settings";

const NAME_BYTES = 32;
const TIP_SECONDS = 4;

export const tips = [phrases.tipReady(), phrases.tipKeys(), phrases.tipHide(), phrases.tipReturn(), phrases.tipForce()];

let shown: { server: string; config: string; taken: number; total: number; text: Phrase } | undefined;

/** The same phrase for as long as nothing in it has changed. */
export function currentHeading(): Phrase {
  const server = serverName(serverNameCvar.value);
  const config = configName.value;
  const taken = takenSlots();
  const total = totalSlots();
  if (shown?.server === server && shown.config === config && shown.taken === taken && shown.total === total) {
    return shown.text;
  }
  const lines: Text[] = [phrases.panelServer(truncate(server, NAME_BYTES)), phrases.panelSlots(taken, total)];
  if (config !== "") lines.push(phrases.panelConfig(truncate(config, NAME_BYTES)));
  shown = { server, config, taken, total, text: joinText(lines, "\n") };
  return shown.text;
}

/** The time of day, and how long ready-up has lasted. */
export function clockLine(): string {
  const minutes = Math.trunc(readyUp.secondsPassed / 60);
  const seconds = readyUp.secondsPassed % 60;
  return `${timeOfDay()} (${minutes}:${Math.trunc(seconds / 10)}${seconds % 10})`;
}

export function currentTip(): Phrase {
  return tips[Math.trunc(readyUp.secondsPassed / TIP_SECONDS) % tips.length];
}
