import { rangeError } from "./faults";

const deepest = 200;
const mostBytes = 4 << 20;

export function checkDepth(depth: number): void {
  if (depth > deepest) rangeError("The JSON nests more than %d deep", deepest);
}

export function checkSize(bytes: number): void {
  if (bytes > mostBytes) rangeError("The JSON is longer than %d bytes", mostBytes);
}
