import type { TrustFactors } from "./flags";

/**
 * Called when a player has been rated: after the admin check on each map, and after sm_reload_playertrust.
 * Bots are never rated.
 * @broadcast
 */
export declare function OnClientTrustFactorLoaded(client: number, factors: TrustFactors): void;

/**
 * Called when a rated player's flags change: by play time, admin rights, a setting or an answer that came late.
 * @broadcast
 */
export declare function OnClientTrustFactorChanged(
  client: number,
  oldFactors: TrustFactors,
  newFactors: TrustFactors,
): void;
