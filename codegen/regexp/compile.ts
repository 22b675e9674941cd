// A pattern that is known when the plugin is built becomes the runtime's program then.
import { RegExpParser, type AST } from "@eslint-community/regexpp";
import { refusals, type Refusal } from "../diagnostics/catalogue.ts";
import { programOf, type Program } from "../runtime/regexp-program.ts";
import { deepestGroups, Edge, unbounded, type Pattern } from "../runtime/regexp-tree.ts";
import { rangesOf } from "./characters.ts";

export interface CompiledPattern {
  /** As the object's properties give them. */
  source: string;
  flags: string;
  program: Program;
  /** For each group, with the whole match first, whether a match can leave it out. */
  optional: boolean[];
}

class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.reason);
  }
}

const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;

function isOptional({ parent }: AST.Node): boolean {
  if (!parent) return false;
  const skips = "alternatives" in parent && (parent.alternatives.length > 1 || ("negate" in parent && parent.negate));
  return skips || (parent.type === "Quantifier" && parent.min === 0) || isOptional(parent);
}

/** A text has no halves of characters, so only a range over all of them means anything. */
function checkWhole(node: AST.CharacterClassElement): void {
  const [first, last] = node.type === "CharacterClassRange" ? [node.min.value, node.max.value] : [0, 0];
  const isHalf = (isSurrogate(first) && first > 0xd800) || (isSurrogate(last) && last < 0xdfff);
  if (isHalf || (node.type === "Character" && isSurrogate(node.value)))
    throw new Refused(
      refusals.regularExpression(`${node.raw} is half a character`, "Write whole ones, with the u flag."),
    );
}

class Converter {
  readonly names = [""];
  readonly optional = [false];

  constructor(private readonly flags: string) {}

  choice({ alternatives }: { alternatives: AST.Alternative[] }, depth: number): Pattern {
    if (depth > deepestGroups) throw new SyntaxError(`Its groups nest deeper than ${deepestGroups}`);
    const one = (kind: "choice" | "sequence", parts: Pattern[]): Pattern =>
      parts.length === 1 ? parts[0] : { kind, parts };
    const sequences = alternatives.map(({ elements }) => elements.map((element) => this.element(element, depth)));
    return one(
      "choice",
      sequences.map((parts) => one("sequence", parts)),
    );
  }

  private element(node: AST.Element, depth: number): Pattern {
    const { flags } = this;
    switch (node.type) {
      case "Backreference":
        throw new Refused(
          refusals.regularExpression(
            `The backreference ${node.raw} cannot be matched in linear time`,
            "Capture both parts and compare them afterwards, or write out each alternative.",
          ),
        );
      case "Group":
        return this.choice(node, depth + 1);
      case "CapturingGroup":
        this.optional.push(isOptional(node));
        return { kind: "group", index: this.names.push(node.name ?? "") - 1, body: this.choice(node, depth + 1) };
      case "Quantifier": {
        const max = node.max === Infinity ? unbounded : node.max;
        return { kind: "repeat", body: this.element(node.element, depth), min: node.min, max, isGreedy: node.greedy };
      }
      case "Assertion":
        return this.assertion(node, depth);
      case "Character": {
        checkWhole(node);
        const digits = node.value.toString(16).padStart(4, "0");
        const escape = flags.includes("u") ? `\\u{${digits}}` : `\\u${digits}`;
        return { kind: "set", ranges: flags.includes("i") ? rangesOf(escape, flags) : [node.value, node.value] };
      }
      default:
        if (node.type === "CharacterClass") node.elements.forEach(checkWhole);
        return { kind: "set", ranges: rangesOf(node.raw, flags) };
    }
  }

  private assertion(node: AST.Assertion, depth: number): Pattern {
    const byLine = this.flags.includes("m");
    if (node.kind === "start") return { kind: "edge", edge: byLine ? Edge.LineStart : Edge.TextStart };
    if (node.kind === "end") return { kind: "edge", edge: byLine ? Edge.LineEnd : Edge.TextEnd };
    if (node.kind === "word") return { kind: "edge", edge: node.negate ? Edge.NotWord : Edge.Word };
    const { kind, negate } = node as AST.LookaroundAssertion;
    const body = this.choice(node as AST.LookaroundAssertion, depth + 1);
    return { kind: "look", body, isBehind: kind === "lookbehind", isNegated: negate };
  }
}

function isValid(source: string, flags: string): boolean {
  try {
    return new RegExp(source, flags) instanceof RegExp;
  } catch {
    return false;
  }
}

export function compilePattern(written: string, givenFlags: string): CompiledPattern | Refusal {
  try {
    const { source, flags } = new RegExp(written, givenFlags);
    if (flags.includes("v")) return refusals.regularExpression("The v flag is not supported", "Use the u flag.");
    // Without the flag, a character past U+FFFF would be read as its two halves.
    const hasPairs = /[\u{10000}-\u{10ffff}]|\\ud[89ab]\w\w\\ud[c-f]/iu.test(source);
    const unicode = flags.includes("u") || (hasPairs && isValid(source, "u"));
    const tree = new RegExpParser({ ecmaVersion: 2023 }).parsePattern(source, 0, source.length, { unicode });
    const converter = new Converter(unicode && !flags.includes("u") ? `${flags}u` : flags);
    const program = programOf(converter.choice(tree, 0), converter.names);
    return { source, flags, program, optional: converter.optional };
  } catch (error) {
    if (error instanceof Refused) return error.refusal;
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    const problem = error.message.replace(/^Invalid regular expression: .*: /s, "");
    return refusals.regularExpression(`This pattern cannot be used: ${problem}`, "Correct it, or split it in parts.");
  }
}
