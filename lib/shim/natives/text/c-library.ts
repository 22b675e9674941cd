// The C library's conversions, as a 32-bit Linux server has them.

export interface Parsed<T> {
  value: T;
  /** How many characters were used; 0 if there was no number. */
  length: number;
}

/** What `strtol` reads, before it is fitted to a type. */
export function parseInteger(text: string, base: number): Parsed<bigint> {
  const [lead, sign] = /^[ \t-\r]*([+-]?)/.exec(text)!;
  let at = lead.length;
  if ((base === 0 || base === 16) && /^0x[0-9a-f]/i.test(text.slice(at, at + 3))) [at, base] = [at + 2, 16];
  else if (base === 0) base = text[at] === "0" ? 8 : 10;
  if (base < 2 || base > 36) return { value: 0n, length: 0 };

  const start = at;
  let value = 0n;
  for (let digit; (digit = parseInt(text[at] ?? "", 36)) < base; at++) {
    if (value < 1n << 64n) value = value * BigInt(base) + BigInt(digit);
  }
  return { value: sign === "-" ? -value : value, length: at === start ? 0 : at };
}

/** The nearest signed number of that many bits. */
export function saturate(value: bigint, bits: number): bigint {
  const limit = 1n << BigInt(bits - 1);
  if (value >= limit) return limit - 1n;
  return value < -limit ? -limit : value;
}

export function atoi(text: string): number {
  return Number(saturate(parseInteger(text, 10).value, 32));
}

const HEXADECIMAL = String.raw`0x(?=\.?[0-9a-f])(?<whole>[0-9a-f]*)\.?(?<fraction>[0-9a-f]*)(?:p(?<power>[+-]?\d+))?`;
const DECIMAL = String.raw`(?<decimal>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)`;
const FLOAT = new RegExp(`^[ \t-\r]*(?<sign>[+-]?)(?:${HEXADECIMAL}|${DECIMAL}|(?<infinite>inf(?:inity)?)|nan)`, "i");

export function strtod(text: string): Parsed<number> {
  const match = FLOAT.exec(text);
  if (!match) return { value: 0, length: 0 };
  const { sign, whole, fraction, power, decimal, infinite } = match.groups!;
  let size = infinite ? Infinity : Number(decimal);
  if (whole !== undefined) size = parseInt(whole + fraction, 16) * 2 ** (Number(power ?? 0) - 4 * fraction.length);
  return { value: sign === "-" ? -size : size, length: match[0].length };
}

/** A 32-bit float as `%f` prints it. */
export function printFloat(value: number): string {
  if (Number.isNaN(value)) return "nan";
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const size = Math.abs(value);
  if (size === Infinity) return `${sign}inf`;
  if (size >= 1e21) return `${sign}${BigInt(size)}.000000`;
  // C rounds an exact half to the even digit, and JavaScript rounds it up.
  const half = /^(.*[02468])50{23}$/.exec(size.toFixed(30));
  return sign + (half?.[1] ?? size.toFixed(6));
}

export function isSpace(byte: number | undefined): boolean {
  return byte === 32 || (byte !== undefined && byte >= 9 && byte <= 13);
}

function toLower(byte: number): number {
  return byte >= 65 && byte <= 90 ? byte + 32 : byte;
}

/** `strncmp` or `strncasecmp`: the difference of the first bytes that differ. */
export function compareBytes(a: Uint8Array, b: Uint8Array, matchCase = true, limit = Infinity): number {
  for (let at = 0; at < limit; at++) {
    const left = a[at] ?? 0;
    const right = b[at] ?? 0;
    const difference = matchCase ? left - right : toLower(left) - toLower(right);
    if (difference !== 0 || left === 0) return difference;
  }
  return 0;
}

export function findBytes(text: Buffer, wanted: Uint8Array, matchCase: boolean): number {
  return matchCase ? text.indexOf(wanted) : Buffer.from(text.map(toLower)).indexOf(wanted.map(toLower));
}

/** The bytes before the first zero. */
export function untilZero(bytes: Buffer): Buffer {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}
