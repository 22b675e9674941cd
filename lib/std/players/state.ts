// State is kept by slot, with its owner beside it: a newcomer starts afresh, and there is nothing to reset by hand.
import type { Player } from "./player";

interface Owned<T> {
  readonly owner: Player;
  value: T;
}

/** A value for each player. It can still be read in `onPlayerLeft`. */
export class PlayerState<T> {
  private slots: (Owned<T> | undefined)[] = [];

  constructor(private readonly initial: () => T) {}

  get(player: Player): T {
    const slot = this.slots[player.index];
    if (slot !== undefined && slot.owner === player) return slot.value;
    const value = this.initial();
    this.set(player, value);
    return value;
  }

  set(player: Player, value: T): void {
    const { index } = player;
    const slot = this.slots[index];
    if (slot !== undefined && slot.owner === player) slot.value = value;
    else if (player.connected) {
      while (this.slots.length <= index) this.slots.push(undefined);
      this.slots[index] = { owner: player, value };
    }
  }

  reset(player: Player): void {
    if (this.slots[player.index]?.owner === player) this.slots[player.index] = undefined;
  }

  /** Resets everyone. */
  clear(): void {
    this.slots = [];
  }
}

/** A mark that each player has or has not. It can still be read in `onPlayerLeft`. */
export class PlayerSet {
  private members: (Player | undefined)[] = [];

  has(player: Player): boolean {
    return this.members[player.index] === player;
  }

  add(player: Player): void {
    if (!player.connected) return;
    while (this.members.length <= player.index) this.members.push(undefined);
    this.members[player.index] = player;
  }

  /** Whether the player had the mark. */
  delete(player: Player): boolean {
    const had = this.has(player);
    if (had) this.members[player.index] = undefined;
    return had;
  }

  clear(): void {
    this.members = [];
  }
}
