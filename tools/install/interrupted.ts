/** Some files have changed and others have not. Unless `isCertain`, it is not known whether the journal says so. */
export class Interrupted extends Error {
  constructor(
    cause: unknown,
    readonly isCertain: boolean,
  ) {
    super((cause as Error).message, { cause });
  }
}

export async function partWay<T>(work: () => Promise<T>, { isCertain = true } = {}): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new Interrupted(error, isCertain);
  }
}
