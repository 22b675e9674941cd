// The files of plugins' authors, parsed again only when they, or something that they import, have changed.
import { readFileSync, statSync } from "node:fs";
import { decodeText } from "../../lib/formats/decode.ts";
import { digestOf, type FileDigests } from "../../lib/support/digest.ts";
import { refusals } from "../diagnostics/catalogue.ts";
import { CompileError } from "../diagnostics/compile-error.ts";
import type { ParsedFile } from "./internals.ts";
import { parse } from "./parse.ts";
import { importCandidates, isLibraryFile, resolveImport } from "./resolve.ts";
import { specifiersOf } from "./specifiers.ts";

const largestSourceBytes = 8 * 1024 * 1024;

export interface UserFile {
  source: ParsedFile;
  /** Of the bytes that were read. */
  digest: string;
  isScript: boolean;
  /** The path that each specifier leads to. */
  imports: Map<string, string | undefined>;
}

/** An editor's text of files, by path, which counts instead of what is on disk. */
export type Unsaved = ReadonlyMap<string, string>;

function readSource(file: string, unsaved: Unsaved | undefined): { text: string; digest: string } {
  const text = unsaved?.get(file);
  if (text !== undefined && text.length <= largestSourceBytes) return { text, digest: digestOf(Buffer.from(text)) };
  let size: number;
  try {
    size = statSync(file).size;
    if (size <= largestSourceBytes) {
      const bytes = readFileSync(file);
      return { text: decodeText(bytes), digest: digestOf(bytes) };
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new CompileError([{ file, ...refusals.unreadableFile(code === "ENOENT" ? "it does not exist" : message) }]);
  }
  throw new CompileError([{ file, ...refusals.tooLarge(`The file has ${size} bytes; the limit is 8 MiB`) }]);
}

/** These files, and those that their imports would have meant instead had they been there. */
export function inputsOf(files: UserFile[]): FileDigests {
  const inputs: FileDigests = new Map();
  for (const { source, digest, imports } of files) {
    inputs.set(source.fileName, digest);
    for (const [specifier, target] of imports) {
      for (const candidate of importCandidates(specifier, source.fileName)) {
        if (candidate === target) break;
        if (!isLibraryFile(candidate)) inputs.set(candidate, undefined);
      }
    }
  }
  return inputs;
}

export class UserFiles {
  /** The length of all the text that has been parsed. */
  parsedLength = 0;
  private readonly files = new Map<string, UserFile>();

  get(path: string): UserFile | undefined {
    return this.files.get(path);
  }

  /** The entries and all that they import, as they are on disk now, without Typepawn's own libraries. */
  load(entries: string[], unsaved?: Unsaved, scripts?: ReadonlySet<string>): Map<string, UserFile> {
    const found = new Map<string, UserFile>();
    const visit = (path: string | undefined): void => {
      if (path === undefined || found.has(path) || isLibraryFile(path)) return;
      const { text, digest } = readSource(path, unsaved);
      const known = this.files.get(path);
      const isScript = scripts?.has(path) ?? false;
      const isKept = known?.isScript === isScript && this.isCurrent(known, digest);
      const file = isKept ? known : this.parsed(path, text, digest, isScript);
      found.set(path, file);
      file.imports.forEach(visit);
    };
    entries.forEach(visit);

    // The checker has tied each file's imports to the declarations that it saw, so importers go with what changed.
    const stale = new Set([...found.keys()].filter((path) => found.get(path) !== this.files.get(path)));
    const importers = this.importers();
    for (const path of stale) for (const importer of importers.get(path) ?? []) stale.add(importer);
    for (const path of stale) {
      const file = found.get(path);
      if (file && file === this.files.get(path))
        found.set(path, { ...file, source: this.parse(path, file.source.text, file.isScript) });
      this.files.delete(path);
    }
    for (const [path, file] of found) this.files.set(path, file);
    return found;
  }

  private isCurrent({ source, imports, digest }: UserFile, now: string): boolean {
    return digest === now && [...imports].every(([name, path]) => resolveImport(name, source.fileName) === path);
  }

  private importers(): Map<string | undefined, string[]> {
    const importers = new Map<string | undefined, string[]>();
    for (const [path, { imports }] of this.files)
      for (const target of imports.values())
        (importers.get(target) ?? importers.set(target, []).get(target)!).push(path);
    return importers;
  }

  private parse(path: string, text: string, isScript: boolean): ParsedFile {
    this.parsedLength += text.length;
    return parse(path, text, isScript);
  }

  private parsed(path: string, text: string, digest: string, isScript: boolean): UserFile {
    const source = this.parse(path, text, isScript);
    const imports = new Map(specifiersOf(source).map((name) => [name, resolveImport(name, path)]));
    return { source, digest, isScript, imports };
  }
}
