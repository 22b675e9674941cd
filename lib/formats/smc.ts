// SourceMod's SMC text format (configs, translations) as a tree.
import { decodeText } from "./decode.ts";
import { longestSmcLine, readSmc, SmcError, smcErrorTexts } from "./smc-events.ts";

export * from "./smc-events.ts";

export interface SmcPair {
  key: string;
  value: string;
  line: number;
}

/** Names may repeat, and each list keeps the file's order. */
export interface SmcSection {
  name: string;
  /** The line of the opening brace. */
  line: number;
  pairs: SmcPair[];
  sections: SmcSection[];
}

export const smcLimits = { bytes: 16 * 1024 * 1024, depth: 64, lineBytes: longestSmcLine };

export class SmcSyntaxError extends Error {
  constructor(
    readonly file: string,
    readonly line: number,
    readonly reason: string,
  ) {
    super(`${file}:${line}: ${reason}`);
    this.name = "SmcSyntaxError";
  }
}

const advice: Partial<Record<SmcError, string>> = {
  [SmcError.InvalidSection1]: "a section takes one name",
  [SmcError.InvalidSection2]: "put a name before the {",
  [SmcError.InvalidSection3]: "give each key a value, and put the } on a line of its own",
  [SmcError.InvalidTokens]: 'write one "key" "value" pair to a line',
  [SmcError.TokenOverflow]: `a line may hold ${longestSmcLine} bytes`,
};

function fromBytes(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString();
}

/** Gives a nameless root that holds the file's top-level sections. Throws `SmcSyntaxError`, which names `file`. */
export function parseSmc(source: string | Uint8Array, file = "text"): SmcSection {
  if (source.length > smcLimits.bytes) {
    throw new SmcSyntaxError(file, 1, `The file is larger than ${smcLimits.bytes / 1024 / 1024} MB`);
  }
  const text = typeof source === "string" ? source.replace(/\r\n?/g, "\n") : decodeText(source);
  const path: SmcSection[] = [{ name: "", line: 0, pairs: [], sections: [] }];
  // SourceMod's limit on a line counts bytes.
  const { error, line } = readSmc(Buffer.from(text).toString("latin1"), {
    enter(name, line) {
      if (path.length > smcLimits.depth) {
        throw new SmcSyntaxError(file, line, `Sections are nested more than ${smcLimits.depth} deep`);
      }
      const section: SmcSection = { name: fromBytes(name), line, pairs: [], sections: [] };
      path.at(-1)!.sections.push(section);
      path.push(section);
    },
    keyValue: (key, value, line) =>
      void path.at(-1)!.pairs.push({ key: fromBytes(key), value: fromBytes(value), line }),
    leave: () => void path.pop(),
  });
  if (error === SmcError.Okay) return path[0];
  const reason = [smcErrorTexts[error], advice[error]].filter(Boolean).join(": ");
  throw new SmcSyntaxError(file, error === SmcError.InvalidSection5 ? path.at(-1)!.line : line, reason);
}

/** The first section of this name, in any letter case. */
export function smcSection(parent: SmcSection | undefined, name: string): SmcSection | undefined {
  return parent?.sections.find((section) => section.name.toLowerCase() === name.toLowerCase());
}

/** The last value of this key, in any letter case. */
export function smcValue(section: SmcSection | undefined, key: string): string | undefined {
  return section?.pairs.findLast((pair) => pair.key.toLowerCase() === key.toLowerCase())?.value;
}

/** Writes `text` as a quoted token. The format cannot hold a final backslash, so that is refused. */
export function quoteSmc(text: string): string {
  if (text.endsWith("\\")) throw new Error(`SourceMod cannot read a value that ends in a backslash: ${text}`);
  const escaped = text.replace(/[\\"]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  return `"${escaped}"`;
}
