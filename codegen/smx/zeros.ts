// Most of a plugin is its empty heap. A run of zeros needs no search, so its deflate block is written directly.

const longestMatch = 258;

class Bits {
  private readonly bytes: number[] = [];
  private count = 0;

  /** Lowest bit first, so a Huffman code is given backwards. */
  put(value: number, width: number): void {
    for (let bit = 0; bit < width; bit++, this.count++)
      this.bytes[this.count >> 3] |= ((value >> bit) & 1) << (this.count & 7);
  }

  toBuffer(): Buffer {
    return Buffer.from(this.bytes);
  }
}

/** The codes are 0 for the longest match, 10 for a zero, 11 for the end, and 0 for a distance of one. */
function putHeader(bits: Bits): void {
  const dynamicBlock = 0b100;
  bits.put(dynamicBlock, 3);
  bits.put(286 - 257, 5);
  bits.put(0, 5);
  // The lengths of those codes have codes too: 0 for a gap, 10 for a length of one, and 11 for two.
  const lengths = [0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 2];
  bits.put(lengths.length - 4, 4);
  for (const length of lengths) bits.put(length, 3);
  const gap = (symbols: number): void => bits.put((symbols - 11) << 1, 8);
  bits.put(0b11, 2);
  gap(138);
  gap(117);
  bits.put(0b11, 2);
  gap(28);
  bits.put(0b01, 2);
  bits.put(0b01, 2);
}

/** Deflate blocks that others can follow, for at least one zero. */
export function deflatedZeros(count: number): Buffer {
  const matches = Math.floor((count - 1) / longestMatch);
  const bits = new Bits();
  putHeader(bits);
  for (let left = count - matches * longestMatch; left > 0; left--) bits.put(0b01, 2);
  for (let left = matches; left > 0; left--) bits.put(0, 2);
  bits.put(0b11, 2);
  // An empty stored block ends on a whole byte.
  bits.put(0, 3);
  return Buffer.concat([bits.toBuffer(), Buffer.from([0, 0, 0xff, 0xff])]);
}

/** The most zeros, up to `count`, that pack with none left over. */
export const wholeRun = (count: number): number => count - ((count - 1) % longestMatch);
