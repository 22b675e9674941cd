import { cellToFloat, truncateToCell } from "../vm/cells.ts";
import { ErrorCode, NativeError } from "../vm/errors.ts";
import { fromByteString, terminated, toByteString } from "../vm/text.ts";
import type { NativeCall } from "./native-call.ts";

/** Quotes a string for SQL. It is applied to `%s`, `%N` and `%L`, unless they have the `!` flag. */
export type Escape = (text: string) => string;

interface Spec {
  left: boolean;
  zeros: boolean;
  raw: boolean;
  width: number;
  precision: number;
}

const SPECIFIER = /%((?:[-!0]|\.\d*|[1-9]\d*)*)([^]?)/g;
const MODIFIER = /[-!0]|\.\d*|[1-9]\d*/g;
const SIGNIFICANT_DIGITS = 16;
const MAX_OUTPUT_BYTES = 1 << 24;

function parseSpec(modifiers: string): Spec {
  const spec = { left: false, zeros: false, raw: false, width: 0, precision: -1 };
  for (const modifier of modifiers.match(MODIFIER) ?? []) {
    if (modifier === "-") spec.left = true;
    else if (modifier === "0") spec.zeros = true;
    else if (modifier === "!") spec.raw = true;
    else if (modifier[0] === ".") spec.precision = Math.min(Number(modifier.slice(1)), MAX_OUTPUT_BYTES);
    else spec.width = Math.min(Number(modifier), MAX_OUTPUT_BYTES);
  }
  return spec;
}

/** SourceMod cuts digits off rather than rounding, and its rounding errors show, so the steps must be the same. */
function floatDigits(magnitude: number, precision: number): string {
  let [rest, text, count] = [magnitude, "", 0];
  const take = (unit: number): void => {
    const digit = ++count > SIGNIFICANT_DIGITS ? 0 : truncateToCell(rest / unit);
    text += String.fromCharCode((48 + digit) & 0xff);
    rest -= digit * unit;
  };
  const whole = Math.max(1, truncateToCell(Math.log10(magnitude)) + 1);
  for (let i = 0, unit = Number(`1e${whole - 1}`); i < whole; i++, unit *= 0.1) take(unit);
  if (precision > 0) text += ".";
  let unit = Number(`1e${precision}`);
  rest *= unit;
  for (let i = 0; i < precision; i++) take((unit *= 0.1));
  return text;
}

function formatFloat(value: number, { left, zeros, width, precision }: Spec): string {
  if (Number.isNaN(value)) return "NaN".slice(0, precision < 0 ? 3 : precision).padEnd(width);
  const [sign, digits] = [value < 0 ? "-" : "", floatDigits(Math.abs(value), precision < 0 ? 6 : precision)];
  if (left) return (sign + digits).padEnd(width);
  return zeros ? sign + digits.padStart(width - sign.length, "0") : (sign + digits).padStart(width);
}

/** Its strings hold one byte in each character. */
class Formatter {
  output = "";

  constructor(
    private readonly call: NativeCall,
    /** The number of the next parameter. */
    private next: number,
    private readonly capacity: number,
    private readonly escape: Escape | undefined,
  ) {}

  /** `order` maps a parameter's number to the one that stands in for it, as a phrase may use them in any order. */
  run(format: string, order: (n: number) => number): void {
    let at = 0;
    for (const match of format.includes("%") ? format.matchAll(SPECIFIER) : []) {
      this.output += format.slice(at, match.index);
      at = match.index + match[0].length;
      if (this.output.length >= this.capacity) return;
      const piece = this.convert(match[2], parseSpec(match[1]), order);
      this.output += piece;
    }
    this.output += format.slice(at);
  }

