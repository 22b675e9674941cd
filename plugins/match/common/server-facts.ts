// What the ready-up and pause panels say about the server.
import { GetMaxHumanPlayers } from "typepawn/sourcemod";
import { connectedPlayers, findCvar, formatTime, unixTime } from "typepawn/std";

/** The text of the cvar named `source`, or the host name if there is no such cvar. */
export function serverName(source: string): string {
  return (findCvar(source) ?? findCvar("hostname"))?.text ?? "";
}

export function takenSlots(): number {
  return connectedPlayers().reduce((count, player) => (player.isBot ? count : count + 1), 0);
}

export function totalSlots(): number {
  const configured = findCvar("sv_maxplayers")?.int ?? 0;
  return configured > 0 ? configured : GetMaxHumanPlayers();
}

let clock = { minute: 0, text: "" };

/** The date, and the time to the minute. */
export function timeOfDay(): string {
  const minute = Math.trunc(unixTime() / 60);
  if (minute !== clock.minute) clock = { minute, text: formatTime("%Y-%m-%d %H:%M") };
  return clock.text;
}
