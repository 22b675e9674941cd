/** @include sourcemod */

import type { Handle, Ref, Size } from "./interop";
import type {
  SMC_EndSection,
  SMC_KeyValue,
  SMC_NewSection,
  SMC_ParseEnd,
  SMC_ParseStart,
  SMC_RawLine,
  SMCError,
  SMCParser,
} from "./smc";

export declare function SMC_CreateParser(): SMCParser;

export declare function SMC_ParseFile(smc: Handle, file: string, line?: Ref<number>, col?: Ref<number>): SMCError;

export declare function SMC_GetErrorString(error: SMCError, buffer: Ref<string>, buf_max: Size): boolean;

export declare function SMC_SetParseStart(smc: Handle, func: SMC_ParseStart): void;

export declare function SMC_SetParseEnd(smc: Handle, func: SMC_ParseEnd): void;

export declare function SMC_SetReaders(smc: Handle, ns: SMC_NewSection, kv: SMC_KeyValue, es: SMC_EndSection): void;

export declare function SMC_SetRawLine(smc: Handle, func: SMC_RawLine): void;
