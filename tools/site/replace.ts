interface Moves {
  rename(from: string, to: string): Promise<unknown>;
  /** Of a file that may be absent. */
  remove(file: string): Promise<unknown>;
}

/** For a server that renames only to a free name. The file is absent for a moment, but never half there. */
export async function replaceInTwoSteps(partial: string, file: string, { rename, remove }: Moves): Promise<void> {
  // A trial comes first, so that a server that allows no rename at all loses nothing.
  const aside = `${partial}-new`;
  await remove(aside);
  await rename(partial, aside);
  await rename(aside, partial);
  await remove(file);
  await rename(partial, file);
}
