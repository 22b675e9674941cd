import { relative } from "node:path";
import type { ts } from "ts-morph";
import type { Refusal } from "./catalogue.ts";

export interface Diagnostic extends Refusal {
  file: string;
  /** From 1. Absent when the whole file is meant. */
  line?: number;
  column?: number;
  sourceLine?: string;
  /** The offsets in the file of the code that is meant. */
  span?: ts.TextRange;
}

const longestShownLine = 200;

export function formatDiagnostic({ file, line, column = 1, sourceLine, code, reason, fix }: Diagnostic): string {
  const path = relative(process.cwd(), file);
  const lines = [`${line === undefined ? path : `${path}:${line}:${column}`} - error ${code}: ${reason}`];
  if (sourceLine !== undefined) {
    const start = Math.max(0, column - longestShownLine);
    const indent = sourceLine.slice(start, column - 1).replace(/[^\t]/g, " ");
    const shown = sourceLine.slice(start, start + 2 * longestShownLine);
    lines.push(`  ${line} | ${shown}`, `  ${" ".repeat(String(line).length)} | ${indent}^`);
  }
  return [...lines, `  Fix: ${fix}`].join("\n");
}

export class CompileError extends Error {
  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join("\n\n"));
    this.name = "CompileError";
  }
}

export function diagnosticAt(source: ts.SourceFile, offset: number, refusal: Refusal, end = offset): Diagnostic {
  const { line, character } = source.getLineAndCharacterOfPosition(offset);
  const sourceLine = source.text.slice(offset - character, source.getLineEndOfPosition(offset)).trimEnd();
  const span = { pos: offset, end };
  return { ...refusal, file: source.fileName, line: line + 1, column: character + 1, sourceLine, span };
}

export function diagnosticOn(node: ts.Node, refusal: Refusal): Diagnostic {
  return diagnosticAt(node.getSourceFile(), node.getStart(), refusal, node.end);
}

export function refuse(node: ts.Node, refusal: Refusal): never {
  throw new CompileError([diagnosticOn(node, refusal)]);
}

/** What `work` refuses, if anything. */
export function diagnosticsOf(work: () => unknown): Diagnostic[] {
  try {
    work();
    return [];
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics;
    throw error;
  }
}

/** A fault in a file that plugins share is found once for each. */
export function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic])).values()];
}
