// The backup of the admins holds a hash of each password, salted with the admin's identity.
import { sha256 } from "./sha256";

const MARK = "sha256:";

export function hashPassword(identity: string, password: string): string {
  return MARK + sha256(`${identity}\n${password}`);
}

/** SourceBans++ wrote them in clear. */
export function isHashed(password: string): boolean {
  return password.startsWith(MARK);
}
