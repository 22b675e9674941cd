import { humans, listen, players, requireCvar, runAs, type Subscription } from "typepawn/std";

const pausable = requireCvar("sv_pausable");

/** Whether the engine is stopped by our doing. That can outlast a pause that the end of a round has dropped. */
let stopped = false;
let sending = false;

/** The engine takes these commands from a client only, and only while `sv_pausable` is on. */
function send(command: "pause" | "unpause"): boolean {
  const client = humans().at(0) ?? players().at(0);
  if (client === undefined) return false;
  pausable.setQuietly("1");
  sending = true;
  runAs(client, command);
  sending = false;
  pausable.setQuietly("0");
  stopped = command === "pause";
  return true;
}

export function isEngineStopped(): boolean {
  return stopped;
}

/** False if there is no client to do it through. */
export function startEngine(): boolean {
  return !stopped || send("unpause");
}

/** False if there is no client to do it through. */
export function stopEngine(): boolean {
  // The engine's `pause` is a toggle, so it must find the game running.
  return startEngine() && send("pause");
}

/** A new map always starts running. */
export function noteMapEnded(): void {
  stopped = false;
}

/** Keeps clients from unpausing the game themselves. */
export function guardEngine(): Subscription {
  return listen("unpause", () => (sending ? "allow" : "block"));
}
