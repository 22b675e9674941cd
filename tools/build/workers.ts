import { fork, type ChildProcess } from "node:child_process";
import { availableParallelism, totalmem } from "node:os";
import { join } from "node:path";
import type { CompiledPlugin } from "../../codegen/compile.ts";
import type { Diagnostic } from "../../codegen/diagnostics/compile-error.ts";
import { compilerFlags, isRunFromSource } from "./engine.ts";
import { unpacked } from "./packed-plugin.ts";
import type { Job, Reply, Request } from "./worker.ts";

/** Each process loads TypeScript and warms up, which costs as much as several plugins. */
const pluginsPerWorker = 3;
const bytesPerWorker = 1024 ** 3;

export interface Result {
  /** Absent if it was refused. */
  plugin?: CompiledPlugin;
  diagnostics: Diagnostic[];
}

class Worker {
  private readonly child: ChildProcess;
  private waiting?: (reply: Reply) => void;
  private ending?: Reply;

  constructor(cacheFolder: string | undefined, keepsBytecode: boolean) {
    const script = join(import.meta.dirname, "worker.js");
    const execArgv = [...compilerFlags(), ...process.execArgv];
    const end = (failure: unknown): void => this.waiting?.((this.ending ??= { failure }));
    this.child = fork(script, cacheFolder ? [cacheFolder, String(keepsBytecode)] : [], {
      execArgv,
      serialization: "advanced",
    })
      .on("message", (reply: Reply) => this.waiting?.(reply))
      .on("error", end)
      .on("exit", (code, signal) => end(new Error(`The compiler's process ended with ${signal ?? `code ${code}`}.`)));
  }

  async run(request: Request): Promise<Result> {
    const reply =
      this.ending ??
      (await new Promise<Reply>((resolve) => {
        this.waiting = resolve;
        this.child.send(request);
      }));
    if ("failure" in reply) throw reply.failure;
    return { plugin: reply.plugin && unpacked(reply.plugin), diagnostics: reply.diagnostics };
  }

  /** It has nothing to save, and left to end by itself it would first finish optimising. */
  stop(): void {
    this.child.kill();
  }
}

/** As many processes as pay. They start when there is work for them. */
export class Workers {
  private readonly started: Worker[] = [];

  constructor(private readonly cacheFolder: string | undefined) {}

  /** Results are reported as they come. */
  async compile(jobs: Job[], report: (job: Job, result: Result) => void): Promise<void> {
    if (jobs.length === 0) return;
    if (isRunFromSource) {
      const { compileEach } = await import("./compile-each.ts");
      for (const job of jobs) {
        const { plugins, diagnostics } = compileEach([job.entry], job.options, job.all);
        report(job, { plugin: plugins.get(job.entry), diagnostics });
      }
      return;
    }
    const most = Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / bytesPerWorker)));
    const count = Math.min(most, Math.ceil(jobs.length / pluginsPerWorker));
    const isCrowded = 2 * count > availableParallelism();
    // Neighbours tend to share files, so each worker has a run of them, and then helps from the end of another's.
    const shares = Array.from({ length: count }, (): Job[] => []);
    jobs.forEach((job, index) => shares[Math.floor((index * count) / jobs.length)].push(job));
    const next = (share: Job[]): Job | undefined =>
      share.shift() ?? shares.reduce((a, b) => (b.length > a.length ? b : a)).pop();

    const work = async (share: Job[], index: number): Promise<void> => {
      const worker = (this.started[index] ??= new Worker(this.cacheFolder, index === 0));
      const run = (job: Job): Promise<Result> => worker.run({ ...job, isCrowded });
      let job = next(share);
      for (let running = job && run(job); job && running;) {
        const [done, result] = [job, await running];
        // The worker does not wait while its last result is put away.
        job = next(share);
        running = job && run(job);
        report(done, result);
      }
    };
    await Promise.all(shares.map(work));
  }

  stop(): void {
    for (const worker of this.started) worker.stop();
  }
}
