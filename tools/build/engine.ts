// V8's heap is sized when a process starts, so the compiler runs in processes of its own.
import { fork } from "node:child_process";
import { once } from "node:events";

/** Most of what the compiler allocates is garbage by the next plugin, so a large young generation spares most copying. */
export const roomyHeap = ["--min-semi-space-size=64", "--max-semi-space-size=64"];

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
