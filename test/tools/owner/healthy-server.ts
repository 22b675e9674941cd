import { expect } from "vitest";
import { readSmx } from "../../../lib/formats/smx/read.ts";
import type { Finding } from "../../../tools/doctor/finding.ts";
import { typepawn, writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import { sourcemod } from "./game-files.ts";
import { consumer, entityUser, orphan, provider } from "./sample-plugins.ts";

export type Files = Record<string, string | Uint8Array>;

const plugins = `${sourcemod}/plugins`;

/** The doctor looks for natives' names in SourceMod's binaries, so a list of names stands in for one. */
export function healthyServer(files: Files = {}, version = "1.12.0.7230"): string {
  const natives = [provider(), consumer(), orphan(), entityUser()]
    .flatMap((smx) => readSmx(smx).natives)
    .filter((name) => !/^(L4D2|Nobody)_/.test(name));
  return writeFiles(scratchFolder(), {
    "addons/metamod/bin/server.so": "",
    "addons/metamod/sourcemod.vdf": "",
    [`${sourcemod}/bin/sourcemod.logic.so`]: `\0${version}\0${natives.join("\0")}\0`,
    [`${sourcemod}/extensions/dbi.sqlite.ext.so`]: "",
    [`${sourcemod}/extensions/dbi.mysql.ext.so`]: "",
    [`${plugins}/left4dhooks.smx`]: provider(),
    [`${plugins}/consumer.smx`]: consumer(),
    ...files,
  });
}

/** Each finding that is not "ok", as one line. Checks the exit code and that each says a fix. */
export async function faults(game: string, ...options: string[]): Promise<string[]> {
  const { code, out, err } = await typepawn("doctor", game, "--json", ...options);
  expect(err).toBe("");
  expect(out).not.toContain("Secret");
  const found = (JSON.parse(out) as Finding[]).filter(({ level }) => level !== "ok");
  expect(code).toBe(Number(found.some(({ level }) => level === "problem")));
  expect(found.filter(({ fix }) => !fix)).toEqual([]);
  return found.map(({ level, message, fix }) => `${level}: ${message} | ${fix}`);
}

export const matching = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));
