// JSON as the library in REST in Pawn holds it: integers have 64 bits and are not reals, and keys keep their order.
import { isUtf8 } from "node:buffer";
import { NativeError } from "../../vm/errors.ts";

export type Json = null | boolean | bigint | number | string | Json[] | Map<string, Json>;

const Read = { RejectDuplicates: 0x1, IgnoreRest: 0x2, Any: 0x4, IntegersAsReals: 0x8, AllowNul: 0x10 };
const Write = {
  Indent: 0x1f,
  Compact: 0x20,
  Ascii: 0x40,
  SortKeys: 0x80,
  Any: 0x200,
  EscapeSlash: 0x400,
  Embed: 0x10000,
};
const DEEPEST = 2048;
const TOKEN = /[ \t\r\n]*("(?:[^"\\]|\\.)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|[A-Za-z]+|[^]|$)/y;
const words = new Map<string, Json>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

export const isContainer = (value: Json): value is Json[] | Map<string, Json> =>
  Array.isArray(value) || value instanceof Map;

class Reader {
  private token = "";
  private position = 0;

  constructor(
    private readonly text: string,
    private readonly flags: number,
  ) {}

  whole(): Json {
    this.next();
    if (!(this.flags & Read.Any) && this.token !== "[" && this.token !== "{") this.fail("'[' or '{' expected");
    const value = this.value(1);
    if (!(this.flags & Read.IgnoreRest) && this.next() !== "") this.fail("end of file expected");
    return value;
  }

  private next(): string {
    TOKEN.lastIndex = this.position;
    this.token = TOKEN.exec(this.text)![1];
    this.position = TOKEN.lastIndex;
    return this.token;
  }

  private fail(cause: string): never {
    const lines = this.text.slice(0, this.position).split("\n");
    const near = this.token === "" ? " near end of file" : this.token.length <= 20 ? ` near '${this.token}'` : "";
    throw new NativeError(`Invalid JSON in line ${lines.length}, column ${lines.at(-1)!.length}: ${cause}${near}`);
  }

  private value(depth: number): Json {
    const { token } = this;
    if (depth > DEEPEST) this.fail("maximum parsing depth reached");
    if (token === "[") {
      const items: Json[] = [];
      this.members("]", () => items.push(this.value(depth + 1)));
      return items;
    }
    if (token === "{") {
      const fields = new Map<string, Json>();
      this.members("}", () => this.field(fields, depth));
      return fields;
    }
    if (/^"./s.test(token)) return this.string();
    if (/^-?\d/.test(token)) return this.number();
    return words.has(token)
      ? words.get(token)!
      : this.fail(/^[\]},:]?$/.test(token) ? "unexpected token" : "invalid token");
  }

  private members(close: string, read: () => void): void {
    if (this.next() === close) return;
    for (read(); this.next() === ","; read()) this.next();
    if (this.token !== close) this.fail(`'${close}' expected`);
  }

  private field(fields: Map<string, Json>, depth: number): void {
    if (!/^"./s.test(this.token)) this.fail("string or '}' expected");
    const key = this.string();
    if (this.flags & Read.RejectDuplicates && fields.has(key)) this.fail("duplicate object key");
    if (this.next() !== ":") this.fail("':' expected");
    this.next();
    fields.set(key, this.value(depth + 1));
  }

  private string(): string {
    let text: string;
    try {
      text = JSON.parse(this.token) as string;
    } catch {
      this.fail("invalid escape");
    }
    if (/\p{Surrogate}/u.test(text)) this.fail("invalid Unicode");
    if (text.includes("\0") && !(this.flags & Read.AllowNul))
      this.fail("\\u0000 is not allowed without JSON_ALLOW_NUL");
    return text;
  }

  private number(): bigint | number {
    if (/[.eE]/.test(this.token) || this.flags & Read.IntegersAsReals) {
      return Number.isFinite(Number(this.token)) ? Number(this.token) : this.fail("real number overflow");
    }
    const value = BigInt(this.token);
    return BigInt.asIntN(64, value) === value ? value : this.fail(`too big ${value < 0 ? "negative " : ""}integer`);
  }
}

/** Throws the extension's native error. */
export function readJson(bytes: Buffer, flags = 0): Json {
  if (!isUtf8(bytes)) throw new NativeError("Invalid JSON in line 1, column 0: unable to decode byte");
  return new Reader(bytes.toString(), flags).whole();
}

function realText(value: number, digits: number): string {
  if (Object.is(value, -0)) return "-0.0";
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const power = Number(exponent);
  if (power < -4 || power >= digits) return `${mantissa.replace(/\.?0*$/, "")}e${power}`;
  const text = value.toFixed(digits - 1 - power);
  return text.includes(".") ? text.replace(/(\.\d+?)0*$/, "$1") : `${text}.0`;
}

function quoted(text: string, flags: number): string {
  const escaped = JSON.stringify(text).replace(/\\(u[\da-f]{4}|.)/g, (whole, code: string) =>
    code.length > 1 ? `\\u${code.slice(1).toUpperCase()}` : whole,
  );
  const slashed = flags & Write.EscapeSlash ? escaped.replaceAll("/", "\\/") : escaped;
  const unit = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  return flags & Write.Ascii ? slashed.replace(/[\x80-\uffff]/g, unit) : slashed;
}

function written(value: Json, flags: number, depth: number): string {
  if (typeof value === "string") return quoted(value, flags);
  if (typeof value === "number") return realText(value, (flags >> 11) & 0x1f || 17);
  if (!isContainer(value)) return String(value);
  const space = flags & Write.Compact ? "" : " ";
  const indent = flags & Write.Indent;
  const newLine = (level: number): string => (indent > 0 ? `\n${" ".repeat(indent * level)}` : "");
  const keys = Array.isArray(value) ? [] : [...value.keys()];
  const parts = Array.isArray(value)
    ? value.map((item) => written(item, flags, depth + 1))
    : (flags & Write.SortKeys ? keys.sort() : keys).map(
        (key) => `${quoted(key, flags)}:${space}${written(value.get(key)!, flags, depth + 1)}`,
      );
  const inner =
    parts.length === 0 ? "" : newLine(depth + 1) + parts.join(`,${newLine(depth + 1) || space}`) + newLine(depth);
  return depth === 0 && flags & Write.Embed ? inner : Array.isArray(value) ? `[${inner}]` : `{${inner}}`;
}

/** Undefined for a lone value, unless the flags allow one. */
export function writeJson(value: Json, flags = 0): string | undefined {
  return isContainer(value) || flags & Write.Any ? written(value, flags, 0) : undefined;
}
