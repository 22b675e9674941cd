import type { NativeTable } from "../../core/extension.ts";
import { floatToCell } from "../../vm/cells.ts";

/** One stream for the whole server. It starts the same every time, so tests repeat; it is not SourceMod's sequence. */
export class RandomStream {
  seed = 0;

  /** From 0 up to, but not including, 1, with no more bits than a float holds. */
  next(): number {
    this.seed = (this.seed + 0x9e3779b9) | 0;
    let bits = Math.imul(this.seed ^ (this.seed >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 8) / 2 ** 24;
  }

  /** Both ends included. */
  between(low: number, high: number): number {
    const fraction = this.next() + this.next() / 2 ** 24;
    return high < low ? low : low + Math.floor(fraction * (high - low + 1));
  }
}

export const randomNatives: NativeTable = {
  GetURandomInt: ({ server }) => server.use(RandomStream).between(0, 0x7fffffff),
  GetURandomFloat: ({ server }) => floatToCell(server.use(RandomStream).next()),
  GetRandomInt: (call) => call.server.use(RandomStream).between(call.int(1), call.int(2)),
  GetRandomFloat: (call) =>
    floatToCell(call.float(1) + call.server.use(RandomStream).next() * (call.float(2) - call.float(1))),
  SetRandomSeed: (call) => void (call.server.use(RandomStream).seed = call.int(1)),
  SetURandomSeed(call) {
    call.server.use(RandomStream).seed = call
      .cells(1, call.int(2))
      .reduce((seed, part) => Math.imul(seed, 31) + part, 0);
  },
};
