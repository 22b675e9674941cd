import { relative } from "node:path";
import type { Diagnostic } from "../../codegen/diagnostics/compile-error.ts";

/** Editors take only TypeScript's kind of code, so TP201 becomes 99201, which is past all of its own. */
export function editorCodeOf(code: string): number {
  return Number(`99${code.slice(2)}`);
}

/** A diagnostic as `tsc --pretty false` prints it. A type error keeps TypeScript's own code. */
export function inTscFormat({ file, line = 1, column = 1, code, reason, fix }: Diagnostic): string {
  const place = `${relative(process.cwd(), file).replaceAll("\\", "/")}(${line},${column})`;
  const [, typeError, typeCode] = /^(.*) \((TS\d+)\)$/s.exec(reason) ?? [];
  const message = typeCode ? `${typeCode}: ${typeError}` : `TS${editorCodeOf(code)}: ${reason} ${fix} (${code})`;
  return `${place}: error ${message.replace(/\n(?! )/g, "\n  ")}`;
}
