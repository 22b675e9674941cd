import { bitsToFloat } from "../ir/arithmetic.ts";

const escapes: Record<string, string | undefined> = { "\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t" };

export function quote(text: string): string {
  return `"${text.replace(/[^ -~\u0080-\uffff]|["\\]/g, (character) => escapes[character] ?? `\\x${character.charCodeAt(0).toString(16)};`)}"`;
}

export function integerLiteral(value: number): string {
  return value === -(2 ** 31) ? "0x80000000" : String(value);
}

/** spcomp does not round long literals correctly, so only short ones are written in digits. */
export function floatLiteral(bits: number): string {
  const value = bitsToFloat(bits);
  const digits = String(Number(value.toPrecision(6)));
  const isExact = bits >= 0 && /^[\d.]{1,8}$/.test(digits) && Math.fround(Number(digits)) === value;
  if (isExact) return digits.includes(".") ? digits : `${digits}.0`;
  return `view_as<float>(0x${(bits >>> 0).toString(16)}) /* ${Number(value.toPrecision(7))} */`;
}

export function cellLiteral(value: number, tag: string): string {
  if (tag === "float") return floatLiteral(value);
  if (tag === "bool" && (value === 0 || value === 1)) return String(value === 1);
  return ["int", "any", "char"].includes(tag) ? integerLiteral(value) : `view_as<${tag}>(${integerLiteral(value)})`;
}
