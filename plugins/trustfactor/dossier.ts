import { humans, type Player, PlayerState, unixTime } from "typepawn/std";
import { TrustFactors } from "./flags";
import { type Account, accountOf } from "./steam/accounts";

/** A person's rating on this map, from their admin check on. */
export class Dossier {
  readonly opened = unixTime();
  /** Undefined on a LAN, where nobody has a Steam ID. */
  readonly account: Account | undefined;
  isRated = false;
  granted = TrustFactors.UNTRUSTED;
  /** The flags for which a value is known. */
  checked = 0;
  isSaved = false;

  constructor(readonly player: Player) {
    this.account = player.account === 0 ? undefined : accountOf(player.account);
  }
}

const states = new PlayerState<Dossier | undefined>(() => undefined);

export function dossierOf(player: Player): Dossier | undefined {
  return player.connected ? states.get(player) : undefined;
}

export function openDossier(player: Player): void {
  states.set(player, new Dossier(player));
}

export function dossiers(): Dossier[] {
  return humans()
    .map(dossierOf)
    .filter((dossier) => dossier !== undefined);
}
