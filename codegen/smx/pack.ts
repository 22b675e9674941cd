import { Deflate } from "fflate";
import { once } from "../../lib/support/remember.ts";

// Node's own zlib gives other bytes on other processors, so a JavaScript one does the packing. Most of a plugin is
// its empty heap, so a stretch of zeros is packed once and repeated.

const zeros = Buffer.alloc(1 << 16);
const zlibHeader = Buffer.from([0x78, 0x5e]);
const emptyLastBlock = Buffer.from([0x03, 0x00]);
const adlerModulus = 65521;

/** Deflate blocks that others can follow. */
function deflate(bytes: Uint8Array): Buffer {
  const blocks: Uint8Array[] = [];
  const stream = new Deflate({ level: 6 }, (block) => blocks.push(block));
  stream.push(bytes);
  stream.flush(true);
  return Buffer.concat(blocks);
}

const deflatedZeros = once(() => deflate(zeros));

function piecesOf(bytes: Buffer): Buffer[] {
  const pieces: Buffer[] = [];
  let start = 0;
  for (let at = 0; at < bytes.length; at += zeros.length) {
    if (!zeros.equals(bytes.subarray(at, at + zeros.length))) continue;
    pieces.push(bytes.subarray(start, at), zeros);
    start = at + zeros.length;
  }
  return [...pieces, bytes.subarray(start)].filter(({ length }) => length > 0);
}

function adler32(pieces: Buffer[]): Buffer {
  let [sum, sumOfSums] = [1, 0];
  for (const piece of pieces) {
    if (piece === zeros) sumOfSums = (sumOfSums + sum * piece.length) % adlerModulus;
    else
      for (let at = 0; at < piece.length; at++) {
        if ((sum += piece[at]) >= adlerModulus) sum -= adlerModulus;
        if ((sumOfSums += sum) >= adlerModulus) sumOfSums -= adlerModulus;
      }
  }
  return Buffer.from([sumOfSums >> 8, sumOfSums, sum >> 8, sum]);
}

/** The bytes as a zlib stream. */
export function pack(bytes: Buffer): Buffer {
  const pieces = piecesOf(bytes);
  const blocks = pieces.map((piece) => (piece === zeros ? deflatedZeros() : deflate(piece)));
  return Buffer.concat([zlibHeader, ...blocks, emptyLastBlock, adler32(pieces)]);
}
