import { ts } from "ts-morph";
import { refusals } from "../diagnostics/catalogue.ts";
import { refuse } from "../diagnostics/compile-error.ts";
import { internals } from "./internals.ts";

export const disposeKey = "[Symbol.dispose]";
export const iteratorKey = "[Symbol.iterator]";

export function hasModifier(node: ts.Declaration, flag: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node) & flag) !== 0;
}

export function isAmbient(node: ts.Declaration): boolean {
  const owner = ts.isClassElement(node) ? (node.parent as ts.ClassLikeDeclaration) : node;
  return node.getSourceFile().isDeclarationFile || hasModifier(owner, ts.ModifierFlags.Ambient);
}

/** Whether TypeScript's standard library or `globals.d.ts` declares this. */
export function isBuiltin(node: ts.Node): boolean {
  const file = node.getSourceFile();
  return file.isDeclarationFile && !ts.isExternalModule(file);
}

/** A name for what an exhaustive test has left over. It keeps its value, for the message that reports it. */
export function isDeclaredNever(node: ts.Node): boolean {
  const isName = (ts.isVariableDeclaration(node) || ts.isParameter(node)) && ts.isIdentifier(node.name);
  return isName && node.type?.kind === ts.SyntaxKind.NeverKeyword;
}

const { Unreachable } = ts.NodeFlags as unknown as { Unreachable: ts.NodeFlags };

/** Whether this follows a jump or a `throw`. TypeScript narrows no types there. */
export function isUnreachable(node: ts.Node): boolean {
  return ts.findAncestor(node, ({ flags }) => (flags & Unreachable) !== 0) !== undefined;
}

export const { isAssignmentTarget } = internals;

export function skipParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? skipParentheses(node.expression) : node;
}

export function isFunctionValue(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

/** Whether all that is asked of this expression is its truth, its `typeof`, or whether it is there. */
export function isOnlyTested(node: ts.Node): boolean {
  const { parent } = node;
  const Kind = ts.SyntaxKind;
  if (ts.isParenthesizedExpression(parent)) return isOnlyTested(parent);
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === Kind.ExclamationToken;
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === node;
  if (!ts.isBinaryExpression(parent))
    return [ts.isIfStatement, ts.isWhileStatement, ts.isDoStatement, ts.isTypeOfExpression].some((is) => is(parent));
  const operator = parent.operatorToken.getText();
  if (operator === "&&" && parent.left === node) return true;
  if (operator === "&&" || operator === "||") return isOnlyTested(parent);
  return comparesWithNullish(parent, node);
}

function comparesWithNullish({ left, operatorToken, right }: ts.BinaryExpression, node: ts.Node): boolean {
  const isEquality = ["==", "===", "!=", "!=="].includes(ts.tokenToString(operatorToken.kind)!);
  return isEquality && ["undefined", "null"].includes((left === node ? right : left).getText());
}

/** Whether the code says that this may be missing, by `??`, `?.` or a comparison with `undefined` or `null`. */
export function mayBeAbsent(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return mayBeAbsent(parent);
  if (ts.isOptionalChain(parent))
    return !ts.isNonNullExpression(parent) && parent.expression === node && parent.questionDotToken !== undefined;
  if (!ts.isBinaryExpression(parent)) return false;
  if (parent.operatorToken.kind !== ts.SyntaxKind.QuestionQuestionToken) return comparesWithNullish(parent, node);
  return parent.left === node || mayBeAbsent(parent);
}

/** The key that an expression in brackets spells out, if it is a fixed one. */
export function literalKey(node: ts.Expression): string | undefined {
  if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return node.text;
  return [disposeKey, iteratorKey].find((key) => key === `[${node.getText()}]`);
}

export function propertyKey(name: ts.PropertyName | ts.BindingName): string {
  if (ts.isPrivateIdentifier(name)) return privateKey(name);
  if (ts.isComputedPropertyName(name)) return literalKey(name.expression) ?? refuse(name, refusals.dynamicKey());
  return "text" in name ? name.text : refuse(name, refusals.dynamicKey());
}

/** `#x` in a class and `#x` in its subclass are two fields. */
function privateKey(name: ts.PrivateIdentifier): string {
  const declares = (member: ts.ClassElement): boolean => member.name?.getText() === name.text;
  const owner = ts.findAncestor(name, (node) => ts.isClassLike(node) && node.members.some(declares));
  return `${className(owner as ts.ClassLikeDeclaration)}${name.text}`;
}

/** The text after each `@name` in a declaration's doc comment. */
export function tagTexts(node: ts.Node, name: string): string[] {
  const tags = ts.getJSDocTags(node).filter((tag) => tag.tagName.text === name);
  return tags.map((tag) => ts.getTextOfJSDocComment(tag.comment)?.trim() ?? "");
}

export function hasTag(node: ts.Node, name: string): boolean {
  return ts.getJSDocTags(node).some((tag) => tag.tagName.text === name);
}

/** What a name refers to, through imports. Of overloads, the one with a body. */
export function declarationOf(checker: ts.TypeChecker, name: ts.Node): ts.Declaration | undefined {
  const isShorthand = ts.isShorthandPropertyAssignment(name.parent) && name.parent.name === name;
  const symbol = isShorthand
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
  return symbol && declarationOfSymbol(checker, symbol);
}

export function declarationOfSymbol(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Declaration | undefined {
  const { declarations, valueDeclaration } =
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const implementation = declarations?.find((node) => ts.isFunctionLike(node) && "body" in node && node.body);
  return (
    implementation ??
    (valueDeclaration && classBehind(checker, valueDeclaration)) ??
    valueDeclaration ??
    declarations?.[0]
  );
}

/** The class that a constant is only a name for: `const A = class {}` or `const A = B`. */
export function classBehind(checker: ts.TypeChecker, node: ts.Declaration): ts.ClassLikeDeclaration | undefined {
  if (!ts.isVariableDeclaration(node) || node.type || !node.initializer || !(node.parent.flags & ts.NodeFlags.Const))
    return undefined;
  const value = skipParentheses(node.initializer);
  if (!ts.isIdentifier(node.name)) return undefined;
  if (ts.isClassExpression(value)) return value;
  const isName = ts.isIdentifier(value) || ts.isPropertyAccessExpression(value);
  const named =
    isName && checker.getTypeAtLocation(node).getConstructSignatures().length > 0 && declarationOf(checker, value);
  return named && ts.isClassLike(named) ? named : undefined;
}

/** As its `name` property gives it. */
export function className(node: ts.ClassLikeDeclaration): string {
  const name = ts.getNameOfDeclaration(node);
  if (name && ts.isIdentifier(name)) return name.text;
  return ts.isClassDeclaration(node) || ts.isExportAssignment(node.parent) ? "default" : "";
}

/** The member or function whose `this` this is. */
export function thisOwner(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(
    node.parent,
    (parent) => ts.isClassElement(parent) || (ts.isFunctionLike(parent) && !ts.isArrowFunction(parent)),
  );
}

export function usesThis(owner: ts.Node): boolean {
  const { ThisKeyword, SuperKeyword } = ts.SyntaxKind;
  const uses = (node: ts.Node): boolean =>
    ((node.kind === ThisKeyword || node.kind === SuperKeyword) && thisOwner(node) === owner) ||
    !!node.forEachChild(uses);
  return uses(owner);
}

/** Of a file or of a namespace. */
export function isTopLevel(declaration: ts.Node): boolean {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const isStatement = ts.isVariableStatement(statement) || statement === declaration;
  return isStatement && (ts.isSourceFile(statement.parent) || ts.isModuleBlock(statement.parent));
}
