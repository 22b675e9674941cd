// SHA-256-crypt, the `$5$` of crypt(3). Only to read the hashes of very old panels.
import { createHash } from "node:crypto";

const alphabet = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const nothing = Buffer.alloc(0);

const digest = (...parts: Buffer[]): Buffer => createHash("sha256").update(Buffer.concat(parts)).digest();
const cycled = (bytes: Buffer, length: number): Buffer => Buffer.alloc(length, bytes.length > 0 ? bytes : 0);

/** Each group of three takes every tenth byte, starting at a different one of them in turn. */
function encode(sum: Buffer): string {
  const digits = (value: number, count: number): string =>
    Array.from({ length: count }, (_, place) => alphabet[(value >> (6 * place)) & 63]).join("");
  let text = "";
  for (let group = 0; group < 10; group++) {
    const [high, middle, low] = [0, 10, 20].map((step) => sum[(group * 21 + step) % 30]);
    text += digits((high << 16) | (middle << 8) | low, 4);
  }
  return text + digits((sum[31] << 8) | sum[30], 3);
}

/** The 43 characters that end the hash. */
export function shaCrypt(password: string, saltText: string, rounds: number): string {
  const key = Buffer.from(password);
  const salt = Buffer.from(saltText);
  const alternate = digest(key, salt, key);
  const byLength = [];
  for (let bits = key.length; bits > 0; bits >>= 1) byLength.push(bits & 1 ? alternate : key);
  let sum = digest(key, salt, cycled(alternate, key.length), ...byLength);
  const keyMix = cycled(digest(cycled(key, key.length ** 2)), key.length);
  const saltMix = cycled(digest(cycled(salt, salt.length * (16 + sum[0]))), salt.length);
  for (let round = 0; round < rounds; round++) {
    const [first, last] = round % 2 ? [keyMix, sum] : [sum, keyMix];
    sum = digest(first, round % 3 ? saltMix : nothing, round % 7 ? keyMix : nothing, last);
  }
  return encode(sum);
}
