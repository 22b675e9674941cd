import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { digestOf, digestOfFile } from "../../lib/support/digest.ts";
import { filesUnder } from "../../lib/support/files.ts";
import { nearestPackage, packageRoot } from "../../lib/support/package-root.ts";
import { isRunFromSource } from "./engine.ts";
import { stampOf } from "./stamp.ts";

/** `build/`, or the package's folder when Typepawn runs from source. */
const running = join(import.meta.dirname, "../..");

/** Once built, the compiler that runs is the bundle in `tools/build`. */
const codeFolders = [...(isRunFromSource ? ["codegen", "lib/formats"] : []), "lib/support", "tools/build"];

const ownFolders = [
  ...codeFolders.map((folder) => join(running, folder)),
  ...["codegen/runtime", "lib/std", "lib/sourcemod"].map((folder) => join(packageRoot, folder)),
];

/** The files of ts-morph, each after those that it loads. */
export function typeScriptFiles(): string[] {
  const main = createRequire(import.meta.url).resolve("ts-morph");
  const common = createRequire(main).resolve("@ts-morph/common");
  return [join(dirname(common), "typescript.js"), common, main];
}

function versionAt(file: string): string {
  return JSON.parse(readFileSync(join(nearestPackage(dirname(file))!, "package.json"), "utf8")).version;
}

/** The versions of Node and of the packages that the compiler runs on. */
export function outsideVersions(): string[] {
  const { resolve } = createRequire(import.meta.url);
  const others = ["fflate", "@eslint-community/regexpp"].map((name) => resolve(name));
  return [process.version, ...[...typeScriptFiles(), ...others].map(versionAt)];
}

/** The compiler and the libraries that it links, by their content. */
export class Toolchain {
  readonly digest: string;
  private readonly stamps: [path: string, stamp: string][] = [];

  constructor(folders = ownFolders) {
    const parts = folders.flatMap((folder) =>
      filesUnder(folder).flatMap((name) => {
        const path = join(folder, name);
        this.stamps.push([path, stampOf(path)]);
        return [name, digestOfFile(path) ?? ""];
      }),
    );
    this.digest = digestOf(...outsideVersions(), ...parts);
  }

  /** If not, what this process compiles comes from neither the old toolchain nor the new. */
  isUnchanged(): boolean {
    return this.stamps.every(([path, stamp]) => stampOf(path) === stamp);
  }
}
