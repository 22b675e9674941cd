import type { Event } from "typepawn/sourcemod";
import type { Player } from "../players/player";
import { playerByUserId } from "../players/roster";

const LONGEST_FIELD = 512;

/** A game event. It lasts until the handler returns, so read its fields before any `await`. */
export class GameEvent {
  constructor(private handle: Event | null) {}

  int(key: string): number {
    return this.current().GetInt(key);
  }

  float(key: string): float {
    return this.current().GetFloat(key);
  }

  bool(key: string): boolean {
    return this.current().GetBool(key);
  }

  text(key: string): string {
    const text = { value: "" };
    this.current().GetString(key, text, LONGEST_FIELD);
    return text.value;
  }

  /** The player whose user ID is in that field. */
  player(key = "userid"): Player | undefined {
    return playerByUserId(this.int(key));
  }

  /** In `beforeEvent`: keeps the event from clients, while the server and its plugins still get it. */
  hideFromClients(): void {
    this.current().BroadcastDisabled = true;
  }

  /** @internal */
  expire(): void {
    this.handle = null;
  }

  private current(): Event {
    if (this.handle === null) throw new Error("This event is over. Read its fields before the first await or timer.");
    return this.handle;
  }
}
