import type { NativeTable } from "../../core/extension.ts";
import { Random } from "../../core/random.ts";
import { floatToCell } from "../../vm/cells.ts";

/** One stream for the whole server. It starts the same every time. */
export class RandomStream extends Random {
  constructor() {
    super(0);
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
