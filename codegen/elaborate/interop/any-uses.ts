// What the source does with a cell that came out of an `any`, followed through variables, parameters and results.
import { ts } from "ts-morph";
import { declarationOf, isAmbient, skipParentheses } from "../../frontend/syntax.ts";

/**
 * - `viewed`: as a float, by `viewAs<float>` or a format
 * - `converted`: as an integer, where a float is wanted
 * - `mixed`: as an integer, in arithmetic or a comparison with a float
 * - `integer`: as an integer
 * - `passed`: as the same 32 bits, to a native's `any`
 */
export interface Use {
  as: "viewed" | "converted" | "mixed" | "integer" | "passed";
  node: ts.Node;
}

/** The other places in its file that name a variable, a parameter, a field or a function. */
export function referencesTo(checker: ts.TypeChecker, declaration: ts.Declaration): ts.Expression[] {
  const name = ts.getNameOfDeclaration(declaration);
  if (!name || !ts.isMemberName(name)) return [];
  const found: ts.Expression[] = [];
  const visit = (node: ts.Node): void => {
    if (!ts.isMemberName(node)) return void node.forEachChild(visit);
    if (node === name || node.text !== name.text || declarationOf(checker, node) !== declaration) return;
    found.push(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node);
  };
  const isLocal = ts.isParameter(declaration) && !ts.isParameterPropertyDeclaration(declaration, declaration.parent);
  visit(isLocal ? declaration.parent : declaration.getSourceFile());
  return found;
}

/** What a variable or a field that is named here is declared by. */
export function placeOf(checker: ts.TypeChecker, written: ts.Expression): ts.Declaration | undefined {
  const node = skipParentheses(written);
  if (ts.isNonNullExpression(node) || ts.isAsExpression(node)) return placeOf(checker, node.expression);
  if (ts.isPropertyAccessExpression(node)) return declarationOf(checker, node.name);
  return ts.isIdentifier(node) ? declarationOf(checker, node) : undefined;
}

const isFloatType = (type: ts.Type | undefined): boolean =>
  !!type && (type.isUnion() ? type.types : [type]).some((part) => part.getProperty("__float"));

const isAssigned = (node: ts.Node): boolean =>
  ts.isBinaryExpression(node.parent) &&
  node.parent.left === node &&
  node.parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;

export class UseFinder {
  private readonly seen = new Set<ts.Node>();

  constructor(private readonly checker: ts.TypeChecker) {}

  ofValue(node: ts.Expression): Use[] {
    const { parent } = node;
    if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent) || isAssigned(node)) return [];
    if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) return this.ofValue(parent);
    // Zero is the same 32 bits as either kind.
    if (ts.isIfStatement(parent) || (ts.isConditionalExpression(parent) && parent.condition === node)) return [];
    if (ts.isConditionalExpression(parent)) return this.ofValue(parent);
    if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return this.ofArgument(node, parent);
    if (ts.isBinaryExpression(parent)) return this.ofOperand(node, parent);
    if (isFloatType(this.checker.getContextualType(node))) return [{ as: "converted", node }];
    if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return this.ofPlace(parent);
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return this.ofResult(node);
    return [{ as: "integer", node }];
  }

  /** The uses of what a variable holds: of its `value` if it is a `Ref`, or its elements if it is an array. */
  ofPlace(declaration: ts.Declaration, part?: "value" | "element"): Use[] {
    if (this.seen.has(declaration)) return [];
    this.seen.add(declaration);
    return referencesTo(this.checker, declaration).flatMap((node) => {
      const { parent } = node;
      if (!part) return this.ofValue(node);
      if (ts.isElementAccessExpression(parent)) return this.ofValue(parent);
      if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
        return this.ofPlace(parent.initializer.declarations[0]);
      if (!ts.isPropertyAccessExpression(parent) || parent.name.text === "length") return [];
      return part === "value" ? this.ofValue(parent) : [{ as: "integer", node }];
    });
  }

  private ofArgument(node: ts.Expression, call: ts.CallExpression | ts.NewExpression): Use[] {
    const callee = this.checker.getResolvedSignature(call)?.declaration as ts.SignatureDeclaration | undefined;
    const parameter = callee?.parameters[call.arguments!.indexOf(node)] ?? callee?.parameters.at(-1);
    const written = parameter?.type?.getText() ?? "";
    if (callee && isAmbient(callee)) {
      if (callee.name?.getText() === "viewAs")
        return isFloatType(this.checker.getTypeAtLocation(call)) ? [{ as: "viewed", node }] : [];
      if (/^(FormatArg|Variadic)\b/.test(written)) {
        const isFloatFormat = call.arguments!.some(
          (each) => ts.isStringLiteralLike(each) && /%[-.\d]*f/.test(each.text),
        );
        return [{ as: isFloatFormat ? "viewed" : written.startsWith("Format") ? "integer" : "passed", node }];
      }
      if (/^(Cell|Any)\b/.test(written)) return [{ as: "passed", node }];
    }
    if (isFloatType(this.checker.getContextualType(node))) return [{ as: "converted", node }];
    const isFollowed = callee && "body" in callee && callee.body && parameter && !parameter.dotDotDotToken;
    return isFollowed ? this.ofPlace(parameter) : [{ as: "integer", node }];
  }

  private ofOperand(node: ts.Expression, { left, operatorToken, right }: ts.BinaryExpression): Use[] {
    const other = left === node ? right : left;
    const isStored = operatorToken.kind === ts.SyntaxKind.EqualsToken;
    if (this.isFloat(other)) return [{ as: isStored ? "converted" : "mixed", node }];
    const place = isStored ? placeOf(this.checker, left) : undefined;
    if (place) return this.ofPlace(place);
    return other.getText() === "0" && /^[=!]==?$/.test(operatorToken.getText()) ? [] : [{ as: "integer", node }];
  }

  private ofResult(node: ts.Expression): Use[] {
    const owner = ts.findAncestor(node.parent, ts.isFunctionLike)!;
    const named = ts.isVariableDeclaration(owner.parent) ? owner.parent : owner;
    if (this.seen.has(named)) return [];
    this.seen.add(named);
    const calls = referencesTo(this.checker, named)
      .map(({ parent }) => parent)
      .filter(ts.isCallExpression);
    return calls.length > 0 ? calls.flatMap((call) => this.ofValue(call)) : [{ as: "integer", node }];
  }

  /** TypeScript takes `0.5`, and a name that starts as one, for a `number`. */
  private isFloat(node: ts.Expression): boolean {
    const isFraction = (value?: ts.Node): boolean => !!value && /^-?\d*\.\d/.test(value.getText());
    const place = placeOf(this.checker, node) as ts.VariableDeclaration | undefined;
    return isFraction(node) || isFraction(place?.initializer) || isFloatType(this.checker.getTypeAtLocation(node));
  }
}
