/** Times are signed 32-bit columns. */
export const lastStorableTime = 2 ** 31 - 1;

export function endOf(created: number, length: number): number {
  if (created + length <= lastStorableTime) return created + length;
  const longest = Math.floor((lastStorableTime - created) / 86400);
  throw new Error(
    `the database holds no date past January 2038: the longest length is ${longest}d, or 0 for permanent`,
  );
}

export function isoTime(seconds: number): string {
  return `${new Date(seconds * 1000).toISOString().slice(0, 19)}Z`;
}
