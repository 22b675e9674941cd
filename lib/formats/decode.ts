function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Without a mark: our formats all start with ASCII, which UTF-16 pads with a zero byte.
  if (bytes.length % 2 !== 0 || first === second) return undefined;
  if (second === 0) return "utf-16le";
  return first === 0 ? "utf-16be" : undefined;
}

/** The encoding that a file's first bytes show, for reading one that is too large for `decodeText`. */
export function markedEncoding(start: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  return start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf ? "utf-8" : utf16Order(start);
}

/** Reads a text file as people save it: UTF-8 or UTF-16, with or without a mark. Every line ends in `\n`. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(utf16Order(bytes) ?? "utf-8").decode(bytes).replace(/\r\n?/g, "\n");
}
