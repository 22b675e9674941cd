import { peek } from "./array-store";
import { Edge } from "./regexp-tree";
import { byteAt } from "./text";
import { codeAt, startBefore } from "./utf8";

/** Whether the set at `place` of a program's sets has this character. */
export function isInSet(sets: number[], place: number, code: number): boolean {
  let low = 0;
  let high = peek(sets, place) >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (code < peek(sets, place + middle * 2 + 1)) high = middle;
    else if (code > peek(sets, place + middle * 2 + 2)) low = middle + 1;
    else return true;
  }
  return false;
}

export function isWordCharacter(code: number): boolean {
  return ((code | 32) >= 97 && (code | 32) <= 122) || (code >= 48 && code <= 57) || code === 95;
}

function endsLine(code: number): boolean {
  return code === 10 || code === 13 || code === 0x2028 || code === 0x2029;
}

export function isAtEdge(text: string, index: number, edge: Edge): boolean {
  switch (edge) {
    case Edge.TextStart:
      return index === 0;
    case Edge.TextEnd:
      return index === text.length;
    case Edge.LineStart:
      return index === 0 || endsLine(codeAt(text, startBefore(text, index)));
    case Edge.LineEnd:
      return index === text.length || endsLine(codeAt(text, index));
    default: {
      const followsWord = index > 0 && isWordCharacter(byteAt(text, index - 1));
      return (followsWord !== isWordCharacter(byteAt(text, index))) === (edge === Edge.Word);
    }
  }
}
