// Sessions, links and API tokens are random secrets, of which the database keeps only a hash.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { hashOfBytes } from "../../lib/support/hash.ts";

export function newSecret(): string {
  return randomBytes(32).toString("hex");
}

/** Takes the same time wherever the texts differ. */
export function isSameSecret(a: string, b: string): boolean {
  return timingSafeEqual(Buffer.from(hashOfBytes(a)), Buffer.from(hashOfBytes(b)));
}
