import type { Player } from "./player";

/** Reads a leaving player's Steam ID and address while the game knows them, in a plugin that ever asks for either. */
export let keepIdentity: ((player: Player) => void) | undefined;

export function setIdentityKeeper(keeper: (player: Player) => void): void {
  keepIdentity = keeper;
}
