import { relative } from "node:path";
import type { Diagnostic } from "../../codegen/diagnostics/compile-error.ts";

/**
 * A diagnostic as `tsc --pretty false` prints it. Editors take only codes that start with TS, so a type error keeps
 * TypeScript's own, and TP201 becomes TS99201, which is past all of those.
 */
export function inTscFormat({ file, line = 1, column = 1, code, reason, fix }: Diagnostic): string {
  const place = `${relative(process.cwd(), file).replaceAll("\\", "/")}(${line},${column})`;
  const [, typeError, typeCode] = /^(.*) \((TS\d+)\)$/s.exec(reason) ?? [];
  const message = typeCode ? `${typeCode}: ${typeError}` : `TS99${code.slice(2)}: ${reason} ${fix} (${code})`;
  return `${place}: error ${message.replace(/\n(?! )/g, "\n  ")}`;
}
