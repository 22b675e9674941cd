import { ts } from "ts-morph";
import { remember } from "../../lib/support/remember.ts";
import { refusals, type Refusal } from "../diagnostics/catalogue.ts";
import { CompileError, diagnosticAt, diagnosticOn, refuse, type Diagnostic } from "../diagnostics/compile-error.ts";
import type { Sources } from "./project.ts";
import { isLibraryFile, isPackageImport } from "./resolve.ts";
import { hasModifier, isAmbient } from "./syntax.ts";

const Kind = ts.SyntaxKind;
const deepestNesting = 400;

const refusedKinds = new Map<ts.SyntaxKind, Refusal>([
  [Kind.AnyKeyword, refusals.any()],
  [Kind.BigIntLiteral, refusals.bigInt()],
  [Kind.BigIntKeyword, refusals.bigInt()],
  [Kind.Decorator, refusals.unsupportedSyntax("A decorator", "Call the function yourself.")],
  [Kind.WithStatement, refusals.unsupportedSyntax("with", "Name the object.")],
  [Kind.AccessorKeyword, refusals.unsupportedSyntax("accessor", "Use a field, or get and set.")],
]);

function refusalFor(node: ts.Node): Refusal | undefined {
  if (ts.isVariableDeclarationList(node)) {
    const scoping = node.flags & ts.NodeFlags.BlockScoped;
    if (scoping === 0) return refusals.varDeclaration();
    if (scoping === ts.NodeFlags.AwaitUsing) return refusals.unsupportedSyntax("await using", "Use try and finally.");
  }
  if (ts.isFunctionLike(node) && "asteriskToken" in node && node.asteriskToken) {
    if (hasModifier(node, ts.ModifierFlags.Async)) return refusals.generator();
  }
  if (ts.isIndexSignatureDeclaration(node) && ts.isClassLike(node.parent)) return refusals.dynamicKey();
  if (ts.isMethodDeclaration(node) && node.questionToken && !node.body && !isAmbient(node)) {
    return refusals.unsupportedSyntax("An optional method with no body", "Give it one, or make it an optional field.");
  }
  if (ts.isReturnStatement(node) && node.expression && node.expression.kind !== Kind.ThisKeyword) {
    if (ts.findAncestor(node, ts.isFunctionLike)?.kind === Kind.Constructor)
      return refusals.unsupportedSyntax("Returning a value from a constructor", "Use a static method.");
  }
  if (ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.flags & ts.NodeFlags.GlobalAugmentation))
    return refusals.unsupportedSyntax("Adding to a module or to the globals", "Export it from a file of your own.");
  if (ts.isExternalModuleReference(node)) return refusals.unsupportedSyntax("require", "Use import … from.");
  if (ts.isExportAssignment(node) && node.isExportEquals)
    return refusals.unsupportedSyntax("export =", "Use export default.");
  if (ts.isMetaProperty(node)) return refusals.unsupportedSyntax(node.getText(), "Write the name as a string.");
  if (ts.isForOfStatement(node) && node.awaitModifier) {
    return refusals.unsupportedSyntax("for await", "Await inside a plain for…of.");
  }
  if (ts.isPropertyAccessExpression(node) && ["prototype", "__proto__"].includes(node.name.text)) {
    return refusals.prototype();
  }
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
    const callee = node.expression;
    if (callee.kind === Kind.ImportKeyword) return refusals.unsupportedSyntax("import()", "Use import … from.");
    if (ts.isIdentifier(callee) && ["eval", "Function"].includes(callee.text)) return refusals.evaluation();
  }
  if (ts.isStringLiteral(node) && (ts.isImportDeclaration(node.parent) || ts.isExportDeclaration(node.parent))) {
    if (isPackageImport(node.text)) return refusals.packageImport(node.text);
  }
  return refusedKinds.get(node.kind);
}

function subsetDiagnostics(file: ts.SourceFile): Diagnostic[] {
  const found: Diagnostic[] = [];
  const visit = (node: ts.Node, depth: number): void => {
    if (depth > deepestNesting) refuse(node, refusals.tooLarge(`The code nests deeper than ${deepestNesting}`));
    const refusal = refusalFor(node);
    if (refusal) found.push(diagnosticOn(node, refusal));
    node.forEachChild((child) => visit(child, depth + 1));
  };
  visit(file, 0);

  const { commentDirectives = [], checkJsDirective } = file as ts.SourceFile & {
    commentDirectives?: { range: ts.TextRange }[];
    checkJsDirective?: ts.CheckJsDirective;
  };
  const suppressions = commentDirectives.map(({ range }) => range.pos);
  if (checkJsDirective?.enabled === false) suppressions.push(checkJsDirective.pos);
  return [...found, ...suppressions.map((offset) => diagnosticAt(file, offset, refusals.suppression()))];
}

function typeErrors(file: ts.SourceFile, errors: readonly ts.Diagnostic[]): Diagnostic[] {
  return errors.map(({ start = 0, length = 0, code, messageText }) => {
    const message = `${ts.flattenDiagnosticMessageText(messageText, "\n")} (TS${code})`;
    const missing = /^Cannot find name '(\w+)'/.exec(message)?.[1];
    return diagnosticAt(file, start, refusals.typeError(message, missing), start + length);
  });
}

/** `Format` is a type and a native. A file may import the first, and declare the second itself. */
function isFormatClash({ code, messageText }: ts.Diagnostic): boolean {
  return code === 2440 && String(messageText).includes("'Format'");
}

function semanticErrors(program: Sources["program"], file: ts.SourceFile): Diagnostic[] {
  try {
    return typeErrors(
      file,
      program.getSemanticDiagnostics(file).filter((error) => !isFormatClash(error)),
    );
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // The checker is left half way, so it is asked nothing more.
    throw new CompileError([{ file: file.fileName, ...refusals.uncheckable() }]);
  }
}

/** The author's files that an entry imports, directly or not, and the entry first. */
export function filesBehind(sources: Sources, entry: ts.SourceFile): ts.SourceFile[] {
  const paths = new Set([entry.fileName, ...sources.closureOf(entry.fileName)]);
  return [...paths].filter((path) => !isLibraryFile(path)).map((path) => sources.program.getSourceFile(path)!);
}

const outsideSubset = new WeakMap<ts.SourceFile, Diagnostic[]>();
const checkedFiles = new WeakMap<Sources, Map<ts.SourceFile, Diagnostic[]>>();

/** Gives a plugin's syntax outside the subset and its type errors. Throws if a file cannot be understood at all. */
export function checkSources(sources: Sources, entry: ts.SourceFile): Diagnostic[] {
  const { program } = sources;
  const files = filesBehind(sources, entry);
  const unparsed = files.flatMap((file) => typeErrors(file, program.getSyntacticDiagnostics(file)));
  if (unparsed.length > 0) throw new CompileError(unparsed);
  const checked = remember(checkedFiles, sources, () => new Map<ts.SourceFile, Diagnostic[]>());
  const outside = files.map((file) => remember(outsideSubset, file, subsetDiagnostics));
  return files.flatMap((file, index) =>
    remember(checked, file, () => {
      const isNew = ({ span }: Diagnostic): boolean => !outside[index].some((known) => known.span!.pos === span!.pos);
      return [...outside[index], ...semanticErrors(program, file).filter(isNew)];
    }),
  );
}
