import type { Server } from "./server.ts";

/** On an optimised build of SourceMod's 64-bit interpreter. */
const NANOSECONDS_AN_INSTRUCTION = 4.8;
/** A call of a plain native, such as one of `StringMap`. Work on a file or a database takes longer, and is left out. */
const INSTRUCTIONS_A_NATIVE = 13;

/** How long all that the loaded plugins have run would take a real server. It is counted, so it never varies. */
export function secondsOfWork({ plugins }: Server): number {
  let instructions = 0;
  for (const { machine } of plugins.all) {
    instructions += machine.instructions + machine.allNativeCalls * INSTRUCTIONS_A_NATIVE;
  }
  return (instructions * NANOSECONDS_AN_INSTRUCTION) / 1e9;
}
