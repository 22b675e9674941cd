import { playerAt } from "typepawn/std";
import { type Dossier, dossierOf } from "./dossier";
import { factors } from "./factors";
import { countOf, type TrustFactors } from "./flags";

function ratedAt(client: number): Dossier | undefined {
  const player = playerAt(client);
  const dossier = player === undefined ? undefined : dossierOf(player);
  return dossier?.isRated ? dossier : undefined;
}

function requireRated(client: number): Dossier {
  const dossier = ratedAt(client);
  if (dossier === undefined) throw new Error(`Client ${client} is not a player whose trust factors have loaded`);
  return dossier;
}

/**
 * Whether a player has been rated. It is false for a bot, an empty slot and an invalid index.
 * @native
 */
export function IsClientTrustFactorLoaded(client: number): boolean {
  return ratedAt(client) !== undefined;
}

/**
 * A player's flags. An error unless IsClientTrustFactorLoaded.
 * @native
 */
export function GetClientTrustFactors(client: number): TrustFactors {
  return requireRated(client).granted;
}

/**
 * How many flags a player has, from 0 to 13. An error unless IsClientTrustFactorLoaded.
 * @native
 */
export function GetClientTrustLevel(client: number): number {
  return countOf(requireRated(client).granted);
}

/**
 * What one flag was judged by: minutes, hours, a level, a count, or 1 for yes. For v and e, 1 means banned.
 * It is 0 if nothing is known. An error unless IsClientTrustFactorLoaded, and for anything but one flag.
 * @native
 */
export function GetClientTrustFactorValue(client: number, factor: TrustFactors): number {
  const dossier = requireRated(client);
  const wanted = factors.find(({ flag }) => flag === factor);
  if (wanted === undefined) throw new Error(`${factor} is not exactly one trust factor`);
  return wanted.value(dossier) ?? 0;
}
