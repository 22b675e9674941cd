// Valve's KeyValues text. The engine reports a fault on the console and keeps what it has read, and so does this.
import { NativeError } from "../../vm/errors.ts";
import { parseInteger, saturate, strtod } from "../text/c-library.ts";
import { KvNode, KvType, type KvValue } from "./node.ts";

export const keyValuesLimits = { bytes: 16 * 1024 * 1024, depth: 100, token: 4095 };

interface Token {
  text: string;
  quoted: boolean;
}

const escapes: Record<string, string> = { n: "\n", t: "\t", v: "\v", b: "\b", r: "\r", f: "\f", a: "\x07" };

function valueOf(text: string): KvValue {
  if (/^0x[0-9a-f]{16}$/i.test(text)) return { type: KvType.UInt64, data: BigInt(text) };
  const integer = parseInteger(text, 10);
  if (text !== "" && integer.length === text.length) {
    if (saturate(integer.value, 32) === integer.value) return { type: KvType.Int, data: Number(integer.value) };
  } else if (text !== "" && !/x/i.test(text) && strtod(text).length === text.length) {
    return { type: KvType.Float, data: Math.fround(strtod(text).value) };
  }
  return { type: KvType.String, data: text };
}

function isBrace(token: Token | undefined, brace: string): boolean {
  return token !== undefined && !token.quoted && token.text === brace;
}

class Reader {
  readonly faults: string[] = [];
  private at = 0;

  constructor(
    private readonly source: string,
    private readonly usesEscapes: boolean,
  ) {}

  /** The first section goes into `root`, and any others follow it as siblings. */
  readInto(root: KvNode): void {
    let previous: KvNode | undefined;
    for (let name; (name = this.token())?.text && this.faults.length === 0;) {
      if (/^#(base|include)$/i.test(name.text))
        throw new NativeError(`The shim does not model ${name.text} in KeyValues`);
      const node = previous ? new KvNode(name.text, this.usesEscapes) : Object.assign(root, { name: name.text });
      if (previous) previous.next = node;
      previous = node;
      this.condition();
      if (isBrace(this.token(), "{")) this.readSection(node, 1);
      else this.fail("missing {");
    }
  }

  private readSection(section: KvNode, depth: number): void {
    if (depth > keyValuesLimits.depth) return this.fail(`sections are nested more than ${keyValuesLimits.depth} deep`);
    const children = section.children;
    while (this.faults.length === 0) {
      const name = this.token();
      if (isBrace(name, "}")) break;
      if (!name?.text) {
        this.fail(name ? "got empty keyname" : "got EOF instead of keyname");
        break;
      }
      const child = new KvNode(name.text, this.usesEscapes);
      if (this.readEntry(child, depth)) children.push(child);
    }
    section.children = children;
  }

  /** Returns whether the entry applies on this platform. */
  private readEntry(entry: KvNode, depth: number): boolean {
    const applies = this.condition();
    const value = this.token();
    if (!value || isBrace(value, "}")) this.fail(value ? "got } in key" : "got NULL key");
    else if (isBrace(value, "{")) this.readSection(entry, depth + 1);
    else {
      entry.value = valueOf(value.text);
      return this.condition() && applies;
    }
    return applies;
  }

  /** Reads a `[$LINUX]` or the like, if one comes next. */
  private condition(): boolean {
    this.skipBlanks();
    const condition = this.match(/\[!?\$[^\s"{}]*\]/y);
    return condition === undefined || /\$(LINUX|POSIX|WIN32)/i.test(condition) !== condition.startsWith("[!");
  }

  private token(): Token | undefined {
    this.skipBlanks();
    const quoted = this.source[this.at] === '"';
    const text = quoted ? this.quotedText() : this.match(/[{}]|[^ \t-\r"{}]+/y);
    return text === undefined ? undefined : { text: text.slice(0, keyValuesLimits.token), quoted };
  }

  private quotedText(): string {
    const start = ++this.at;
    while (this.at < this.source.length && this.source[this.at] !== '"') {
      this.at += this.usesEscapes && this.source[this.at] === "\\" ? 2 : 1;
    }
    const raw = this.source.slice(start, this.at++);
    return this.usesEscapes ? raw.replace(/\\([^])/g, (_, letter: string) => escapes[letter] ?? letter) : raw;
  }

  private skipBlanks(): void {
    while (this.match(/[ \t-\r]+|\/\/[^\n]*/y) !== undefined);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private fail(reason: string): void {
    this.faults.push(`line ${this.source.slice(0, this.at).split("\n").length}: ${reason}`);
  }
}

/** Reads `source` into `root`, and returns the fault that stopped it, if any. */
export function readKeyValues(source: string, root: KvNode): string | undefined {
  if (source.length > keyValuesLimits.bytes) return `larger than ${keyValuesLimits.bytes / 1024 / 1024} MB`;
  const reader = new Reader(source.replace(/^\uFEFF/, "").split("\0", 1)[0], root.usesEscapes);
  reader.readInto(root);
  return reader.faults[0];
}

/** As in the engine, empty values, empty sections and colours are left out. */
export function writeKeyValues(node: KvNode, indent = ""): string {
  const quote = (text: string): string => `"${text.replace(node.usesEscapes ? /["\\]/g : /"/g, "\\$&")}"`;
  const lines = node.children.map((child) => {
    if (child.first) return writeKeyValues(child, `${indent}\t`);
    const { value } = child;
    const text =
      value.type === KvType.UInt64 ? `0x${value.data.toString(16).toUpperCase().padStart(16, "0")}` : child.text;
    return text ? `${indent}\t${quote(child.name)}\t\t${quote(text)}\n` : "";
  });
  return `${indent}${quote(node.name)}\n${indent}{\n${lines.join("")}${indent}}\n`;
}