  private convert(type: string, spec: Spec, order: (n: number) => number): string {
    const { call } = this;
    if (type === "") return "%";
    if (!"cbdiuxXfsNLTt".includes(type)) return type;
    if (this.next + (type === "T" ? 1 : 0) > call.count) {
      const message = `String formatted incorrectly - parameter ${this.next} (total ${call.count})`;
      throw new NativeError(message, ErrorCode.Parameter);
    }
    const n = order(this.next++);
    if (type === "s") return this.text(call.bytes(n).toString("latin1"), spec);
    if (type === "c") return String.fromCharCode(call.memory.view(call.int(n), 1)[0]);
    if (type === "t") return this.translate(call.string(n), call.server.translator.target, order);
    if (type === "T") return this.translate(call.string(n), call.ref(order(this.next++)), order);
    const cell = call.ref(n);
    if (type === "N" || type === "L") return this.text(toByteString(this.describeClient(cell, type)), spec);
    if (type === "f") return formatFloat(cellToFloat(cell), spec);
    if (type === "d" || type === "i") return this.integer(String(cell), spec);
    const digits = (cell >>> 0).toString(type === "b" ? 2 : type === "u" ? 10 : 16);
    return this.integer(type === "X" ? digits.toUpperCase() : digits, spec);
  }

  private integer(digits: string, { left, zeros, width }: Spec): string {
    const pad = zeros ? "0" : " ";
    // A left-aligned number that is wider than its field makes SourceMod pad to the end of the buffer.
    return left ? digits.padEnd(width < digits.length ? this.capacity : width, pad) : digits.padStart(width, pad);
  }

  private text(whole: string, { raw, width, precision }: Spec): string {
    const text = precision < 0 ? whole : whole.slice(0, precision);
    if (!this.escape || raw) return text.padEnd(width);
    const escaped = toByteString(this.escape(fromByteString(text)));
    if (this.output.length + escaped.length > this.capacity) {
      throw new NativeError(`Escaped string would be truncated (arg ${this.next - 1})`);
    }
    return escaped + " ".repeat(Math.max(0, width - text.length));
  }

  private describeClient(index: number, type: "N" | "L"): string {
    if (index === 0) return type === "N" ? "Console" : "Console<0><Console><Console>";
    const client = this.call.server.clients.get(index);
    if (!client) throw new NativeError(`Client index ${index} is invalid (arg ${this.next - 1})`);
    const auth = client.authorized ? client.steamId : "STEAM_ID_PENDING";
    return type === "N" ? client.name : `${client.name}<${client.userId}><${auth}><>`;
  }

  private translate(key: string, target: number, order: (n: number) => number): string {
    const { server, plugin, count } = this.call;
    const first = this.next;
    if (target < 0 || target > server.game.maxClients) {
      throw new NativeError(`Translation failed: invalid client index ${target} (arg ${first})`, ErrorCode.Parameter);
    }
    const phrase = server.translator.forClient(plugin.phraseFiles, key, target);
    if (!phrase) throw new NativeError(`Language phrase "${key}" not found (arg ${first})`, ErrorCode.Parameter);
    const missing = first + phrase.parameters - 1 - count;
    if (phrase.parameters > 0 && missing > 0) {
      const message = `Translation string formatted incorrectly - missing at least ${missing} parameters (arg ${first})`;
      throw new NativeError(message, ErrorCode.TooManyParameters);
    }
    this.run(toByteString(phrase.format), (n) => order(first + (phrase.order[n - first] ?? n - first)));
    return "";
  }
}

/** SourceMod's `Format`, with the parameters of `call` from number `first` on, into a buffer of `size` bytes. */
export function formatBytes(call: NativeCall, format: Buffer, first: number, size: number, escape?: Escape): Buffer {
  const capacity = size < 0 ? MAX_OUTPUT_BYTES : Math.min(Math.max(size - 1, 0), MAX_OUTPUT_BYTES);
  const formatter = new Formatter(call, first, capacity, escape);
  formatter.run(format.toString("latin1"), (n) => n);
  return Buffer.from(formatter.output.slice(0, capacity), "latin1");
}

export function formatText(...args: Parameters<typeof formatBytes>): string {
  return terminated(formatBytes(...args));
}
