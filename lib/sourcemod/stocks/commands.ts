import { GetCmdArg, GetCommandFlags, INVALID_FCVAR_FLAGS } from "../console";
import type { Ref } from "../interop";
import { IsCharAlpha, IsCharNumeric, StringToFloatEx, StringToIntEx } from "../string-functions";
import { StringToFloat, StringToInt } from "../strings";

const integerBytes = 12;
const floatBytes = 18;

function argument(argnum: number, bytes: number): string {
  const text = { value: "" };
  GetCmdArg(argnum, text, bytes);
  return text.value;
}

/** 0 if the argument does not start with a number. */
export function GetCmdArgInt(argnum: number): number {
  return StringToInt(argument(argnum, integerBytes));
}

/** Whether the whole argument is an integer. */
export function GetCmdArgIntEx(argnum: number, value: Ref<number>): boolean {
  const text = argument(argnum, integerBytes);
  return StringToIntEx(text, value) === text.length && text !== "";
}

/** 0 if the argument does not start with a number. */
export function GetCmdArgFloat(argnum: number): float {
  return StringToFloat(argument(argnum, floatBytes));
}

/** Whether the whole argument is a number. */
export function GetCmdArgFloatEx(argnum: number, value: Ref<float>): boolean {
  const text = argument(argnum, floatBytes);
  return StringToFloatEx(text, value) === text.length && text !== "";
}

/** True of a cvar too. */
export function CommandExists(command: string): boolean {
  return GetCommandFlags(command) !== INVALID_FCVAR_FLAGS;
}

const underscore = 95;

export function IsValidConVarChar(c: number): boolean {
  return IsCharNumeric(c) || IsCharAlpha(c) || c === underscore;
}
