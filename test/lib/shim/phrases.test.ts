import fc from "fast-check";
import { describe } from "vitest";
import { smcLimits } from "../../../lib/formats/smc.ts";
import { NativeError } from "../../../lib/shim/index.ts";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { Natives, OUT, ref, scripted, withScripts } from "./support/scripted.ts";

const FILE = "addons/sourcemod/translations/café.phrases.txt";
const clean = `// Ünïcode
"Phrases"
{
  "has"
  {
    "#format" "{1:s},{2:d}"
    "en" "{1} owes {2} €"
  }
}
`;

/** Formats the phrase as a plugin would, from a file with this content. */
function translator(start: Start) {
  const server = start(withScripts());
  const sm = new Natives(server.load(scripted("reader", {})));
  return (content: string | Uint8Array) => {
    server.clearOutput();
    server.files.write(FILE, content);
    server.command("sm_reload_translations");
    sm.call("LoadTranslations", "café.phrases");
    const complaints = server.logs;
    try {
      return { complaints, text: sm.text("Format", OUT, "%t", "has", "Zoë", ref(3)) };
    } catch (error) {
      if (!(error instanceof NativeError)) throw error;
      return { complaints, error: server.takeErrors()[0].message };
    }
  };
}

const withFormat = (format: string, text: string) =>
  clean.replace("{1:s},{2:d}", format).replace("{1} owes {2} €", text);

describe("a phrase file", () => {
  const windows = clean.replaceAll("\n", "\r\n");

  test.for<[string, string | Uint8Array]>([
    ["as UTF-8", clean],
    ["with a BOM and CRLF", `\ufeff${windows}`],
    ["without a final line end", clean.trimEnd()],
    ["as UTF-16", Buffer.from(`\ufeff${windows}`, "utf16le")],
    ["as big-endian UTF-16 with no mark", Buffer.from(clean, "utf16le").swap16()],
  ])("reads the same saved %s", ([, content], { start }) => {
    expect(translator(start)(content)).toEqual({ complaints: [], text: "Zoë owes 3 €" });
  });

  test.for<[string, string, RegExp]>([
    ["cut short", clean.slice(0, -4), /café\.phrases\.txt:5: /],
    ["nested too deeply", "a\n{\n".repeat(100_000), /café\.phrases\.txt:\d+: .*more than 64 deep/],
    ["too large", " ".repeat(smcLimits.bytes + 1), /café\.phrases\.txt:1: .*larger than 16 MB/],
    ["one endless line", withFormat("{1:s}", "x".repeat(100_000)), /café\.phrases\.txt:7: .*a line may hold/],
    ["numbered with a gap", withFormat("{1:s},{3:d}", "{1}"), /café\.phrases\.txt.*Invalid #format property on line 6/],
  ])("is refused, with the place, when it is %s", ([, content, complaint], { start }) => {
    const { complaints, error } = translator(start)(content);
    expect(complaints[0]).toMatch(complaint);
    expect(error).toContain('"has" not found');
  });

  test("gives a text or a plugin error, however it is damaged", ({ start }) => {
    const translate = translator(start);
    const pieces = [...'{}":,\\%\n\0 120sdtTNLf.-*', "{1}", "{2}", "{1:", "999999999", '"#format"', "//", "/*", "é"];
    const junk = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 4 });
    const outcomes = new Set<string>();
    for (const [at, cut, added] of fc.sample(fc.tuple(fc.nat(clean.length), fc.nat(4), junk), {
      seed: 1,
      numRuns: 1500,
    })) {
      const { complaints, error } = translate(clean.slice(0, at) + added + clean.slice(at + cut));
      for (const complaint of complaints) expect(complaint).toContain("café.phrases.txt");
      outcomes.add(complaints.length > 0 ? "refused" : error ? "plugin error" : "text");
    }
    expect([...outcomes].sort()).toEqual(["plugin error", "refused", "text"]);
  });
});
