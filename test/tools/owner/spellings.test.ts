import fc from "fast-check";
import { expect, test } from "vitest";
import { allSpellings, toSteam2 } from "../../../tools/network/identity.ts";
import { formatLength, parseLength } from "../../../tools/network/lengths.ts";
import { isoTime } from "../../../tools/network/time.ts";
import { fromCell, toCell } from "../../../tools/transfer/csv-cells.ts";
import { parseDate } from "../../../tools/transfer/dates.ts";

const seeded = { seed: 7 };

test("every spelling of an account gives the same stored ID", () => {
  const property = fc.property(fc.integer({ min: 1, max: 2 ** 32 - 1 }), (account) => {
    const stored = `STEAM_0:${account % 2}:${Math.floor(account / 2)}`;
    const typed = [
      `[U:1:${account}]`,
      `u:1:${account}`,
      `"${76561197960265728n + BigInt(account)}"`,
      ` ${stored.toLowerCase()} `,
    ];
    for (const text of [...typed, ...allSpellings(stored)]) expect(toSteam2(text)).toBe(stored);
  });
  fc.assert(property, seeded);
});

test.each([
  "",
  "BOT",
  "STEAM_ID_PENDING",
  "STEAM_0:2:5",
  "STEAM_0:0:0",
  "STEAM_0:0:9999999999",
  "[U:1:4294967296]",
  "[G:1:5]",
  "12345",
  "76561197960265727",
  "STEAM_0:0:5; quit",
  "steamcommunity.com/id/name",
])("%j is no ID", (text) => expect(toSteam2(text)).toBeUndefined());

test("lengths read as they print, and as people write them", () => {
  fc.assert(
    fc.property(fc.nat(), (seconds) => parseLength(formatLength(seconds)) === seconds),
    seeded,
  );
  expect(["30", "2H", "1 week", "1 month", "1d 12h", "45 mins", "Permanent"].map((text) => parseLength(text))).toEqual([
    1800, 7200, 604800, 2592000, 129600, 2700, 0,
  ]);
  for (const text of ["", "-5", "1.5h", "0h", "h", "2 fortnights"])
    expect(() => parseLength(text)).toThrow("not a length");
});

test.each([
  "2024-03-15T18:30:00Z",
  "2024-03-15 18:30",
  "2024-03-15T20:30:00.000+02:00",
  "2024/3/15 6:30 PM",
  "15.03.2024 18:30",
  "15/03/2024 18:30:00",
  "3/15/24 6:30 pm",
  "Fri, 15 Mar 2024 18:30:00 GMT",
  "March 15th, 2024 at 6:30 PM",
  "15-Mar-24 18:30",
  "1710527400",
  "1710527400000",
  "45366.7708333333",
])("%s is read", (text) => expect(isoTime(parseDate(text))).toBe("2024-03-15T18:30:00Z"));

test("a date that could mean two days, or none, is refused", () => {
  for (const text of ["01/02/2024", "24-03-15"]) expect(() => parseDate(text)).toThrow("--date-order");
  expect([parseDate("01/02/2024", "dmy"), parseDate("01/02/2024", "mdy")].map(isoTime)).toEqual([
    "2024-02-01T00:00:00Z",
    "2024-01-02T00:00:00Z",
  ]);
  for (const text of ["2023-02-29", "2024-13-01", "2024-01-01 25:00", "15 Foo 2024", "yesterday", "2024"])
    expect(() => parseDate(text)).toThrow("not a date");
  expect(() => parseDate("2040-01-01")).toThrow("January 2038");
});

test("no cell starts a formula, and each reads back as it was", () => {
  const property = fc.property(fc.string({ unit: fc.constantFrom(..."'=+-@\t a") }), (text) => {
    expect(toCell(text)).not.toMatch(/^\s*[=+\-@]|^\t/);
    expect(fromCell(toCell(text))).toBe(text);
  });
  fc.assert(property, { ...seeded, numRuns: 500 });
});
