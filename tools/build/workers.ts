import { fork, type ChildProcess } from "node:child_process";
import { availableParallelism, totalmem } from "node:os";
import { join } from "node:path";
import type { Outcome } from "./compile-each.ts";
import { isRunFromSource, roomyHeap } from "./engine.ts";
import type { Job, Reply } from "./worker.ts";

/** Each process loads TypeScript and warms up, which costs as much as several plugins. */
const pluginsPerWorker = 4;
/** V8's compiler and collector keep a second core busy. */
const coresPerWorker = 2;
const bytesPerWorker = 1024 ** 3;

/** A build is over before V8's inlining has paid for itself: without it, the whole takes a quarter less CPU. */
const engineFlags = [...roomyHeap, "--no-turbo-inlining"];

class Worker {
  private readonly child: ChildProcess;
  private waiting?: (reply: Reply) => void;

  constructor(cacheFolder: string | undefined) {
    const script = join(import.meta.dirname, "worker.js");
    const execArgv = [...engineFlags, ...process.execArgv];
    this.child = fork(script, cacheFolder ? [cacheFolder] : [], { execArgv, serialization: "advanced" })
      .on("message", (reply: Reply) => this.waiting?.(reply))
      .on("error", (failure) => this.waiting?.({ failure }))
      .on("exit", (code, signal) =>
        this.waiting?.({ failure: new Error(`The compiler's process ended with ${signal ?? `code ${code}`}.`) }),
      );
  }

  async run(job: Job): Promise<Outcome> {
    const reply = await new Promise<Reply>((resolve) => {
      this.waiting = resolve;
      this.child.send(job);
    });
    if ("failure" in reply) throw reply.failure;
    return reply;
  }

  stop(): void {
    if (this.child.connected) this.child.disconnect();
  }
}

/** Does the jobs in as many processes as pay. Outcomes are reported as they come. */
export async function compileInWorkers(
  jobs: Job[],
  cacheFolder: string | undefined,
  report: (outcome: Outcome, index: number) => void,
): Promise<void> {
  if (jobs.length === 0) return;
  if (isRunFromSource) {
    const { compileEach } = await import("./compile-each.ts");
    return jobs.forEach(({ entry, options, all }, index) => report(compileEach([entry], options, all), index));
  }
  const most = Math.max(
    1,
    Math.min(Math.ceil(availableParallelism() / coresPerWorker), Math.floor(totalmem() / bytesPerWorker)),
  );
  const count = Math.min(most, Math.ceil(jobs.length / pluginsPerWorker));
  // Neighbours tend to share files, so each worker has a run of them, and then helps from the end of another's.
  const shares = Array.from({ length: count }, (): number[] => []);
  jobs.forEach((_, index) => shares[Math.floor((index * count) / jobs.length)].push(index));
  const next = (share: number[]): number | undefined =>
    share.shift() ?? shares.reduce((a, b) => (b.length > a.length ? b : a)).pop();

  const workers = shares.map(() => new Worker(cacheFolder));
  const work = async (worker: Worker, own: number): Promise<void> => {
    for (let index; (index = next(shares[own])) !== undefined;) report(await worker.run(jobs[index]), index);
  };
  try {
    await Promise.all(workers.map(work));
  } finally {
    for (const worker of workers) worker.stop();
  }
}
