// `new RegExp(text)` where the text is known only at run time. No other plugin has this parser.
import { unpack } from "./packed-numbers";
import { BuiltinRegExp } from "./regexp";
import { isWordCharacter } from "./regexp-characters";
import { programOf } from "./regexp-program";
import { PatternReader } from "./regexp-reader";
import { deepestGroups, Edge, inverted, lastCodePoint, unbounded, type Pattern } from "./regexp-tree";
import { byteAt } from "./text";

const allFlags = "dgimsuy";
const looks = ["(?=", "(?!", "(?<=", "(?<!"];

class Parser extends PatternReader {
  readonly names = [""];
  private depth = 0;

  constructor(
    source: string,
    private readonly flags: string,
    cases: number[] | undefined,
  ) {
    super(source, flags.includes("u"), cases);
  }

  whole(): Pattern {
    const pattern = this.choice();
    if (!this.isAtEnd) throw new SyntaxError("Unmatched ')'");
    return pattern;
  }

  private choice(): Pattern {
    const parts = [this.sequence()];
    while (this.takes("|")) parts.push(this.sequence());
    return parts.length === 1 ? parts[0] : { kind: "choice", parts };
  }

  private sequence(): Pattern {
    const parts: Pattern[] = [];
    while (!this.isAtEnd && !this.sees("|") && !this.sees(")")) parts.push(this.edge() ?? this.repeated());
    return parts.length === 1 ? parts[0] : { kind: "sequence", parts };
  }

  private edge(): Pattern | undefined {
    const byLine = this.flags.includes("m");
    if (this.takes("^")) return { kind: "edge", edge: byLine ? Edge.LineStart : Edge.TextStart };
    if (this.takes("$")) return { kind: "edge", edge: byLine ? Edge.LineEnd : Edge.TextEnd };
    if (this.takes("\\b")) return { kind: "edge", edge: Edge.Word };
    return this.takes("\\B") ? { kind: "edge", edge: Edge.NotWord } : undefined;
  }

  /** The fewest and the most turns, if a quantifier stands here. */
  private turns(): [number, number] | undefined {
    if (this.takes("*")) return [0, unbounded];
    if (this.takes("+")) return [1, unbounded];
    if (this.takes("?")) return [0, 1];
    const start = this.place;
    const min = this.takes("{") ? this.number(10, 1, this.source.length) : -1;
    const max = min >= 0 && this.takes(",") ? this.number(10, 1, this.source.length) : min;
    if (min >= 0 && this.takes("}")) {
      if (max !== unbounded && max < min) throw new SyntaxError("numbers out of order in {} quantifier");
      return [min, max];
    }
    this.place = start;
    return undefined;
  }

  private repeated(): Pattern {
    if (this.turns()) throw new SyntaxError("Nothing to repeat");
    const look = looks.findIndex((opening) => this.takes(opening));
    const body: Pattern =
      look < 0 ? this.atom() : { kind: "look", body: this.inner(), isBehind: look >= 2, isNegated: look % 2 === 1 };
    const turns = look >= (this.isUnicode ? 0 : 2) ? undefined : this.turns();
    return turns ? { kind: "repeat", body, min: turns[0], max: turns[1], isGreedy: !this.takes("?") } : body;
  }

  private atom(): Pattern {
    if (this.takes("(?:")) return this.inner();
    if (this.takes("(")) {
      const index = this.names.push(this.sees("?") ? this.groupName() : "") - 1;
      return { kind: "group", index, body: this.inner() };
    }
    if (this.isUnicode && "{}]".includes(this.source.charAt(this.place)))
      throw new SyntaxError("Lone quantifier brackets");
    if (!this.takes(".")) return { kind: "set", ranges: this.set() };
    const lineEnds = [10, 10, 13, 13, 0x2028, 0x2029];
    return { kind: "set", ranges: this.flags.includes("s") ? [0, lastCodePoint] : inverted(lineEnds) };
  }

  private groupName(): string {
    if (!this.takes("?<")) throw new SyntaxError("Invalid group");
    const start = this.place;
    const isInName = (byte: number): boolean => isWordCharacter(byte) || byte === 36 || byte >= 0x80;
    while (isInName(byteAt(this.source, this.place))) this.place++;
    const name = this.source.slice(start, this.place);
    if (!this.takes(">") || "0123456789".includes(name.charAt(0))) throw new SyntaxError("Invalid capture group name");
    if (this.names.includes(name)) throw new SyntaxError("Duplicate capture group name");
    return name;
  }

  private inner(): Pattern {
    if (++this.depth > deepestGroups) throw new SyntaxError(`Its groups nest deeper than ${deepestGroups}`);
    const body = this.choice();
    if (!this.takes(")")) throw new SyntaxError("Unterminated group");
    this.depth--;
    return body;
  }
}

/** The pattern as it would stand between slashes. */
function asLiteral(source: string): string {
  const parts: string[] = [];
  let [isEscaped, isInClass] = [false, false];
  for (const character of source) {
    const lineEnd = ["\n", "\r", "\u2028", "\u2029"].indexOf(character);
    if (!isEscaped && (lineEnd >= 0 || (character === "/" && !isInClass))) parts.push("\\");
    parts.push(lineEnd < 0 ? character : ["n", "r", "u2028", "u2029"][lineEnd]);
    if (!isEscaped && "[]".includes(character)) isInClass = character === "[";
    isEscaped = !isEscaped && character === "\\";
  }
  return parts.join("") || "(?:)";
}

/** The tables are the compiler's, for ignoring case without and with the `u` flag. */
export function parsed(
  pattern: string | BuiltinRegExp | undefined,
  given: string | undefined,
  plainCases: string,
  unicodeCases: string,
): BuiltinRegExp {
  const source = typeof pattern === "string" ? pattern : (pattern?.source ?? "");
  const written = given ?? (typeof pattern === "object" ? pattern.flags : "");
  const flags = [...allFlags].filter((flag) => written.includes(flag)).join("");
  if (flags.length !== written.length)
    throw new SyntaxError(`Invalid flags supplied to RegExp constructor '${written}'`);
  const meaning = (letters: string): string => [..."imsu"].filter((flag) => letters.includes(flag)).join("");
  if (typeof pattern === "object" && meaning(flags) === meaning(pattern.flags))
    return new BuiltinRegExp(source, flags, pattern.$program);

  const cases = flags.includes("i") ? unpack(flags.includes("u") ? unicodeCases : plainCases) : undefined;
  const parser = new Parser(source, flags, cases);
  try {
    return new BuiltinRegExp(asLiteral(source), flags, programOf(parser.whole(), parser.names));
  } catch (error) {
    if (error instanceof SyntaxError)
      error.message = `Invalid regular expression: /${source}/${flags}: ${error.message}`;
    throw error;
  }
}
