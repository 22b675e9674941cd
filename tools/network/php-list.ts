// A list of texts as PHP's `serialize` writes it: `a:2:{i:0;s:3:"one";i:4;s:3:"two";}`. Lengths count bytes.

export function serializeList(items: string[]): string {
  const body = items.map((item, place) => `i:${place};s:${Buffer.byteLength(item)}:"${item}";`);
  return `a:${items.length}:{${body.join("")}}`;
}

/** Gives the texts that can be read, and never fails: a damaged setting must not take the panel down. */
export function unserializeList(serialized: string): string[] {
  const bytes = Buffer.from(serialized).toString("latin1");
  const opening = /(?:i:-?\d+|s:\d+:"[^"]*");s:(\d+):"/g;
  const items: string[] = [];
  for (let found = opening.exec(bytes); found; found = opening.exec(bytes)) {
    const start = opening.lastIndex;
    const stated = start + Number(found[1]);
    // A change of the table's character set leaves the lengths wrong.
    const end = bytes.startsWith('";', stated) ? stated : bytes.indexOf('";', start);
    if (end < 0) break;
    items.push(Buffer.from(bytes.slice(start, end), "latin1").toString());
    opening.lastIndex = end;
  }
  return items;
}
