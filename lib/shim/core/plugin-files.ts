import path from "node:path";
import { type GameFiles, SOURCEMOD } from "./game-files.ts";
import { inHashOrder } from "./random.ts";

const FOLDER = `${SOURCEMOD}/plugins`;
const SKIPPED_FOLDERS = ["disabled", "optional"];
const MAX_FOLDER_DEPTH = 16;

/** A plugin's file name from what one types after `sm plugins load`. */
export function pluginFileName(name: string): string {
  return path.posix.extname(name) === "" ? `${name}.smx` : name;
}

/** Where plugins come from: the `plugins` folder, and those that a test hands over in memory. */
export class PluginFiles {
  readonly given = new Map<string, Uint8Array>();
  /** When each file in the folder had last been written as it was read. */
  private readonly stamps = new Map<string, number | undefined>();

  constructor(
    private readonly files: GameFiles,
    private readonly seed: number | undefined,
  ) {}

  read(file: string): Uint8Array | undefined {
    this.stamps.set(file, this.given.has(file) ? undefined : this.files.modified(`${FOLDER}/${file}`));
    return this.given.get(file) ?? this.files.read(`${FOLDER}/${file}`) ?? this.given.get(path.posix.basename(file));
  }

  /** Whether the file is newer than when it was read, or gone. SourceMod goes by the time alone. */
  hasChanged(file: string): boolean {
    const stamp = this.stamps.get(file);
    return stamp !== undefined && (this.files.modified(`${FOLDER}/${file}`) ?? Infinity) > stamp;
  }

  /** The files that SourceMod loads by itself at the start of each map, in no order that a plugin can count on. */
  automatic(folder = "", depth = 0): string[] {
    if (depth > MAX_FOLDER_DEPTH) return [];
    return this.namesIn(`${FOLDER}/${folder}`).flatMap((name) => {
      if (name.endsWith(".smx")) return folder + name;
      return SKIPPED_FOLDERS.includes(name) ? [] : this.automatic(`${folder}${name}/`, depth + 1);
    });
  }

  private namesIn(folder: string): string[] {
    const asOnDisk = this.seed === undefined ? this.files.listUnsorted(folder) : undefined;
    return asOnDisk ?? inHashOrder(this.files.list(folder), this.seed ?? 0);
  }
}
