// Which characters a class takes is asked of Node, which has Unicode's tables.
import { once, remember } from "../../lib/support/remember.ts";
import { lastCodePoint, merged, withWholePairs, type Ranges } from "../runtime/regexp-tree.ts";

function textOf(first: number, last: number): string {
  let text = "";
  for (let start = first; start <= last; start += 4096) {
    const length = Math.min(4096, last - start + 1);
    text += String.fromCodePoint(...Array.from({ length }, (_, offset) => start + offset));
  }
  return text;
}

const codeUnits = once(() => textOf(0, 0xffff));
const codePoints = once(() => [
  codeUnits().slice(0, 0xd800),
  codeUnits().slice(0xe000),
  textOf(0x10000, lastCodePoint),
]);

const known = new Map<string, Ranges>();

/** `atom` is the source of something that matches one character. */
export function rangesOf(atom: string, flags: string): Ranges {
  const meaning = flags.replace(/[^isu]/g, "");
  return remember(known, `${meaning}/${atom}`, () => {
    const isUnicode = meaning.includes("u");
    // In pieces, since a loop over the whole of Unicode can overflow the engine's stack.
    const runs = new RegExp(`${atom}{1,4096}`, `${meaning}g`);
    const pairs = (isUnicode ? codePoints() : [codeUnits()]).flatMap((text) =>
      [...text.matchAll(runs)].flatMap(({ 0: run, index }) => {
        const end = index + run.length;
        if (!isUnicode) return [index, end - 1];
        return [text.codePointAt(index)!, text.codePointAt(end - (text.codePointAt(0)! > 0xffff ? 2 : 1))!];
      }),
    );
    return isUnicode ? merged(pairs) : withWholePairs(merged(pairs));
  });
}

const caseTables = new Map<string, number[]>();

/** The table that `runtime/regexp-cases.ts` reads. */
export function caseTable(flags: "i" | "iu"): number[] {
  return remember(caseTables, flags, () => {
    const text = codePoints()
      .join("")
      .slice(0, flags === "i" ? 0xf800 : undefined);
    const letters = text.match(/\p{Changes_When_Casemapped}/gu)!;
    const all = letters.join("");
    const rows: number[][] = [];
    for (const letter of letters) {
      const code = letter.codePointAt(0)!;
      const distance = code - new RegExp(letter, flags).exec(all)![0].codePointAt(0)!;
      const row = rows.at(-1);
      if (distance === 0) continue;
      const step = row ? code - row[1] : 0;
      if (row?.[3] === distance && (row[0] === row[1] || row[2] === step)) row.splice(1, 2, code, step);
      else rows.push([code, code, 1, distance]);
    }
    return rows.flat();
  });
}
