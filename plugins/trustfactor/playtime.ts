import { areCookiesLoaded, intCookie, type Player } from "typepawn/std";

const minutes = intCookie("TrustPlayTime", 0, { description: "Minutes played, for TrustFactor", access: "private" });

/** Undefined until the player's cookies have loaded. */
export function minutesOf(player: Player): number | undefined {
  return areCookiesLoaded(player) ? minutes.get(player) : undefined;
}

/** Before the stored time is known, a write would replace it. */
export function countMinute(player: Player): void {
  const played = minutesOf(player);
  if (played !== undefined) minutes.set(player, played + 1);
}
