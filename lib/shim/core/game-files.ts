import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  opendirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { decodeText } from "../../formats/decode.ts";

/** Where SourceMod is, from the game folder. */
export const SOURCEMOD = "addons/sourcemod";

const SCRATCH_FOLDERS = ["cfg/sourcemod", `${SOURCEMOD}/configs`, `${SOURCEMOD}/data`, `${SOURCEMOD}/logs`];

/** The game folder. Paths are relative to it, and cannot leave it. */
export class GameFiles {
  private folder: string | undefined;
  private readonly isScratch: boolean;

  /** Without a `root`, it is a temporary folder that is made when first needed. */
  constructor(root?: string) {
    this.folder = root === undefined ? undefined : path.resolve(root);
    this.isScratch = root === undefined;
    // SourceMod makes this folder when it starts; a tree that `typepawn install` wrote has none.
    if (root !== undefined && this.existing(SOURCEMOD, "isDirectory")) {
      mkdirSync(path.join(root, SOURCEMOD, "logs"), { recursive: true });
    }
  }

  get root(): string {
    if (this.folder === undefined) {
      this.folder = mkdtempSync(path.join(tmpdir(), "typepawn-"));
      for (const folder of SCRATCH_FOLDERS) mkdirSync(path.join(this.folder, folder), { recursive: true });
    }
    return this.folder;
  }

  /** The absolute path, or undefined if it is outside the game folder. */
  resolve(gamePath: string): string | undefined {
    const absolute = path.resolve(this.root, gamePath.replaceAll("\\", "/"));
    return absolute === this.root || absolute.startsWith(this.root + path.sep) ? absolute : undefined;
  }

  read(gamePath: string): Buffer | undefined {
    const file = this.existing(gamePath, "isFile");
    return file === undefined ? undefined : readFileSync(file);
  }

  readText(gamePath: string): string | undefined {
    const bytes = this.read(gamePath);
    return bytes && decodeText(bytes);
  }

  /** The sorted names in a folder; none if there is no such folder. */
  list(gamePath: string): string[] {
    const folder = this.existing(gamePath, "isDirectory");
    return folder === undefined ? [] : readdirSync(folder).sort();
  }

  /** The names in a folder as SourceMod meets them. A temporary folder's order would differ from run to run. */
  listUnsorted(gamePath: string): string[] | undefined {
    const folder = this.isScratch ? undefined : this.existing(gamePath, "isDirectory");
    if (folder === undefined) return undefined;
    const directory = opendirSync(folder);
    const names: string[] = [];
    for (let entry; (entry = directory.readSync());) names.push(entry.name);
    directory.closeSync();
    return names;
  }

  /** When a file was last written, in milliseconds. */
  modified(gamePath: string): number | undefined {
    const file = this.existing(gamePath, "isFile");
    return file === undefined ? undefined : statSync(file).mtimeMs;
  }

  /** Writes a file, and the folders above it. */
  write(gamePath: string, content: string | Uint8Array, mode: "replace" | "append" = "replace"): void {
    writeFileSync(this.prepare(gamePath), content, { flag: mode === "append" ? "a" : "w" });
  }

  /** Copies a file or folder from outside into the game folder. */
  copyIn(gamePath: string, source: string): void {
    cpSync(source, this.prepare(gamePath), { recursive: true });
  }

  close(): void {
    if (this.isScratch && this.folder !== undefined) rmSync(this.folder, { recursive: true, force: true });
  }

  private existing(gamePath: string, kind: "isFile" | "isDirectory"): string | undefined {
    const found = this.folder === undefined ? undefined : this.resolve(gamePath);
    try {
      return found !== undefined && statSync(found, { throwIfNoEntry: false })?.[kind]() ? found : undefined;
    } catch {
      // A name that is too long, or a file used as a folder.
      return undefined;
    }
  }

  private prepare(gamePath: string): string {
    const file = this.resolve(gamePath);
    if (file === undefined) throw new Error(`${gamePath} is outside the game folder`);
    mkdirSync(path.dirname(file), { recursive: true });
    return file;
  }
}
