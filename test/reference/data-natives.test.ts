// Each probe is a SourcePawn program that must print the same, and raise the same errors, on the shim and on SourceMod.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { startServer } from "../../lib/shim/index.ts";
import { databasesCfg } from "../support/databases-cfg.ts";
import { freshMariadb, hasMariadb } from "../support/mariadb.ts";
import { spcomp, withRealServer } from "./support/index.ts";

type Files = Record<string, string>;

interface Transcript {
  printed: string[];
  errors: string[];
}

const source = (file: string): string => readFileSync(new URL(`data-probes/${file}`, import.meta.url), "utf8");

function transcript(console: string[], errors: string[]): Transcript {
  const printed = console.filter((line) => line.startsWith("> "));
  return { printed, errors: errors.map((error) => error.replace(/(handle) [0-9a-f]{2,}/i, "$1 H")) };
}

function onShim(smx: Uint8Array, files: Files): Transcript {
  const inSourceMod = Object.entries(files).map(([path, text]) => [`addons/sourcemod/${path}`, text]);
  const server = startServer({ files: Object.fromEntries(inSourceMod) });
  try {
    server.load({ name: "probe", smx });
    server.unload("probe");
    return transcript(
      server.console,
      server.errors.map(({ message }) => message),
    );
  } finally {
    server.close();
  }
}

function onSourceMod(smx: Uint8Array, files: Files): Promise<Transcript> {
  return withRealServer({ files, env: { TZ: "UTC" } }, async (server) => {
    await server.load("probe", smx);
    await server.unload("probe");
    const errors = server.errors().flatMap((line) => /^\[SM\] Exception reported: (.*)/.exec(line)?.[1] ?? []);
    return transcript(server.output, errors);
  });
}

async function expectAgreement(name: string, files: Files = {}): Promise<void> {
  const smx = spcomp(source(`${name}.sp`), { includes: { probe: source("probe.inc") } });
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
