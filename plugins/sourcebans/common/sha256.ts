// SHA-256, as FIPS 180-4 defines it. SourceMod has no hash of its own.

const INITIAL = "6a09e667bb67ae853c6ef372a54ff53a510e527f9b05688c1f83d9ab5be0cd19";
const ROUNDS = [
  "428a2f9871374491b5c0fbcfe9b5dba53956c25b59f111f1923f82a4ab1c5ed5",
  "d807aa9812835b01243185be550c7dc372be5d7480deb1fe9bdc06a7c19bf174",
  "e49b69c1efbe47860fc19dc6240ca1cc2de92c6f4a7484aa5cb0a9dc76f988da",
  "983e5152a831c66db00327c8bf597fc7c6e00bf3d5a7914706ca635114292967",
  "27b70a852e1b21384d2c6dfc53380d13650a7354766a0abb81c2c92e92722c85",
  "a2bfe8a1a81a664bc24b8b70c76c51a3d192e819d6990624f40e3585106aa070",
  "19a4c1161e376c082748774c34b0bcb5391c0cb34ed8aa4a5b9cca4f682e6ff3",
  "748f82ee78a5636f84c878148cc7020890befffaa4506cebbef9a3f7c67178f2",
];

function wordsOf(hex: string): number[] {
  const words: number[] = [];
  for (let at = 0; at < hex.length; at += 8) {
    words.push((parseInt(hex.slice(at, at + 4), 16) << 16) | parseInt(hex.slice(at + 4, at + 8), 16));
  }
  return words;
}

const roundConstants = ROUNDS.flatMap(wordsOf);

function rotate(word: number, bits: number): number {
  return (word >>> bits) | (word << (32 - bits));
}

/** The text, a set bit, zeros up to a whole number of blocks, and the length in bits. */
function padded(text: string): number[] {
  const words: number[] = [];
  for (let count = (((text.length + 8) >> 6) + 1) * 16; count > 0; count--) words.push(0);
  for (let at = 0; at <= text.length; at++) {
    words[at >> 2] |= (at < text.length ? text.charCodeAt(at) : 0x80) << (24 - (at & 3) * 8);
  }
  words[words.length - 1] = text.length * 8;
  return words;
}

function mix(state: number[], block: number[]): number[] {
  for (let round = 16; round < 64; round++) {
    const early = block[round - 15];
    const late = block[round - 2];
    const fromEarly = rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3);
    const fromLate = rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10);
    block.push((block[round - 16] + fromEarly + block[round - 7] + fromLate) | 0);
  }
  let [a, b, c, d, e, f, g, h] = state;
  for (let round = 0; round < 64; round++) {
    const choice = (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g));
    const majority = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    const sum = h + choice + roundConstants[round] + block[round];
    [a, b, c, d, e, f, g, h] = [(sum + majority) | 0, a, b, c, (d + sum) | 0, e, f, g];
  }
  return [a, b, c, d, e, f, g, h].map((word, index) => (word + state[index]) | 0);
}

function hexOf(half: number): string {
  return (half & 0xffff).toString(16).padStart(4, "0");
}

export function sha256(text: string): string {
  const words = padded(text);
  let state = wordsOf(INITIAL);
  for (let at = 0; at < words.length; at += 16) state = mix(state, words.slice(at, at + 16));
  return state.map((word) => hexOf(word >> 16) + hexOf(word)).join("");
}
