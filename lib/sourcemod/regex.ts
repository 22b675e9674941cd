/**
 * @include regex
 * @extension Regex Extension regex.ext
 */

import { Handle, type Ref, type Size } from "./interop";

export const PCRE_CASELESS = 0x1;
export const PCRE_MULTILINE = 0x2;
export const PCRE_DOTALL = 0x4;
export const PCRE_EXTENDED = 0x8;
export const PCRE_ANCHORED = 0x10;
export const PCRE_DOLLAR_ENDONLY = 0x20;
export const PCRE_UNGREEDY = 0x200;
export const PCRE_NOTEMPTY = 0x400;
export const PCRE_UTF8 = 0x800;
export const PCRE_NO_UTF8_CHECK = 0x2000;
export const PCRE_UCP = 0x20000000;

export enum RegexError {
  REGEX_ERROR_NONE = 0,
  REGEX_ERROR_ASSERT = 1,
  REGEX_ERROR_BADBR = 2,
  REGEX_ERROR_BADPAT = 3,
  REGEX_ERROR_BADRPT = 4,
  REGEX_ERROR_EBRACE = 5,
  REGEX_ERROR_EBRACK = 6,
  REGEX_ERROR_ECOLLATE = 7,
  REGEX_ERROR_ECTYPE = 8,
  REGEX_ERROR_EESCAPE = 9,
  REGEX_ERROR_EMPTY = 10,
  REGEX_ERROR_EPAREN = 11,
  REGEX_ERROR_ERANGE = 12,
  REGEX_ERROR_ESIZE = 13,
  REGEX_ERROR_ESPACE = 14,
  REGEX_ERROR_ESUBREG = 15,
  REGEX_ERROR_INVARG = 16,
  REGEX_ERROR_NOMATCH = -1,
  REGEX_ERROR_NULL = -2,
  REGEX_ERROR_BADOPTION = -3,
  REGEX_ERROR_BADMAGIC = -4,
  REGEX_ERROR_UNKNOWN_OPCODE = -5,
  REGEX_ERROR_NOMEMORY = -6,
  REGEX_ERROR_NOSUBSTRING = -7,
  REGEX_ERROR_MATCHLIMIT = -8,
  REGEX_ERROR_CALLOUT = -9,
  REGEX_ERROR_BADUTF8 = -10,
  REGEX_ERROR_BADUTF8_OFFSET = -11,
  REGEX_ERROR_PARTIAL = -12,
  REGEX_ERROR_BADPARTIAL = -13,
  REGEX_ERROR_INTERNAL = -14,
  REGEX_ERROR_BADCOUNT = -15,
  REGEX_ERROR_DFA_UITEM = -16,
  REGEX_ERROR_DFA_UCOND = -17,
  REGEX_ERROR_DFA_UMLIMIT = -18,
  REGEX_ERROR_DFA_WSSIZE = -19,
  REGEX_ERROR_DFA_RECURSE = -20,
  REGEX_ERROR_RECURSIONLIMIT = -21,
  REGEX_ERROR_NULLWSLIMIT = -22,
  REGEX_ERROR_BADNEWLINE = -23,
  REGEX_ERROR_BADOFFSET = -24,
  REGEX_ERROR_SHORTUTF8 = -25,
  REGEX_ERROR_RECURSELOOP = -26,
  REGEX_ERROR_JIT_STACKLIMIT = -27,
  REGEX_ERROR_BADMODE = -28,
  REGEX_ERROR_BADENDIANNESS = -29,
  REGEX_ERROR_DFA_BADRESTART = -30,
  REGEX_ERROR_JIT_BADOPTION = -31,
  REGEX_ERROR_BADLENGTH = -32,
}

export declare class Regex extends Handle {
  private readonly __Regex: never;
  constructor(pattern: string, flags?: number, error?: Ref<string>, maxLen?: Size, errcode?: Ref<RegexError>);
  /** @leaf */
  Match(str: string, ret?: Ref<RegexError>, offset?: number): number;
  /** @leaf */
  MatchAll(str: string, ret?: Ref<RegexError>): number;
  /** @leaf */
  GetSubString(str_id: number, buffer: Ref<string>, maxlen: Size, match?: number): boolean;
  /** @leaf */
  MatchCount(): number;
  /** @leaf */
  CaptureCount(match?: number): number;
  /** @leaf */
  MatchOffset(match?: number): number;
}

export declare function CompileRegex(
  pattern: string,
  flags?: number,
  error?: Ref<string>,
  maxLen?: Size,
  errcode?: Ref<RegexError>,
): Regex | null;

/** @leaf */
export declare function MatchRegex(regex: Handle, str: string, ret?: Ref<RegexError>, offset?: number): number;
/** @leaf */
export declare function GetRegexSubString(regex: Handle, str_id: number, buffer: Ref<string>, maxlen: Size): boolean;
