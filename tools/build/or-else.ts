/** For files that may come and go, as while an editor saves or another build tidies up. */
export function orElse<T>(work: () => T, fallback: T): T {
  try {
    return work();
  } catch {
    return fallback;
  }
}
