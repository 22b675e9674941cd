import type { Client } from "./client.ts";
import type { Clients } from "./clients.ts";

/** The steps into the game. Connecting comes first; the other two come in either order. */
export interface Steps {
  readonly connected?: boolean;
  readonly authorized?: boolean;
  readonly inGame?: boolean;
}

/** The players who are between two maps. They keep their slots and user ids, but to plugins they are gone. */
export class Travellers {
  /** False leaves that step to the test, for everyone, at the next change of map. */
  steps: Steps = {};
  /** How far each had come on the last map, which is as far as they come by themselves on the next. */
  private readonly reached = new Map<Client, Steps>();

  constructor(private readonly clients: Clients) {}

  has(client: Client): boolean {
    return this.reached.has(client);
  }

  holdsSlot(index: number): boolean {
    return [...this.reached.keys()].some((client) => client.index === index);
  }

  add(client: Client): void {
    const isOnTheWay = this.clients.slowLoading?.isLoading(client) ?? false;
    const [authorized, inGame] = [client.authorized || isOnTheWay, client.inGame || isOnTheWay];
    this.reached.set(client, { connected: true, authorized, inGame });
  }

  remove(client: Client): boolean {
    return this.reached.delete(client);
  }

  /** They load at the same time: all connect before any is authorised, and all are authorised before any enters. */
  arrive(): void {
    const { clients, steps } = this;
    this.steps = {};
    if (steps.connected === false) return;
    const plans = [...this.reached].map(([client, reached]) => ({
      client,
      authorized: reached.authorized && steps.authorized !== false,
      inGame: reached.inGame && steps.inGame !== false,
    }));
    if (clients.slowLoading) {
      for (const { client, ...rest } of plans) clients.slowLoading.begin(client, { connected: true, ...rest });
      return;
    }
    for (const { client } of plans) clients.comeBack(client);
    for (const { client, authorized } of plans) if (authorized) clients.authorize(client);
    for (const { client, inGame } of plans) if (inGame) clients.enter(client);
  }
}
