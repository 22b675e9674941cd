import type { Server } from "../server.ts";
import { splitCommands } from "./command-line.ts";

// Far more than any set of configs holds, so only a loop reaches these.
const MAX_COMMANDS_AT_ONCE = 1_000_000;
const MAX_INSERTS_AT_ONCE = 2000;

type Entry = string | (() => void);

/** The server commands that wait for the next frame. */
export class CommandBuffer {
  /** The next command is the last. */
  private entries: Entry[] = [];
  private inserts = 0;
  private held: Entry[] | undefined = undefined;

  constructor(private readonly server: Server) {
    server.clock.addTask("early", { due: () => (this.isEmpty ? Infinity : 0), run: () => this.run() });
  }

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** A function runs when the commands before it have. */
  append(entry: Entry): void {
    const added = typeof entry === "string" ? splitCommands(entry).reverse() : [entry];
    if (this.held) this.held = [...added, ...this.held];
    else this.entries = [...added, ...this.entries];
  }

  /** The engine's `wait`: all that is in the buffer, or is added to its end, stays there for some frames. */
  wait(frames: number): void {
    const { clock } = this.server;
    this.held = [...(this.held ?? []), ...this.entries.splice(0)];
    clock.after(frames * clock.tickInterval, () => {
      this.entries = [...(this.held ?? []), ...this.entries];
      this.held = undefined;
      this.run();
    });
  }

  /** Puts commands ahead of those that wait. */
  insert(text: string): void {
    this.inserts++;
    for (const command of splitCommands(text).reverse()) this.entries.push(command);
  }

  run(): void {
    const mostInserts = this.inserts + MAX_INSERTS_AT_ONCE;
    for (let count = 0, entry; (entry = this.entries.pop()) !== undefined; count++) {
      if (typeof entry !== "string") entry();
      else if (count < MAX_COMMANDS_AT_ONCE && this.inserts < mostInserts) this.server.commands.runAsServer(entry);
      else {
        this.entries = [];
        throw new Error(`Console commands run in a loop: gave up at "${entry}" after ${count}`);
      }
    }
  }
}
