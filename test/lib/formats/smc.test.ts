import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  parseSmc,
  quoteSmc,
  readSmc,
  SmcError,
  smcLimits,
  SmcResult,
  smcSection,
  SmcSyntaxError,
  smcValue,
} from "../../../lib/formats/smc.ts";

const sample = '// note\n"Root"\n{\n\t"name" "Zoë \\"Z\\"\\n" ; note\n\t/* a\n b */ Inner {\n\t\tbare 5\n\t}\n}\n';

function valueOf(line: string): string | undefined {
  return parseSmc(`a\n{\n${line}\n}\n`).sections[0].pairs[0].value;
}

describe("the SMC tree", () => {
  it("holds sections and pairs with their lines", () => {
    const root = smcSection(parseSmc(sample), "ROOT");
    expect(root?.pairs).toEqual([{ key: "name", value: 'Zoë "Z"\n', line: 4 }]);
    expect(root?.sections[0].line).toBe(6);
    expect(smcValue(smcSection(root, "inner"), "Bare")).toBe("5");
  });

  it("reads a file the same however it was saved", () => {
    const windows = `\uFEFF${sample.replaceAll("\n", "\r\n")}`;
    for (const saved of [windows, Buffer.from(windows), Buffer.from(windows, "utf16le")]) {
      expect(parseSmc(saved)).toEqual(parseSmc(sample));
    }
  });

  it.each([
    ['"k" two words ', "two words "],
    ['"k" "unclosed', '"unclosed'],
    ['"k" "a\\\\"', '"a\\"'],
    ['"k" "C:\\dir"', "C:\\dir"],
    ['"k" "http://x" // y', "http://x"],
    ["k /usr/bin", "usr/bin"],
    ['"k"\n"later"', "later"],
  ])("reads %j as SourceMod does", (line, value) => expect(valueOf(line)).toBe(value));

  it.each([
    ['a\n{\n"k" "v" }\n', "f:3: Section declared with unknown tokens"],
    ['a\n{\n"k" "v" "w"\n}', "f:3: Line contained too many invalid tokens"],
    ["a\n{\nb\n{\n}\n", "f:2: Section beginning without a matching ending"],
    ["\n}", "f:2: Section ending without"],
    ["{", "f:1: Section declared without header"],
    ['"a" "b" {', "f:1: Un-quoted section"],
    ['"a" "b"\n', "f:1: A property was declared outside"],
    [`a\n{\n"k" "${"é".repeat(2100)}"\n}`, "f:3: Token buffer overflowed"],
    ["a {\n".repeat(100_000), "f:65: Sections are nested more than 64 deep"],
  ])("names the place and cause of fault %#", (text, message) => expect(() => parseSmc(text, "f")).toThrow(message));

  it("refuses a huge file", () => {
    expect(() => parseSmc(new Uint8Array(smcLimits.bytes + 1))).toThrow("larger than 16 MB");
  });

  it("reads back any quoted text", () => {
    const text = fc.string({ unit: fc.constantFrom(...'a "\\n\n\r\t{};/*é🎲') }).filter((t) => !t.endsWith("\\"));
    fc.assert(
      fc.property(text, (value) => valueOf(`"k" ${quoteSmc(value)}`) === value),
      { seed: 1, numRuns: 500 },
    );
    expect(() => quoteSmc("a\\")).toThrow("backslash");
  });

  it("answers cut and corrupt files with a tree or a syntax error", () => {
    const damaged = fc
      .tuple(fc.nat(sample.length), fc.nat(20), fc.uint8Array({ maxLength: 8 }))
      .map(([at, cut, junk]) =>
        Buffer.concat([Buffer.from(sample.slice(0, at)), junk, Buffer.from(sample.slice(at + cut))]),
      );
    const noise = fc.string({ unit: fc.constantFrom(...'ab "\\\n{};/*\0'), maxLength: 60 });
    fc.assert(
      fc.property(fc.oneof(damaged, noise), (source) => {
        try {
          return parseSmc(source).pairs.length === 0;
        } catch (error) {
          return error instanceof SmcSyntaxError && error.line >= 1;
        }
      }),
      { seed: 2, numRuns: 2000 },
    );
  });
});

describe("SMC events", () => {
  it("stop when the listener says so", () => {
    expect(readSmc(sample, { keyValue: () => SmcResult.Halt })).toMatchObject({
      error: SmcError.Okay,
      halted: true,
      line: 4,
    });
    expect(readSmc(sample, { enter: () => SmcResult.HaltFail })).toMatchObject({ error: SmcError.Custom, line: 3 });
  });
});
