import fc from "fast-check";
import { expect, test } from "vitest";
import { Block } from "../../../tools/network/catalogue/block.ts";
import { Catalogue } from "../../../tools/network/catalogue/catalogue.ts";
import { Term } from "../../../tools/network/catalogue/columns.ts";
import { fold, listOrder, stateCode, type Entry } from "../../../tools/network/catalogue/entry.ts";

const pieces = (...choices: string[]) =>
  fc.array(fc.constantFrom(...choices), { maxLength: 6 }).map((parts) => parts.join(""));
const digits = pieces("0", "1", "40", "411", ":", ".", "7654");
const anyId = fc.oneof(
  digits.map((rest) => `steam_${rest}`),
  digits,
  pieces("bot", "steam_", "f", "a", "1", "[u:"),
);
const anyText = pieces("ab", "a", "b ", "é", "я", "🎲", "steam", "1", "\n").map(fold);
const entries = fc.uniqueArray(
  fc.record({
    bid: fc.oneof(fc.integer({ min: 1, max: 6000 }), fc.constantFrom(0, 1023, 1024, 2 ** 31 - 1)),
    created: fc.oneof(fc.integer({ min: 0, max: 12 }), fc.constantFrom(-5, 2 ** 31 - 1)),
    state: fc.integer({ min: 0, max: 3 }),
    ends: fc.constant(0),
    length: fc.constantFrom(-1, 0, 300, 70_000),
    type: fc.constant(0),
    aid: fc.nat(300),
    sid: fc.nat(2),
    authid: anyId,
    ip: digits,
    name: anyText,
    reason: anyText,
  }),
  { selector: ({ bid }) => bid, minLength: 1, maxLength: 60, size: "max" },
) as fc.Arbitrary<Entry[]>;

test("a block gives back what it was given", () => {
  fc.assert(
    fc.property(entries, (given) => {
      expect(new Block(given).entries()).toEqual([...given].sort(listOrder));
    }),
    { numRuns: 30 },
  );
});

test("a search finds, counts and pages as a plain loop over the rows does", () => {
  const fields = ["authid", "ip", "name", "reason"] as const;
  const search = fc.record({
    row: fc.nat(),
    field: fc.nat(3),
    from: fc.nat(8),
    length: fc.integer({ min: 1, max: 14 }),
  });
  const slice = fc.record({ skip: fc.nat(12), size: fc.integer({ min: 1, max: 9 }), after: fc.option(fc.nat()) });
  fc.assert(
    fc.property(
      entries,
      fc.array(fc.tuple(search, slice, fc.nat(3)), { minLength: 20, maxLength: 20 }),
      (given, asks) => {
        const catalogue = new Catalogue();
        catalogue.update([], given);
        for (const [{ row, field, from, length }, { skip, size, after: cursor }, least] of asks) {
          const text = [...given[row % given.length][fields[field]]].slice(from, from + length).join("");
          const after = cursor === null ? undefined : given[cursor % given.length];
          const all = given
            .filter((entry) => entry.state >= least && fields.some((name) => entry[name].includes(text)))
            .sort(listOrder);
          const ahead = all.filter((entry) => !after || listOrder(entry, after) > 0);
          const clauses = text ? [{ term: new Term(text), fields: [...fields] }] : [];
          expect(
            catalogue.find({ clauses, ranges: [{ field: "state", least, most: 3 }] }, { skip, size, after }),
          ).toEqual({
            keys: ahead.slice(skip, skip + size).map(({ created, bid }) => ({ created, bid })),
            total: all.length,
            start: Math.min(all.length, all.length - ahead.length + skip),
          });
        }
      },
    ),
    { numRuns: 80 },
  );
});

test("a row runs out by the clock, and a remembered count with it", () => {
  const [entry] = fc.sample(entries, 1)[0];
  const catalogue = new Catalogue();
  catalogue.update(
    [],
    [100, 200].map((ends, bid) => ({ ...entry, bid, ends, state: stateCode.running })),
  );
  const running = [99, 100, 200].map((now) => {
    catalogue.expire(now);
    return catalogue.count({
      clauses: [],
      ranges: [{ field: "state", least: stateCode.running, most: stateCode.permanent }],
    });
  });
  expect([running, catalogue.size]).toEqual([[2, 1, 0], 2]);
});
