import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { filesUnder, hasSourcemod, sourcemodPath } from "../game/folder.ts";
import { readJournals } from "../install/journal.ts";
import { findingsOf, type Finding } from "./finding.ts";

const { ok, problem } = findingsOf("sourcemod");

const isBinary = (path: string): boolean => /\.(so|dll|dylib)$/.test(path);

/** `file` is as an include names it: `sdktools.ext` stands for `sdktools.ext.2.l4d2.so`. */
export function hasExtension(game: string, file: string): boolean {
  const start = `${basename(file).replace(/\.ext$/, "")}.ext.`;
  return filesUnder(game, `${sourcemodPath}/extensions`).some(
    (path) => isBinary(path) && basename(path).startsWith(start),
  );
}

/** Gives a test of whether SourceMod or an extension has a native, judged by the names in their binaries. */
export function binaryNatives(game: string): (name: string) => boolean {
  const names = new Set<string>();
  for (const path of ["bin", "extensions"]
    .flatMap((folder) => filesUnder(game, `${sourcemodPath}/${folder}`))
    .filter(isBinary)) {
    const text = readFileSync(join(game, path), "latin1");
    for (const match of text.matchAll(/[\w.~]{2,}/g))
      if (text[match.index + match[0].length] === "\0") names.add(match[0]);
  }
  // A linker stores a string that ends another only once.
  const endings = `${[...names].join("\n")}\n`;
  return (name) => names.has(name) || endings.includes(`${name}\n`);
}

function checkLoader(game: string): Finding[] {
  if (!hasSourcemod(game)) {
    return [
      problem(
        `SourceMod is not installed: ${sourcemodPath}/bin has none of its binaries`,
        "unpack Metamod:Source and SourceMod 1.12 over the game folder",
      ),
    ];
  }
  if (!filesUnder(game, "addons/metamod/bin").some(isBinary)) {
    return [
      problem("Metamod:Source, which loads SourceMod, is not installed", "unpack Metamod:Source over the game folder"),
    ];
  }
  const list = join(game, "addons/metamod/metaplugins.ini");
  const listed = existsSync(list) && /^[^;/]*addons.sourcemod/m.test(readFileSync(list, "utf8"));
  if (listed || existsSync(join(game, "addons/metamod/sourcemod.vdf")))
    return [ok("Metamod:Source and SourceMod are installed")];
  return [
    problem(
      "nothing tells Metamod:Source to load SourceMod",
      "restore addons/metamod/sourcemod.vdf from SourceMod's archive",
    ),
  ];
}

export function checkSourcemod(game: string): Finding[] {
  const interrupted = readJournals(game).at(-1)?.state === "started";
  return [
    ...checkLoader(game),
    ...(interrupted
      ? [problem("the last install was interrupted", "run `typepawn install` again, or with --rollback")]
      : []),
  ];
}
