import type { Client } from "./client.ts";
import type { FrameTask } from "./clock.ts";
import type { Server } from "./server.ts";

/** What SourceMod puts off until just after a frame's `RequestFrame` callbacks: fake commands, and then kicks. */
export class ClientQueue implements FrameTask {
  private readonly commands: (() => void)[] = [];
  private readonly kicks = new Map<Client, string>();

  constructor(private readonly server: Server) {}

  get isEmpty(): boolean {
    return this.commands.length === 0 && this.kicks.size === 0;
  }

  addCommand(run: () => void): void {
    this.commands.push(run);
  }

  /** The first reason stands. */
  addKick(client: Client, reason: string): void {
    if (!client.connected || client.beingKicked) return;
    client.beingKicked = true;
    this.kicks.set(client, reason);
  }

  due(): number {
    return this.isEmpty ? Infinity : 0;
  }

  run(): void {
    for (const run of this.commands.splice(0)) run();
    for (const [client, reason] of this.kicks) {
      this.kicks.delete(client);
      // One who has left since, even for a change of map, is no longer in the queue.
      if (client.beingKicked) this.server.clients.kick(client, reason);
    }
  }
}
