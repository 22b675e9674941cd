import { type AdminFlag, AdminFlags_TOTAL, FindFlagChar } from "../admins";
import type { Ref, Size } from "../interop";

export function FlagToBit(flag: AdminFlag): number {
  return 1 << flag;
}

/** Finds the flag of the lowest bit that stands for one. */
export function BitToFlag(bit: number, flag: Ref<AdminFlag>): boolean {
  const known = bit & ((1 << AdminFlags_TOTAL) - 1);
  if (known !== 0) flag.value = 31 - Math.clz32(known & -known);
  return known !== 0;
}

/** Turns ADMFLAG bits into at most `maxSize` letters, and returns how many. */
export function FlagBitsToString(bits: number, flags: Ref<string>, maxSize: Size): number {
  const letter = { value: 0 };
  let letters = "";
  for (let flag = 0; flag < AdminFlags_TOTAL && letters.length < maxSize; flag++)
    if (bits & (1 << flag) && FindFlagChar(flag, letter)) letters += String.fromCharCode(letter.value);
  flags.value = letters;
  return letters.length;
}
