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
    this.reached.set(client, { connected: true, authorized: client.authorized, inGame: client.inGame });
  }

  remove(client: Client): boolean {
    return this.reached.delete(client);
  }

  /** They load at the same time: all connect before any is authorised, and all are authorised before any enters. */
  arrive(): void {
    const { clients, steps } = this;
    const all = [...this.reached];
    const taking = (step: keyof Steps): Client[] =>
      steps[step] === false ? [] : all.filter(([, reached]) => reached[step]).map(([client]) => client);
    this.steps = {};
    for (const client of taking("connected")) clients.comeBack(client);
    for (const client of taking("authorized")) clients.authorize(client);
    for (const client of taking("inGame")) clients.enter(client);
  }
}
