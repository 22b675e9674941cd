import { Deflate } from "fflate";
import { deflatedZeros, wholeRun } from "./zeros.ts";

// Node's own zlib gives other bytes on other processors, so a JavaScript one does the packing.

/** Bytes, or a number of zeros. */
type Stretch = Buffer | number;

const page = Buffer.alloc(1 << 12);
const zlibHeader = Buffer.from([0x78, 0x5e]);
const emptyLastBlock = Buffer.from([0x03, 0x00]);
const adlerModulus = 65521;

/** Deflate blocks that others can follow. */
function deflate(bytes: Uint8Array): Buffer {
  const blocks: Uint8Array[] = [];
  const stream = new Deflate({ level: 6, mem: 4 }, (block) => blocks.push(block));
  stream.push(bytes);
  stream.flush(true);
  return Buffer.concat(blocks);
}

function stretchesOf(bytes: Buffer): Stretch[] {
  const isEmpty = (at: number): boolean =>
    at + page.length <= bytes.length && page.compare(bytes, at, at + page.length) === 0;
  const stretches: Stretch[] = [];
  let done = 0;
  for (let at = 0; at < bytes.length; at += page.length) {
    if (!isEmpty(at)) continue;
    let start = at;
    while (start > done && bytes[start - 1] === 0) start--;
    while (isEmpty(at)) at += page.length;
    while (bytes[at] === 0) at++;
    if (start > done) stretches.push(bytes.subarray(done, start));
    stretches.push(wholeRun(at - start));
    done = start + wholeRun(at - start);
  }
  return done < bytes.length ? [...stretches, bytes.subarray(done)] : stretches;
}

function adler32(stretches: Stretch[]): Buffer {
  let [sum, sumOfSums] = [1, 0];
  for (const stretch of stretches) {
    if (typeof stretch === "number") sumOfSums = (sumOfSums + sum * stretch) % adlerModulus;
    else
      for (let at = 0; at < stretch.length; at++) {
        if ((sum += stretch[at]) >= adlerModulus) sum -= adlerModulus;
        if ((sumOfSums += sum) >= adlerModulus) sumOfSums -= adlerModulus;
      }
  }
  return Buffer.from([sumOfSums >> 8, sumOfSums, sum >> 8, sum]);
}

/** The parts as one zlib stream. Each has codes of its own, so it should be of one kind of data. */
export function pack(parts: Buffer[]): Buffer {
  const stretches = parts.flatMap(stretchesOf);
  const blocks = stretches.map((stretch) => (typeof stretch === "number" ? deflatedZeros(stretch) : deflate(stretch)));
  return Buffer.concat([zlibHeader, ...blocks, emptyLastBlock, adler32(stretches)]);
}
