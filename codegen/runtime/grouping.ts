// Map.groupBy and Object.groupBy.

export function intoMap<T, K>(items: T[], keyOf: (item: T, index: number) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const [index, item] of items.entries()) {
    const key = keyOf(item, index);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function intoObject<T>(
  items: T[],
  keyOf: (item: T, index: number) => string | number,
): Record<string, T[] | undefined> {
  const groups: Record<string, T[] | undefined> = {};
  for (const [index, item] of items.entries()) (groups[`${keyOf(item, index)}`] ??= []).push(item);
  return groups;
}
