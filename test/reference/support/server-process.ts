import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { srcdsCommand } from "./settings.ts";

const markPrefix = "typepawn_mark_";

/** The `SRCDS` command and its console. */
export class ServerProcess {
  private readonly lines: string[] = [];
  private readonly changes = new EventEmitter();
  private readonly child: ChildProcessWithoutNullStreams;
  private marks = 0;
  private ended: string | undefined;

  constructor(env: Record<string, string>) {
    // In a group of its own, so that a hung server can be ended together with the shell around it.
    this.child = spawn(srcdsCommand(), { shell: true, detached: true, env: { ...process.env, ...env } });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      let unfinished = "";
      stream.setEncoding("utf8").on("data", (text: string) => {
        const lines = (unfinished + text).split(/\r?\n/);
        unfinished = lines.pop()!;
        for (const line of lines) this.lines.push(line);
        this.changes.emit("change");
      });
    }
    // A write to a dead server is reported by the wait that follows it, with the server's last words.
    this.child.stdin.on("error", () => {});
    this.child.on("close", (status, signal) => {
      this.ended = signal ? `was ended by ${signal}` : `exited with status ${status}`;
      this.changes.emit("change");
    });
  }

  get position(): number {
    return this.lines.length;
  }

  output(from: number, to?: number): string[] {
    return this.lines.slice(from, to).filter((line) => !line.includes(markPrefix));
  }

  /** The index of the first line from `from` on that matches, once there is one. */
  async find(pattern: RegExp, from: number, seconds: number): Promise<number> {
    const signal = AbortSignal.timeout(Math.ceil(seconds * 1000));
    for (let at = from; ;) {
      for (; at < this.lines.length; at++) if (pattern.test(this.lines[at])) return at;
      if (this.ended || signal.aborted) {
        const why = this.ended ?? `did not print ${pattern} within ${seconds} s`;
        throw new Error(`The server ${why}. Its last lines:\n${this.output(-40).join("\n")}`);
      }
      await once(this.changes, "change", { signal }).catch(() => {});
    }
  }

  /** Sends an unknown command after the real one: the engine's complaint marks the end of the output. */
  async send(command: string, seconds = 120): Promise<string[]> {
    const from = this.position;
    const mark = `${markPrefix}${++this.marks}_`;
    this.child.stdin.write(`${command}\n${mark}\n`);
    return this.output(from, await this.find(new RegExp(`Unknown command.*${mark}`), from, seconds));
  }

  async quit(): Promise<void> {
    if (this.ended) return;
    const closed = once(this.child, "close");
    const patience = setTimeout(() => process.kill(-this.child.pid!, "SIGKILL"), 20_000);
    this.child.stdin.end("quit\n");
    await closed;
    clearTimeout(patience);
  }
}
