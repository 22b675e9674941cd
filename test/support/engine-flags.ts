import { briefRunFlags } from "../../tools/build/engine.ts";

/** A worker runs much code a little, so by default V8 would spend a third of the CPU on optimising and collecting. */
export const workerFlags = [
  ...briefRunFlags(),
  "--min-semi-space-size=32",
  "--max-semi-space-size=32",
  "--initial-old-space-size=1024",
  "--no-flush-bytecode",
  ...(process.versions.v8.startsWith("11.") ? ["--interrupt-budget=400000"] : []),
];
