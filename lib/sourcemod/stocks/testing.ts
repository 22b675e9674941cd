// Each check prints a numbered line to the console. One that fails also ends the current callback.

import { PrintToServer } from "../console";
import { ThrowError } from "../core";
import { type Any, type Cell, type Size, viewAs } from "../interop";

let count = 0;
let subject = "";

export function SetTestContext(context: string): void {
  subject = context;
}

function report(text: string, success: string, failure: string | undefined): void {
  count++;
  if (failure === undefined) return PrintToServer("[%d] %s: %s OK", count, subject, success);
  PrintToServer("[%d] %s FAIL: %s should be %s", count, subject, text, failure);
  ThrowError("Check %d of %s failed: %s", count, subject, text);
}

function difference(value: string, expected: string, place = ""): string | undefined {
  return value === expected ? undefined : `${expected}${place}, got ${value}`;
}

function firstOf(length: number, failureAt: (index: number) => string | undefined): string | undefined {
  let failure: string | undefined;
  for (let index = 0; index < length && failure === undefined; index++) failure = failureAt(index);
  return failure;
}

function bitsOf(cell: Cell): string {
  return `${viewAs<number>(cell)}`;
}

export function AssertEq(text: string, cell1: Cell, cell2: Cell): void {
  report(text, `${text} == ${bitsOf(cell2)}`, difference(bitsOf(cell1), bitsOf(cell2)));
}

export function AssertTrue(text: string, value: boolean): void {
  report(text, `${text} == true`, difference(`${value}`, "true"));
}

export function AssertFalse(text: string, value: boolean): void {
  report(text, `${text} == false`, difference(`${value}`, "false"));
}

export function AssertStrEq(text: string, value: string, expected: string): void {
  report(text, `'${text}' == '${expected}'`, difference(`'${value}'`, `'${expected}'`));
}

export function AssertArrayEq<T extends Any>(
  text: string,
  value: readonly T[],
  expected: readonly T[],
  len: Size,
): void {
  const failure = firstOf(len, (at) => difference(bitsOf(value[at]), bitsOf(expected[at]), ` at index ${at}`));
  report(text, `'${text}' arrays are equal`, failure);
}

export function AssertArray2DEq<T extends Any>(
  text: string,
  value: readonly (readonly T[])[],
  expected: readonly (readonly T[])[],
  len: Size,
  innerlen: number,
): void {
  const inRow = (row: number): string | undefined =>
    firstOf(innerlen, (at) =>
      difference(bitsOf(value[row][at]), bitsOf(expected[row][at]), ` at index [${row}][${at}]`),
    );
  report(text, `'${text}' 2D arrays are equal`, firstOf(len, inRow));
}

export function AssertStrArrayEq(text: string, value: readonly string[], expected: readonly string[], len: Size): void {
  const failure = firstOf(len, (at) => difference(`'${value[at]}'`, `'${expected[at]}'`, ` at index ${at}`));
  report(text, `'${text}' arrays are equal`, failure);
}
