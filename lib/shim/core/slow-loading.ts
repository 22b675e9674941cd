import type { Client } from "./client.ts";
import { Random } from "./random.ts";
import type { Server } from "./server.ts";
import type { Steps } from "./travellers.ts";

/** A step comes within a frame or two, about when a query is answered, or long after. */
const LONGEST_WAITS = [0.05, 0.8, 3];

/** Takes clients into the game as real ones come: each at their own pace, and authorised before or after entering. */
export class SlowLoading {
  private readonly random: Random;
  /** A client for each step that is still to come. */
  private readonly waiting: Client[] = [];

  constructor(
    private readonly server: Server,
    seed: number,
  ) {
    this.random = new Random(seed);
  }

  get isDone(): boolean {
    return this.waiting.length === 0;
  }

  isLoading(client: Client): boolean {
    return this.waiting.includes(client);
  }

  /** Schedules the steps that are true. Those of a client who has gone by then come to nothing. */
  begin(client: Client, steps: Steps): void {
    const { clients } = this.server;
    if (steps.connected) {
      return this.soon(client, () => {
        clients.comeBack(client);
        this.begin(client, { ...steps, connected: false });
      });
    }
    const { serial } = client;
    if (steps.authorized) this.soon(client, () => client.serial === serial && clients.authorize(client));
    if (steps.inGame) this.soon(client, () => client.serial === serial && clients.enter(client));
  }

  private soon(client: Client, step: () => void): void {
    const longest = LONGEST_WAITS[this.random.between(0, LONGEST_WAITS.length - 1)];
    this.waiting.push(client);
    this.server.clock.after(this.random.next() * longest, () => {
      this.waiting.splice(this.waiting.indexOf(client), 1);
      step();
    });
  }
}
