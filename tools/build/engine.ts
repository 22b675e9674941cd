// V8's heap is sized when a process starts, so the compiler runs in processes of its own.
import { fork } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";

/** Most of what the compiler allocates is garbage by the next plugin, so a large young generation spares most copying. */
export const roomyHeap = ["--min-semi-space-size=64", "--max-semi-space-size=64"];

/** Node 20's V8. The finer flags come and go with V8's versions, and Node stops at one that is gone. */
const hasKnownFlags = process.versions.v8.startsWith("11.");

/** Leaves out the optimiser's dearest phases. */
const quickOptimiser = [
  "--no-turbo-loop-peeling",
  "--no-turbo-escape",
  "--no-turbo-load-elimination",
  "--no-turbo-store-elimination",
  "--no-turbo-splitting",
  "--turbo-force-mid-tier-regalloc",
];

/** For a process that ends in seconds, before thorough optimising or a tidy heap has paid for itself. */
export function briefRunFlags(): string[] {
  return [
    "--min-semi-space-size=16",
    "--max-semi-space-size=16",
    "--initial-old-space-size=512",
    "--no-turbo-inlining",
    ...(hasKnownFlags ? quickOptimiser : []),
    // More threads than spare cores would take turns with the compiler.
    `--v8-pool-size=${Math.max(1, Math.min(4, availableParallelism() - 1))}`,
  ];
}

/** The compiler has much code that runs a little. V8 11 is quickest if it compiles all of that plainly, and at once. */
export function compilerFlags(): string[] {
  const plainly = ["--always-sparkplug", "--no-lazy-feedback-allocation"];
  return [...briefRunFlags(), ...(hasKnownFlags ? plainly : [])];
}

/** For when the optimiser has no core of its own. Bytecode that is kept after this would not load again. */
export function optimiseLess(): void {
  if (hasKnownFlags) setFlagsFromString("--interrupt-budget=500000");
}

/** Then a new process would spend longer loading the compiler than it could save. */
export const isRunFromSource = import.meta.filename.endsWith(".ts");

/** Runs this command again with a roomy heap, unless it has one, and says whether it did. The copy ends when this does. */
export async function rerunWithRoomyHeap(): Promise<boolean> {
  if (isRunFromSource) return false;
  if (roomyHeap.every((flag) => process.execArgv.includes(flag))) {
    process.on("disconnect", () => process.exit());
    process.channel?.unref();
    return false;
  }
  const [, script, ...args] = process.argv;
  const [code] = await once(fork(script, args, { execArgv: [...roomyHeap, ...process.execArgv] }), "exit");
  process.exitCode = code ?? 1;
  return true;
}
