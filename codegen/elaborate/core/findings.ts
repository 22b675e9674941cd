import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { refusals } from "../../diagnostics/catalogue.ts";
import { CompileError, type Diagnostic } from "../../diagnostics/compile-error.ts";
import type { Sources } from "../../frontend/project.ts";

/** Gives up on code that rests on something already refused. */
export class Abandoned extends Error {}

const spoilingCodes = [refusals.typeError("").code, refusals.any().code];

/** The innermost statement or member at an offset. */
function statementAt(node: ts.Node, offset: number, found = node): ts.Node {
  const child = node.forEachChild((part) => (part.pos <= offset && offset < part.end ? part : undefined));
  if (!child) return found;
  return statementAt(child, offset, ts.isStatement(child) || ts.isClassElement(child) ? child : found);
}

/** The refusals of one build, without those that only follow from another. */
export class Findings {
  /** The code whose translation has begun, in that order. */
  readonly begun: ts.Node[] = [];
  private readonly found = new Map<string, Diagnostic>();
  /** What the front end found in each statement. */
  private readonly early = new Map<ts.Node, Diagnostic[]>();
  private program?: Sources["program"];

  constructor(private readonly onFound: () => void) {}

  get isEmpty(): boolean {
    return this.found.size === 0;
  }

  startWith(diagnostics: Diagnostic[], program: Sources["program"]): void {
    this.program = program;
    for (const diagnostic of diagnostics) {
      this.onFound();
      this.found.set(JSON.stringify(diagnostic), diagnostic);
      remember(this.early, this.statementOf(diagnostic), () => []).push(diagnostic);
    }
  }

  /** Whether the front end refused this declaration as a whole. */
  wasRefused(node: ts.Node): boolean {
    const start = node.getStart();
    return this.early.get(statementAt(node.getSourceFile(), start))?.some(({ span }) => span!.pos === start) ?? false;
  }

  add(diagnostic: Diagnostic): void {
    const { file, line, column, code, span } = diagnostic;
    // Where TypeScript's types are wrong or missing, ours mean nothing.
    const explains = (early: Diagnostic): boolean =>
      spoilingCodes.includes(early.code) || (span!.pos <= early.span!.pos && early.span!.pos < span!.end);
    if (span && this.early.size > 0 && this.early.get(this.statementOf(diagnostic))?.some(explains)) return;
    this.onFound();
    remember(this.found, `${file}:${line}:${column} ${code}`, () => diagnostic);
  }

  /** Takes note of what was thrown, or throws it on if it is a fault of the compiler's. */
  absorb(error: unknown): void {
    if (error instanceof CompileError) for (const diagnostic of error.diagnostics) this.add(diagnostic);
    // A refusal leaves things half made, and later work may trip over them.
    else if (this.isEmpty || !(error instanceof Abandoned || error instanceof TypeError)) throw error;
  }

  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.absorb(error);
      return undefined;
    }
  }

  sorted(): Diagnostic[] {
    const byFile = (a: Diagnostic, b: Diagnostic): number => Number(a.file > b.file) - Number(a.file < b.file);
    return [...this.found.values()].sort((a, b) => byFile(a, b) || (a.span?.pos ?? 0) - (b.span?.pos ?? 0));
  }

  private statementOf({ file, span }: Diagnostic): ts.Node {
    return statementAt(this.program!.getSourceFile(file)!, span!.pos);
  }
}
