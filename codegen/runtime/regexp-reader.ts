// Reads the characters, escapes and classes of a pattern that is made at run time.
import { inAnyCase } from "./regexp-cases";
import { isWordCharacter } from "./regexp-characters";
import { inverted, lastCodePoint, merged, withWholePairs, type Ranges } from "./regexp-tree";
import { byteAt } from "./text";
import { codeAt, lengthAt } from "./utf8";

const digits = [48, 57];
const wordCharacters = [48, 57, 65, 90, 95, 95, 97, 122];
const spaces = [
  ...[9, 13, 32, 32, 0xa0, 0xa0, 0x1680, 0x1680, 0x2000, 0x200a, 0x2028, 0x2029],
  ...[0x202f, 0x202f, 0x205f, 0x205f, 0x3000, 0x3000, 0xfeff, 0xfeff],
];

export class PatternReader {
  protected place = 0;

  /** `cases` is absent unless case is ignored. */
  constructor(
    protected readonly source: string,
    protected readonly isUnicode: boolean,
    private readonly cases: number[] | undefined,
  ) {}

  protected get isAtEnd(): boolean {
    return this.place >= this.source.length;
  }

  protected sees(text: string): boolean {
    return this.source.startsWith(text, this.place);
  }

  protected takes(text: string): boolean {
    const isThere = this.sees(text);
    if (isThere) this.place += text.length;
    return isThere;
  }

  /** Up to `most` digits as a number, which stops growing past all limits. It is -1 if there are not `fewest`. */
  protected number(base: number, fewest: number, most: number): number {
    let [value, count] = [0, 0];
    for (; count < most; count++) {
      const byte = byteAt(this.source, this.place + count);
      const digit = byte >= 48 && byte <= 57 ? byte - 48 : (byte | 32) >= 97 ? (byte | 32) - 87 : base;
      if (digit >= base) break;
      value = Math.min(value * base + digit, lastCodePoint + 1);
    }
    if (count < fewest) return -1;
    this.place += count;
    return value;
  }

  /** A character, an escape or a class. */
  protected set(): Ranges {
    if (this.takes("[")) return this.characterClass();
    const code = this.classEscape() ?? this.character(false);
    return typeof code === "number" ? this.folded([code, code]) : code;
  }

  private folded(ranges: Ranges): Ranges {
    return this.cases ? inAnyCase(ranges, this.cases) : ranges;
  }

  private next(): number {
    const code = codeAt(this.source, this.place);
    this.place += lengthAt(this.source, this.place);
    return code;
  }

  private classEscape(): Ranges | undefined {
    if (this.isUnicode && (this.sees("\\p") || this.sees("\\P")))
      throw new SyntaxError("Unicode properties need a pattern that is known when the plugin is built");
    const kind = this.sees("\\") ? "dDwWsS".indexOf(this.source.charAt(this.place + 1) || "none") : -1;
    if (kind < 0) return undefined;
    this.place += 2;
    // Only Unicode's rules of case lead from ASCII to other letters.
    const ranges =
      kind < 2 ? digits : kind > 3 ? spaces : this.isUnicode ? this.folded(wordCharacters) : wordCharacters;
    return kind % 2 === 0 ? ranges : inverted(ranges);
  }

  private unicodeEscape(): number {
    if (this.isUnicode && this.takes("{")) {
      const code = this.number(16, 1, this.source.length);
      return this.takes("}") && code <= lastCodePoint ? code : -1;
    }
    const high = this.number(16, 4, 4);
    const after = this.place;
    const low = high >> 10 === 0x36 && this.takes("\\u") ? this.number(16, 4, 4) : -1;
    if (low >> 10 === 0x37) return 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff);
    this.place = after;
    return high;
  }

  private character(isInClass: boolean): number {
    if (!this.takes("\\")) return this.next();
    if (this.isAtEnd) throw new SyntaxError("\\ at end of pattern");
    const start = this.place;
    const letter = this.source.charAt(start);
    const following = byteAt(this.source, start + 1);
    if ((!isInClass && "123456789".includes(letter)) || this.sees("k<"))
      throw new SyntaxError("A backreference cannot be matched in linear time");
    if ("01234567".includes(letter) && !this.isUnicode) return this.number(8, 1, letter < "4" ? 3 : 2);
    const written = this.next();
    const control = "btnvfr".indexOf(letter);
    if (control >= 0) return 8 + control;
    const isDigit = following >= 48 && following <= 57;
    let code = letter === "x" ? this.number(16, 2, 2) : letter === "u" ? this.unicodeEscape() : -1;
    if (letter === "0" && !isDigit) code = 0;
    const isControl = isWordCharacter(following) && ((isInClass && !this.isUnicode) || (!isDigit && following !== 95));
    if (letter === "c" && isControl) code = this.next() & 31;
    if (code >= 0) return code;
    if (this.isUnicode && !"^$\\.*+?()[]{}|/".includes(letter) && !(isInClass && letter === "-"))
      throw new SyntaxError("Invalid escape");
    if (letter !== "c") return written;
    this.place = start;
    return 92;
  }

  private characterClass(): Ranges {
    const isNegated = this.takes("^");
    const pairs: number[] = [];
    const escapes: number[] = [];
    const member = (): number => {
      if (this.isAtEnd) throw new SyntaxError("Unterminated character class");
      const ranges = this.classEscape();
      if (ranges) escapes.push(...ranges);
      return ranges ? -1 : this.character(true);
    };
    while (!this.takes("]")) {
      const first = member();
      const isRange = !this.sees("-]") && this.takes("-");
      const last = isRange ? member() : first;
      if (first > last && last >= 0) throw new SyntaxError("Range out of order in character class");
      if (first >= 0 && last >= 0) pairs.push(first, last);
      else if (isRange) {
        if (this.isUnicode) throw new SyntaxError("Invalid character class");
        for (const code of [first, 45, last]) if (code >= 0) pairs.push(code, code);
      }
    }
    const listed = merged([...this.folded(merged(pairs)), ...escapes]);
    const ranges = this.isUnicode ? listed : withWholePairs(listed);
    return isNegated ? inverted(ranges) : ranges;
  }
}
