/** @include sourcemod */

import { Handle, type Ref, type Size } from "./interop";

export enum SMCResult {
  SMCParse_Continue = 0,
  SMCParse_Halt = 1,
  SMCParse_HaltFail = 2,
}

export enum SMCError {
  SMCError_Okay = 0,
  SMCError_StreamOpen = 1,
  SMCError_StreamError = 2,
  SMCError_Custom = 3,
  SMCError_InvalidSection1 = 4,
  SMCError_InvalidSection2 = 5,
  SMCError_InvalidSection3 = 6,
  SMCError_InvalidSection4 = 7,
  SMCError_InvalidSection5 = 8,
  SMCError_InvalidTokens = 9,
  SMCError_TokenOverflow = 10,
  SMCError_InvalidProperty1 = 11,
}

export type SMC_ParseStart = (smc: SMCParser) => void;

export type SMC_ParseEnd = (smc: SMCParser, halted: boolean, failed: boolean) => void;

export type SMC_NewSection = (smc: SMCParser, name: string, opt_quotes: boolean) => SMCResult;

export type SMC_KeyValue = (
  smc: SMCParser,
  key: string,
  value: string,
  key_quotes: boolean,
  value_quotes: boolean,
) => SMCResult;

export type SMC_EndSection = (smc: SMCParser) => SMCResult;

export type SMC_RawLine = (smc: SMCParser, line: string, lineno: number) => SMCResult;

export declare class SMCParser extends Handle {
  private readonly __SMCParser: never;
  constructor();
  ParseFile(file: string, line?: Ref<number>, col?: Ref<number>): SMCError;
  ParseString(text: string, line?: Ref<number>, col?: Ref<number>): SMCError;
  /** @leaf */
  GetErrorString(error: SMCError, buffer: Ref<string>, buf_max: Size): void;
  /** @leaf */
  set OnStart(func: SMC_ParseStart);
  /** @leaf */
  set OnEnd(func: SMC_ParseEnd);
  /** @leaf */
  set OnEnterSection(func: SMC_NewSection);
  /** @leaf */
  set OnLeaveSection(func: SMC_EndSection);
  /** @leaf */
  set OnKeyValue(func: SMC_KeyValue);
  /** @leaf */
  set OnRawLine(func: SMC_RawLine);
}
