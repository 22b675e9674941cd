import path from "node:path";
import { type GameFiles, SOURCEMOD } from "./game-files.ts";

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

  constructor(private readonly files: GameFiles) {}

  read(file: string): Uint8Array | undefined {
    return this.given.get(file) ?? this.files.read(`${FOLDER}/${file}`) ?? this.given.get(path.posix.basename(file));
  }

  /** The files that SourceMod loads by itself at the start of each map. */
  automatic(folder = "", depth = 0): string[] {
    if (depth > MAX_FOLDER_DEPTH) return [];
    return this.files.list(`${FOLDER}/${folder}`).flatMap((name) => {
      if (name.endsWith(".smx")) return folder + name;
      return SKIPPED_FOLDERS.includes(name) ? [] : this.automatic(`${folder}${name}/`, depth + 1);
    });
  }
}
