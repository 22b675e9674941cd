// PCRE on JavaScript's engine. The two share their everyday syntax; what only PCRE has is a loud error.
import type { Extension } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";

interface Regex {
  pattern: RegExp;
  matches: RegExpExecArray[];
}

const regexType = new HandleType<Regex>("Regex", {
  invalid: (handle, error) => `Invalid regex handle ${handle} (error ${error})`,
});

const flagLetters = new Map([
  [0x1, "i"],
  [0x2, "m"],
  [0x4, "s"],
  [0x10, "y"],
]);
const MODELLED_FLAGS = 0x1 | 0x2 | 0x4 | 0x10 | 0x20;
const PCRE_ONLY = /\\[AZzhHRKQGpPXeN]|\\x\{|\[\[:|\(\?[^:=!<]|[*+?}]\+/;
const MAX_MATCHES = 20;
const BAD_PATTERN = 3;

function compile(call: NativeCall): number {
  const source = call.bytes(1).toString("latin1");
  const bits = call.int(2);
  if (bits & ~MODELLED_FLAGS || PCRE_ONLY.test(source.replace(/\\[^A-Za-z]/g, "_"))) {
    throw new NativeError(`The shim does not model this regular expression or its flags: ${call.string(1)}`);
  }
  const flags = [...flagLetters].flatMap(([bit, letter]) => (bits & bit ? letter : [])).join("");
  try {
    return call.newHandle(regexType, { pattern: new RegExp(source, `g${flags}`), matches: [] });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    call.setString(3, call.int(4), error.message);
    call.setRef(5, BAD_PATTERN);
    return 0;
  }
}

function search(call: NativeCall, offset: number, most: number): RegExpExecArray[] {
  const regex = call.handle(1, regexType);
  const subject = call.bytes(2).toString("latin1");
  regex.matches = [];
  regex.pattern.lastIndex = offset;
  for (let match; regex.matches.length < most && (match = regex.pattern.exec(subject));) {
    regex.matches.push(match);
    if (regex.pattern.lastIndex >= subject.length) break;
  }
  return regex.matches;
}

function matchAt(call: NativeCall, n: number): RegExpExecArray {
  const match = call.handle(1, regexType).matches[call.int(n)];
  if (!match) throw new NativeError("Invalid match index passed.\n");
  return match;
}

function captureCount(match: RegExpExecArray | undefined): number {
  return match ? match.findLastIndex((capture) => capture !== undefined) + 1 : 0;
}

export const regexExtension: Extension = {
  files: ["regex.ext"],
  natives: withAliases({
    "Regex.Regex CompileRegex": compile,
    "Regex.Match MatchRegex": (call) => captureCount(search(call, call.int(4), 1)[0]),
    "Regex.MatchAll": (call) => search(call, 0, MAX_MATCHES).length,
    "Regex.MatchCount": (call) => call.handle(1, regexType).matches.length,
    "Regex.CaptureCount": (call) => captureCount(matchAt(call, 2)),
    "Regex.MatchOffset": (call) => matchAt(call, 2).index + matchAt(call, 2)[0].length,
    "Regex.GetSubString GetRegexSubString"(call) {
      const match = matchAt(call, 5);
      if (call.int(2) >>> 0 >= captureCount(match)) return false;
      call.setString(3, call.int(4), Buffer.from(match[call.int(2)] ?? "", "latin1"), "byte");
      return true;
    },
  }),
};
