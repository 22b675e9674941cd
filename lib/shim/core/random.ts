/** A stream of numbers that its seed decides, so tests repeat. It is not SourceMod's sequence. */
export class Random {
  constructor(public seed = 0) {}

  /** From 0 up to, but not including, 1, with no more bits than a float holds. */
  next(): number {
    this.seed = (this.seed + 0x9e3779b9) | 0;
    let bits = Math.imul(this.seed ^ (this.seed >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 8) / 2 ** 24;
  }

  /** Both ends included. */
  between(low: number, high: number): number {
    const fraction = this.next() + this.next() / 2 ** 24;
    return high < low ? low : low + Math.floor(fraction * (high - low + 1));
  }
}

export function seedOf(text: string): number {
  return [...text].reduce((hash, letter) => (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0, 0);
}

/** In the order of their names' hashes, as a file system lists a folder: adding one does not move the others. */
export function inHashOrder(names: readonly string[], seed: number): string[] {
  const rank = (name: string): number => new Random(seedOf(`${seed} ${name}`)).next();
  return names.toSorted((a, b) => rank(a) - rank(b));
}
