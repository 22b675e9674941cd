/** Where the user can go on from a refusal. Each front words it in its own terms. */
export type Remedy =
  "list admins" | "list servers" | "make server group" | "set RCON password" | "name a change" | "migrate";

export class Refusal extends Error {
  constructor(
    message: string,
    readonly remedy: Remedy,
  ) {
    super(message);
  }
}

/** Input that means something, but could mean two things. Unlike junk, it is never passed over. */
export class Ambiguous extends Error {}

/** The issuer lacks the right. A panel writes each of these to the log. */
export class Forbidden extends Error {}

/** What the request names does not exist. */
export class Missing extends Error {}

/** Whether a rule turned the input down, in words meant for the user. A driver's error has a code, and a bug has another class. */
export function isRefusal(error: unknown): error is Error {
  if ([Refusal, Ambiguous, Forbidden, Missing].some((kind) => error instanceof kind)) return true;
  return error instanceof Error && error.constructor === Error && !("code" in error) && !("fatal" in error);
}
