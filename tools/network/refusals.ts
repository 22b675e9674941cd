/** Where the user can go on from a refusal. Each front words it in its own terms. */
export type Remedy = "list admins" | "list servers" | "make server group" | "set RCON password" | "name a change";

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
