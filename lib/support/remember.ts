interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

/** What a Map or WeakMap has for the key. The first to ask makes it. */
export function remember<Key, Value>(store: Store<Key, Value>, key: Key, create: (key: Key) => Value): Value {
  let value = store.get(key);
  if (value === undefined && !store.has(key)) store.set(key, (value = create(key)));
  return value!;
}

/** A value that is made when it is first asked for. */
export function once<T>(compute: () => T): () => T {
  let box: { value: T } | undefined;
  return () => (box ??= { value: compute() }).value;
}
