import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { ts } from "ts-morph";
import { decodeText } from "../../lib/formats/decode.ts";
import { digestOf, digestOfPath, type FileDigests } from "../../lib/support/digest.ts";
import { once, remember } from "../../lib/support/remember.ts";
import { isLibraryFile, libraryFolder } from "../frontend/resolve.ts";

/** What the first comment of a module from `typepawn bindings` says. */
export const generatedMark = "by `typepawn bindings`, which will overwrite changes.";

/** SourceMod's stocks that are not in `lib/sourcemod/stocks`: methodmap members, and deprecated ones. */
const otherStocks = `AdminId.SetBitFlags GroupId.SetBitFlags Cookie.GetFloat Cookie.GetInt Cookie.SetFloat Cookie.SetInt
  EntityLumpEntry.GetNextKey File.Close KeyValues.GetColor4 KeyValues.SetColor4 Menu.DisplayVoteToAll
  FormatUserLogText IsPlayerInGame LoadMaps SQL_QuoteString SearchForClients StrBreak StrCompare StrCopy
  TF2_GetPlayerConditionFlags TF2_GetPlayerResourceData TF2_SetPlayerResourceData`.split(/\s+/);

const namesIn = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map(([, name]) => name);
const functionsIn = (text: string): string[] => namesIn(text, /^export function ([A-Z]\w+)/gm);

export const sourcemodStocks = once(() => {
  const folder = `${libraryFolder}/sourcemod/stocks`;
  const written = readdirSync(folder).flatMap((name) => functionsIn(readFileSync(join(folder, name), "utf8")));
  return new Set([...written, ...otherStocks]);
});

const largestInclude = 4 * 1024 * 1024;

/** The includes in the nearest `include` folder at or above `folder`. */
function includesNear(folder: string, inputs: FileDigests): string[] {
  const here = join(folder, "include");
  inputs.set(here, digestOfPath(here));
  if (!statSync(here, { throwIfNoEntry: false })?.isDirectory())
    return dirname(folder) === folder ? [] : includesNear(dirname(folder), inputs);
  const isInclude = (path: string): boolean => {
    const stats = /\.inc$/i.test(path) ? statSync(path, { throwIfNoEntry: false }) : undefined;
    return !!stats?.isFile() && stats.size <= largestInclude;
  };
  return readdirSync(here, { recursive: true, encoding: "utf8" })
    .map((name) => join(here, name))
    .filter(isInclude);
}

function stocksOfIncludes(folder: string, inputs: FileDigests): Map<string, string> {
  const stocks = new Map<string, string>();
  const natives: string[] = [];
  for (const file of includesNear(folder, inputs)) {
    const bytes = readFileSync(file);
    inputs.set(file, digestOf(bytes));
    const text = decodeText(bytes).replace(/\/\/.*|\/\*[^]*?(\*\/|$)/g, "");
    for (const name of namesIn(text, /^[ \t]*(?:static )?stock\b[^(=;\n]*?\b(\w+)[ \t]*\(/gm))
      stocks.set(name, basename(file));
    natives.push(...namesIn(text, /^[ \t]*native\b[^(=;\n]*?\b(\w+)[ \t]*\(/gm));
  }
  for (const name of natives) stocks.delete(name);
  return stocks;
}

const isGenerated = (file: ts.SourceFile): boolean => file.text.slice(0, 400).includes(generatedMark);

/** Tells whether a native that an author has declared is really a stock. */
export class StockFinder {
  /** The includes that it has read, and the folders where it looked for them. */
  readonly inputs: FileDigests = new Map();
  private readonly byFolder = new Map<string, Map<string, string>>();
  private readonly translated: () => Map<string, string>;

  constructor(userFiles: readonly ts.SourceFile[]) {
    const stocksOf = ({ text, fileName }: ts.SourceFile): [string, string][] =>
      [...functionsIn(text), ...namesIn(text, /^\/\/ {3}stock ([\w.]+)/gm)].map((name) => [name, basename(fileName)]);
    this.translated = once(() => new Map(userFiles.filter(isGenerated).flatMap(stocksOf)));
  }

  /** Where the stock of this name is, if there is one. */
  homeOf(name: string, declaredIn: ts.SourceFile): string | undefined {
    if (isLibraryFile(declaredIn.fileName) || isGenerated(declaredIn)) return undefined;
    if (sourcemodStocks().has(name)) return "SourceMod's includes";
    const read = (folder: string): Map<string, string> => stocksOfIncludes(folder, this.inputs);
    return this.translated().get(name) ?? remember(this.byFolder, dirname(declaredIn.fileName), read).get(name);
  }
}
