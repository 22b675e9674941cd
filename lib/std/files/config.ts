import { ConfigScanner, Token } from "./config-scanner";
import { ConfigSection } from "./config-section";
import { FileDraft, FileError, readPieces, readText, writePieces, writeText } from "./text-files";

const DEEPEST_NESTING = 64;
const SPACE = 32;
const QUOTE = 34;
const BACKSLASH = 92;

type Taker = (section: ConfigSection) => void;

function parseBody(scanner: ConfigScanner, section: ConfigSection, depth: number, take?: Taker): void {
  if (depth > DEEPEST_NESTING) throw scanner.error(`sections nest deeper than ${DEEPEST_NESTING}`, section.line);
  let token = scanner.next();
  for (; token === Token.Word; token = scanner.next()) {
    const { word: key, line } = scanner;
    const after = scanner.next();
    if (after === Token.Open) {
      parseBody(scanner, section.addSection(key, line), depth + 1, take);
      if (take !== undefined && depth === 1) take(section.sections.pop()!);
    }
    // A value on a later line is the next key: taking it would shift every pair after it.
    else if (after === Token.Word && scanner.line === line) section.entries.push({ key, value: scanner.word, line });
    else throw scanner.error(`"${key}" has no value`, line);
  }
  if (token === Token.Open) throw scanner.error("this section has no name", scanner.line);
  if (token === Token.Close && depth === 0) throw scanner.error("this } closes nothing", scanner.line);
  if (token === Token.End && depth > 0) throw scanner.error(`"${section.name}" has no closing }`, section.line);
}

/** Parses KeyValues or SMC text into a nameless root section. A mistake is a `FileError` that names its line. */
export function parseConfig(text: string, file: string): ConfigSection {
  const root = new ConfigSection("", file);
  parseBody(new ConfigScanner(text, file), root, 0);
  return root;
}

/** Reads a config file into a nameless root section, which is empty if there is no such file. */
export function readConfig(path: string): ConfigSection {
  return parseConfig(readText(path) ?? "", path);
}

export interface PartialConfig {
  /** All that stands before the slip. */
  root: ConfigSection;
  /** What `readConfig` would have thrown, if anything. */
  slip: string | undefined;
}

/** As `readConfig`, but a mistake costs only what follows it, as with SourceMod's own parser. */
export function readConfigUpToSlip(path: string): PartialConfig {
  const root = new ConfigSection("", path);
  try {
    parseBody(new ConfigScanner(readText(path) ?? "", path), root, 0);
    return { root, slip: undefined };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { root, slip: error.message };
  }
}

/** For a long list: hands over each section inside the file's outermost one as it is read, and keeps none. */
export function readConfigList(path: string, take: Taker): void {
  readPieces(path, (next) => parseBody(new ConfigScanner("", path, next), new ConfigSection("", path), 0, take));
}

function hasEscapes(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const byte = text.charCodeAt(at);
    if (byte < SPACE || byte === QUOTE || byte === BACKSLASH) return true;
  }
  return false;
}

/** What goes between the quotes. */
function escaped(text: string): string {
  if (!hasEscapes(text)) return text;
  const inLines = text.replaceAll("\\", "\\\\").replaceAll('"', '\\"');
  // SourceMod's parser takes a quote after any backslash as escaped, and would read on into the next word.
  const padding = text.endsWith("\\") ? " " : "";
  return inLines.replaceAll("\n", "\\n").replaceAll("\r", "\\r").replaceAll("\t", "\\t") + padding;
}

function formatSection(section: ConfigSection, indent: string): string {
  return `${indent}"${escaped(section.name)}"\n${indent}{\n${formatBody(section, `${indent}\t`)}${indent}}\n`;
}

function formatBody(section: ConfigSection, indent: string): string {
  const entries = section.entries.map(({ key, value }) => `${indent}"${escaped(key)}"\t"${escaped(value)}"\n`);
  const sections = section.sections.map((child) => formatSection(child, indent));
  return entries.join("") + sections.join("");
}

/** Writes what is in a nameless root section, so that `readConfig` and SourceMod's SMC parser read it back. */
export function writeConfig(path: string, root: ConfigSection): void {
  writeText(path, formatBody(root, ""));
}

function openingOf(name: string, heading: string): string {
  return `${heading === "" ? "" : `${heading}\n`}"${escaped(name)}"\n{\n`;
}

const MOST_WAITING_BYTES = 8192;

/** Writes what `readConfigList` reads a part at a time, as over several frames. Until `finish`, the old file stands. */
export class ConfigListWriter {
  private readonly draft: FileDraft;
  private waiting: string[];
  private waitingBytes = 0;

  constructor(path: string, name: string, heading = "") {
    this.draft = new FileDraft(path);
    this.waiting = [openingOf(name, heading)];
  }

  add(section: ConfigSection): void {
    const text = formatSection(section, "\t");
    this.waiting.push(text);
    this.waitingBytes += text.length;
    if (this.waitingBytes >= MOST_WAITING_BYTES) this.flush();
  }

  /** Moves what has been added out of the heap. `add` does so too, once there is enough. */
  flush(): void {
    this.draft.append(this.waiting.join(""));
    this.waiting = [];
    this.waitingBytes = 0;
  }

  finish(): void {
    this.waiting.push("}\n");
    this.flush();
    this.draft.finish();
  }
}

/** Writes what `readConfigList` reads, taking sections from `next` until it has none. `heading` is the first line. */
export function writeConfigSections(
  path: string,
  name: string,
  next: () => ConfigSection | undefined,
  heading = "",
): void {
  let isClosed = false;
  writePieces(path, (index) => {
    if (index === 0) return openingOf(name, heading);
    if (isClosed) return undefined;
    const section = next();
    isClosed = section === undefined;
    return section === undefined ? "}\n" : formatSection(section, "\t");
  });
}

/** The same with a section for each item, made one at a time. */
export function writeConfigList<T>(
  path: string,
  name: string,
  items: readonly T[],
  make: (item: T) => ConfigSection,
): void {
  let index = 0;
  writeConfigSections(path, name, () => (index < items.length ? make(items[index++]) : undefined));
}
