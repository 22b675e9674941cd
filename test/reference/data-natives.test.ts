// Each probe is a SourcePawn program that must print the same, and raise the same errors, on the shim and on SourceMod.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { databasesCfg } from "../support/databases-cfg.ts";
import { freshMariadb, hasMariadb } from "../support/mariadb.ts";
import { type Files, onShim, onSourceMod, probe } from "./support/transcripts.ts";

async function expectAgreement(name: string, files: Files = {}): Promise<void> {
  const smx = probe(`data-probes/${name}.sp`);
  const real = await onSourceMod(smx, files);
  expect(real.printed.length).toBeGreaterThan(20);
  expect(real.errors.length).toBeGreaterThan(0);
  expect(onShim(smx, files)).toEqual(real);
}

describe("the shim's natives agree with SourceMod's", () => {
  it.each(["strings", "collections", "files"])("for %s", (name) => expectAgreement(name));

  it("for the SMC parser, on 1,500 random texts", () => {
    const pieces = ['"k"', '"v w"', "bare", "é", " ", " ", "\t", "\n", "\n", "\n", "\r\n", "{", "}", '"', "\\", "\\n"];
    const noise = fc.string({ unit: fc.constantFrom(...pieces, "//", "/*", "*/", "/", ";"), maxLength: 9 });
    const frames = fc.constantFrom(['"root"\n{\n', "\n}\n"], ['\uFEFFroot {\n"key" ', "\n}"], ["", "\n"]);
    const texts = fc.sample(fc.tuple(frames, noise), { seed: 3, numRuns: 1500 });
    const files = texts.map(([[start, end], middle], index) => [`data/smc/${index}.txt`, start + middle + end]);
    return expectAgreement("smc", Object.fromEntries(files));
  });

  it("for SQLite", () => expectAgreement("database", { "configs/databases.cfg": databasesCfg("probe") }));

  it.skipIf(!hasMariadb)("for MariaDB", async () => {
    const mariadb = await freshMariadb({ migrated: false });
    await expectAgreement("database", { "configs/databases.cfg": databasesCfg("probe", mariadb) });
  });
});
