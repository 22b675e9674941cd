import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { pack } from "../../codegen/smx/pack.ts";

const stretch = fc.oneof(
  fc.integer({ min: 0, max: 200_000 }).map((length) => Buffer.alloc(length)),
  fc.constantFrom(0, 4095, 4096, 4129, 8192).map((length) => Buffer.alloc(length)),
  fc
    .tuple(fc.integer({ min: 1, max: 120_000 }), fc.uint8Array({ minLength: 1, maxLength: 3000, size: "max" }))
    .map(([length, pattern]) => Buffer.alloc(length, pattern)),
);

test("zlib unpacks what was packed, wherever the zeros lie", () => {
  fc.assert(
    fc.property(fc.array(stretch, { maxLength: 5 }), (stretches) => {
      const bytes = Buffer.concat(stretches);
      for (const parts of [[bytes], stretches]) expect(inflateSync(pack(parts)).equals(bytes)).toBe(true);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("an empty heap takes next to no room", () => {
  expect(pack([Buffer.alloc(2 << 20)]).length).toBeLessThan(2100);
});
