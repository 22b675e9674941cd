// RANDOM_PROGRAMS and RANDOM_SEED make a longer or a different run.
import { expect, test } from "vitest";
import { mismatches, onShim } from "../language/random/compare.ts";
import { printedBySourceMod } from "./support/index.ts";

const count = Number(process.env.RANDOM_PROGRAMS ?? 100);
const seed = Number(process.env.RANDOM_SEED ?? 2);

test(
  `${count} random programs agree with Node by both routes, on the shim and on SourceMod`,
  { timeout: 0 },
  async () => {
    const hosts = [onShim, printedBySourceMod];
    const routes = [
      { options: {}, hosts },
      // The collector reads the frames that the VM has made.
      { options: { collectAlways: true }, hosts },
      { options: { compiler: "spcomp", collectAlways: true } as const, hosts },
    ];
    expect((await mismatches(seed, count, routes)).join("\n\n")).toBe("");
  },
);
