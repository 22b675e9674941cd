// What the SourceMod in a game folder is and offers, read from its binaries without running them.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { filesUnder } from "../../lib/support/files.ts";
import { sourcemodPath } from "./folder.ts";

export const oldestSourcemod = "1.11";

const binaryEnding = /\.(so|dll|dylib)$/;

export function binariesUnder(game: string, folder: string): string[] {
  return filesUnder(game, folder).filter((path) => binaryEnding.test(path));
}

const textOf = (game: string, path: string): string => readFileSync(join(game, path), "latin1");

export function isOlder(version: string, than: string): boolean {
  return version.localeCompare(than, "en", { numeric: true }) < 0;
}

/** Such as `1.12.0.7230`. Where builds for several systems lie side by side, the oldest. */
export function sourcemodVersion(game: string): string | undefined {
  const all = binariesUnder(game, `${sourcemodPath}/bin`);
  const logic = all.filter((path) => basename(path).startsWith("sourcemod.logic."));
  const own = logic.filter((path) => path.endsWith(".dll") === (process.platform === "win32"));
  return (own.length > 0 ? own : logic)
    .flatMap((path) => /(?<=\0)1\.\d+\.\d+(\.\d+|-[\w+.-]+)(?=\0)/.exec(textOf(game, path))?.[0] ?? [])
    .sort((a, b) => (isOlder(a, b) ? -1 : 1))[0];
}

/** `file` is as a plugin names it: `sdktools.ext` and `sdktools.ext.2.l4d2` both stand for `sdktools.ext.2.l4d2.so`. */
function extensionFiles(game: string, file: string): string[] {
  const stem = basename(file).replace(binaryEnding, "");
  const start = /\.ext(\.|$)/.test(stem) ? `${stem}.` : `${stem}.ext.`;
  return binariesUnder(game, `${sourcemodPath}/extensions`).filter(
    (path) => basename(path).startsWith(start) || basename(path).replace(binaryEnding, "") === stem,
  );
}

export function extensionMentions(game: string, file: string, text: string): boolean {
  return extensionFiles(game, file).some((path) => textOf(game, path).includes(text));
}

/** Failing the file, SourceMod accepts a running extension of the right name, which one that loads by itself may be. */
export function hasExtension(game: string, file: string, name?: string): boolean {
  if (extensionFiles(game, file).length > 0) return true;
  const loadsItself = filesUnder(game, `${sourcemodPath}/extensions`).filter((path) => path.endsWith(".autoload"));
  return (
    name !== undefined && loadsItself.some((path) => extensionMentions(game, basename(path, ".autoload"), `${name}\0`))
  );
}

/** Gives a test of whether SourceMod or an extension has a native, judged by the names in their binaries. */
export function binaryNatives(game: string): (name: string) => boolean {
  const names = new Set<string>();
  for (const path of ["bin", "extensions"].flatMap((folder) => binariesUnder(game, `${sourcemodPath}/${folder}`))) {
    const text = textOf(game, path);
    for (const match of text.matchAll(/[\w.~]{2,}/g))
      if (text[match.index + match[0].length] === "\0") names.add(match[0]);
  }
  // A linker stores a string that ends another only once.
  const endings = `${[...names].join("\n")}\n`;
  return (name) => names.has(name) || endings.includes(`${name}\n`);
}
