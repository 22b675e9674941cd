import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { decodeText } from "../../../lib/formats/decode.ts";
import { isFile } from "../../../lib/support/files.ts";
import { remember } from "../../../lib/support/remember.ts";
import { tokenize, type Token } from "./lexer.ts";
import { IncludeError, includeLimits } from "./limits.ts";

/** Finds include files, and reads each once however many others include it. */
export class Sources {
  private readonly cache = new Map<string, Token[]>();

  constructor(
    private readonly folders: string[],
    private readonly chosen: string[] = [],
  ) {}

  /** Looks among the chosen files, then beside the including file, then in the folders. */
  find(name: string, from: string): string | undefined {
    const path = name.replaceAll("\\", "/");
    const folders = [dirname(from), ...this.folders];
    const candidates = folders.flatMap((folder) => [resolve(folder, `${path}.inc`), resolve(folder, path)]);
    return candidates.find((candidate) => this.chosen.includes(candidate)) ?? candidates.find(isFile);
  }

  tokens(file: string): Token[] {
    return remember(this.cache, file, () => tokenize(this.read(file), file));
  }

  private read(file: string): string {
    if (!isFile(file)) throw new Error(`${file}: There is no such file`);
    if (statSync(file).size > includeLimits.fileBytes) {
      throw new IncludeError({ file, line: 1 }, `The file is larger than ${includeLimits.fileBytes / 1024 / 1024} MB`);
    }
    const text = decodeText(readFileSync(file));
    if (text.includes("\0")) throw new IncludeError({ file, line: 1 }, "This is not a text file");
    return text;
  }
}
