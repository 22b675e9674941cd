import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { KvNode, KvType } from "../../../../lib/shim/natives/keyvalues/node.ts";
import { keyValuesLimits, readKeyValues, writeKeyValues } from "../../../../lib/shim/natives/keyvalues/text.ts";

const sample =
  '// note\n"Root" {\n a 007 "b" "1.5" "c" "x y"\n "Sub" { "d" "1" [$X360] "d" "2" [!$X360] }\n}\n"Next" {}';

function read(text: string, usesEscapes = false): { root: KvNode; fault?: string } {
  const root = new KvNode("", usesEscapes);
  return { root, fault: readKeyValues(text, root) };
}

describe("KeyValues text", () => {
  it("gives values the types that the engine does", () => {
    const { root, fault } = read(`\uFEFF${sample.replaceAll("\n", "\r\n")}`);
    expect(fault).toBeUndefined();
    expect(["A", "b", "c", "sub/d"].map((path) => root.find(path)?.text)).toEqual(["7", "1.500000", "x y", "2"]);
    expect(root.children.map((child) => child.value.type)).toEqual([
      KvType.Int,
      KvType.Float,
      KvType.String,
      KvType.None,
    ]);
    expect([root.name, root.next?.name]).toEqual(["Root", "Next"]);
  });

  it("reads escapes only when asked to", () => {
    expect(read('r { k "a\\tb" }').root.find("k")?.text).toBe("a\\tb");
    expect(read('r { k "a\\tb" }', true).root.find("k")?.text).toBe("a\tb");
  });

  it.each([
    ["r {\na 1\nb }", "line 3: got } in key"],
    ["r {\na 1\n", "line 3: got EOF instead of keyname"],
    ["r a", "line 1: missing {"],
    ["a {".repeat(100_000), "line 1: sections are nested more than 100 deep"],
    [" ".repeat(keyValuesLimits.bytes + 1), "larger than 16 MB"],
  ])("names fault %#", (text, fault) => expect(read(text).fault).toBe(fault));

  it("reads back what it writes", () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab "\\{}\né🎲'), minLength: 1 });
    const roundTrip = fc.property(text, text, (key, data) => {
      const root = new KvNode("root", true);
      root.find(`section/${key}`, true)!.value = { type: KvType.String, data };
      expect(read(writeKeyValues(root), true).root.find(`section/${key}`)?.text).toBe(data);
    });
    fc.assert(roundTrip, { seed: 1, numRuns: 300 });
  });

  it("keeps a readable tree from any cut or corrupt text", () => {
    const noise = fc.string({ unit: fc.constantFrom(...'a1 "\\{}/[$]\n\0'), maxLength: 12 });
    const survives = fc.property(fc.nat(sample.length), fc.nat(30), noise, (at, cut, junk) => {
      const { root, fault } = read(sample.slice(0, at) + junk + sample.slice(at + cut), true);
      expect(fault ?? "line 1: none").toMatch(/^line \d+: /);
      expect(read(writeKeyValues(root), true).fault).toBeUndefined();
    });
    fc.assert(survives, { seed: 2, numRuns: 1000 });
  });
});
