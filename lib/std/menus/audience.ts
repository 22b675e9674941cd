import type { Player } from "../players/player";
import { rosterVersion } from "../players/roster";

/** Those who read one language. */
export interface Group {
  readonly reader: Player;
  readonly clients: number[];
  readonly next: Group | undefined;
}

/** Some players by language, sorted again only when the roster has changed. Those who have left are in no group. */
export class Audience {
  private first: Group | undefined = undefined;
  private version = rosterVersion - 1;

  constructor(private readonly players: readonly Player[]) {}

  get firstGroup(): Group | undefined {
    if (this.version !== rosterVersion) this.sort();
    return this.first;
  }

  private sort(): void {
    this.first = undefined;
    for (const player of this.players) {
      if (!player.staying) continue;
      let group: Group | undefined = this.first;
      while (group !== undefined && group.reader.language !== player.language) group = group.next;
      if (group === undefined) this.first = { reader: player, clients: [player.index], next: this.first };
      else group.clients.push(player.index);
    }
    this.version = rosterVersion;
  }
}
