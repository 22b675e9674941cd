import { ts } from "ts-morph";
import { refusals } from "../diagnostics/catalogue.ts";
import { refuse } from "../diagnostics/compile-error.ts";
import { declarationOf, hasModifier, hasTag, isAmbient, propertyKey, tagTexts } from "../frontend/syntax.ts";
import {
  type Dependency,
  primitiveTag,
  type Native,
  type Parameter,
  type Signature,
  type Tag,
} from "../ir/signature.ts";
import { callbackTypes } from "./callback-types.ts";

// Signatures are read from the written types, not the checker's: `Size` and `Any` are both just `number` to it.

type Form = Pick<Parameter, "form" | "tag" | "isConst" | "isFormat" | "fixedSize"> & { isSize?: boolean };

const cell = (name: string): Form => ({ form: "cell", tag: primitiveTag(name), isConst: false });
const chars = (form: Form["form"], isConst: boolean): Form => ({ form, tag: primitiveTag("char"), isConst });

const namedForms: Record<string, Form | undefined> = {
  number: cell("int"),
  float: cell("float"),
  boolean: cell("bool"),
  void: cell("void"),
  never: cell("void"),
  Any: cell("any"),
  Cell: cell("any"),
  Size: { ...cell("int"), isSize: true },
  string: chars("string", true),
  Format: { ...chars("string", true), isFormat: true },
  MutableString: chars("string", false),
  Bytes: chars("bytes", false),
  Vector: { ...cell("float"), form: "array", fixedSize: 3 },
  FunctionId: cell("Function"),
  PluginFunction: { ...cell("any"), form: "callback" },
};

/** Where the natives of a declaration file come from, by the tags of its first comment. */
export function originOf(node: ts.Node): { include?: string; dependency?: Dependency } {
  const { text, fileName } = node.getSourceFile();
  if (fileName.endsWith("/lib/sourcemod/interop.ts")) return { include: "sourcemod" };
  const header = text.slice(0, ts.getLeadingCommentRanges(text, 0)?.at(-1)?.end ?? 0);
  const [, kind, name, file] =
    /@(extension|library)[ \t]+"?([^"\n@]+?)"?[ \t]+([^\s*]+)(?=[ \t]*(?:$|\*\/|@))/m.exec(header) ?? [];
  const ifPresent = /@ifPresent\b/.test(header) || undefined;
  const dependency = kind ? { kind: kind as Dependency["kind"], name, file, ifPresent } : undefined;
  return { include: /@include[ \t]+([^\s*]+)/.exec(header)?.[1], dependency };
}

function declaredTag(declaration: ts.EnumDeclaration | ts.ClassDeclaration): Tag {
  return { name: declaration.name!.text, isPrimitive: false, include: originOf(declaration).include };
}

function isNullishNode(node: ts.TypeNode): boolean {
  return ["null", "undefined", "void"].includes(node.getText());
}

function readForm(checker: ts.TypeChecker, node: ts.TypeNode): Form {
  const inner = (part: ts.TypeNode): Form => readForm(checker, part);
  const arrayOf = (element: ts.TypeNode): Form => {
    const form = inner(element);
    if (form.form === "array" && form.tag.name === "int" && form.fixedSize) return { ...form, form: "table" };
    return form.form === "cell" ? { ...form, form: "array" } : refuse(node, refusals.interopType(node.getText()));
  };
  if (ts.isParenthesizedTypeNode(node)) return inner(node.type);
  if (callbackTypes(checker, node).length > 0) return namedForms.PluginFunction!;
  if (ts.isArrayTypeNode(node)) return arrayOf(node.elementType);
  if (ts.isTypeOperatorNode(node)) return { ...inner(node.type), isConst: true };
  if (ts.isTypePredicateNode(node)) return cell("bool");
  if (ts.isLiteralTypeNode(node)) return inferredForm(checker, checker.getTypeFromTypeNode(node), node);
  if (ts.isUnionTypeNode(node)) {
    const forms = node.types.filter((part) => !isNullishNode(part)).map(inner);
    if (forms.every(({ form, tag }) => form === forms[0].form && tag.name === forms[0].tag.name)) return forms[0];
    if (forms.some(({ form }) => form === "callback")) return namedForms.PluginFunction!;
    if (forms.every(({ form }) => form === "cell")) return cell("any");
  }
  const name = ts.isTypeReferenceNode(node) ? node.typeName.getText().replace(/.*\./, "") : node.getText();
  if (Object.hasOwn(namedForms, name)) return namedForms[name]!;
  if (ts.isTypeReferenceNode(node)) {
    const [first, second] = node.typeArguments ?? [];
    const size = (part: ts.TypeNode): number => (checker.getTypeFromTypeNode(part) as ts.NumberLiteralType).value;
    if (name === "Readonly") return { ...inner(first), isConst: true };
    if (name === "Chars") return { ...chars("buffer", false), fixedSize: size(first) };
    if (name === "Fixed") return { ...arrayOf(first), fixedSize: size(second) };
    if (name === "Ref" && inner(first).form === "string") return chars("buffer", false);
    if (name === "Ref") return { ...arrayOf(first), form: "reference", isSize: false };
    const declaration = declarationOf(checker, node.typeName);
    if (declaration && ts.isTypeAliasDeclaration(declaration)) return inner(declaration.type);
    if (declaration && ts.isTypeParameterDeclaration(declaration) && declaration.constraint) {
      const form = inner(declaration.constraint);
      // Only an enum's members are all held alike.
      if (!form.tag.isPrimitive) return form;
    }
    if (declaration && ts.isEnumMember(declaration)) return { ...cell(""), tag: declaredTag(declaration.parent) };
    if (
      declaration &&
      (ts.isEnumDeclaration(declaration) || (ts.isClassDeclaration(declaration) && isAmbient(declaration)))
    ) {
      return { ...cell(""), tag: declaredTag(declaration) };
    }
  }
  refuse(node, refusals.interopType(node.getText()));
}

function inferredForm(checker: ts.TypeChecker, type: ts.Type, at: ts.Node): Form {
  const base = checker.getBaseTypeOfLiteralType(type);
  const declaration = base.symbol?.valueDeclaration;
  if (declaration && ts.isEnumDeclaration(declaration)) return { ...cell(""), tag: declaredTag(declaration) };
  const name = checker.typeToString(base);
  return Object.hasOwn(namedForms, name) ? namedForms[name]! : refuse(at, refusals.interopType(name));
}

function parseDefault(declaration: ts.Node, name: string): Parameter["defaultValue"] {
  const written = tagTexts(declaration, "default")
    .find((text) => text.startsWith(`${name} `))
    ?.slice(name.length)
    .trim();
  if (written === undefined || written === "null") return undefined;
  if (written === "true" || written === "false") return written === "true";
  if (/^"(\\["\\nrt]|[^"\\])*"$/.test(written)) return JSON.parse(written) as string;
  return Number.isNaN(Number(written))
    ? refuse(declaration, refusals.notConstant(`The default of ${name}`))
    : Number(written);
}

export function readSignature(checker: ts.TypeChecker, declaration: ts.SignatureDeclaration): Signature {
  const params: Parameter[] = [];
  const sized: number[] = [];
  for (const node of declaration.parameters) {
    const name = ts.isIdentifier(node.name) ? node.name.text : `value${params.length}`;
    let form: Form = { ...cell("any"), form: "variadic" };
    const element =
      node.type && ts.isArrayTypeNode(node.type) ? checker.getTypeFromTypeNode(node.type.elementType) : undefined;
    const enumeration = element?.symbol?.valueDeclaration;
    if (node.dotDotDotToken) {
      if (enumeration && ts.isEnumDeclaration(enumeration)) form.tag = declaredTag(enumeration);
    } else {
      form = node.type ? readForm(checker, node.type) : inferredForm(checker, checker.getTypeAtLocation(node), node);
    }
    if (form.isSize) sized.push(params.length);
    const isOptional = node.questionToken !== undefined || node.initializer !== undefined;
    params.push({ ...form, name, node, isOptional, defaultValue: parseDefault(declaration, name) });
  }

  const needsSize = (param: Parameter): boolean =>
    (param.form === "buffer" || param.form === "array") && param.fixedSize === undefined && param.sizeAt === undefined;
  // A function type has its doc comment on the alias or the forward that it is written in.
  const documented = ts.isFunctionTypeNode(declaration) ? ts.findAncestor(declaration, ts.isStatement)! : declaration;
  for (const [buffer, size] of tagTexts(documented, "size").map((text) => text.split(/\s+/))) {
    const sizeAt = params.findIndex(({ name }) => name === size);
    const param = params.find(({ name }) => name === buffer);
    if (param && sizeAt >= 0) param.sizeAt = sizeAt;
  }
  for (const sizeAt of sized.filter((index) => !params.some((param) => param.sizeAt === index))) {
    const param = params.slice(0, sizeAt).findLast(needsSize);
    if (param) param.sizeAt = sizeAt;
  }

  const resultType = (): ts.Type => checker.getSignatureFromDeclaration(declaration)!.getReturnType();
  if (ts.isConstructorDeclaration(declaration))
    return { params, result: declaredTag(declaration.parent as ts.ClassDeclaration) };
  const result = declaration.type
    ? readForm(checker, declaration.type)
    : inferredForm(checker, resultType(), declaration);
  if (result.form !== "cell") refuse(declaration.type ?? declaration, refusals.interopType("This result"));
  return { params, result: result.tag };
}

export type NativeDeclaration = ts.SignatureDeclaration | ts.PropertyDeclaration;

/** The name that SourceMod knows it by. */
export function nativeName(declaration: NativeDeclaration, access?: "get" | "set"): string {
  const renamed = tagTexts(declaration, "native")[0]?.split(/\s/)[0];
  const owner = declaration.parent;
  if (renamed || !ts.isClassDeclaration(owner)) return renamed || declaration.name!.getText();
  const member = ts.isConstructorDeclaration(declaration) ? owner.name!.text : propertyKey(declaration.name!);
  return `${owner.name!.text}.${member}${access ? `.${access}` : ""}`;
}

/** From `@variadic name`, which names the first parameter that the native takes as `...`. */
function fixedCountOf(declaration: NativeDeclaration): number | undefined {
  const [name] = tagTexts(declaration, "variadic");
  if (name === undefined || ts.isPropertyDeclaration(declaration)) return undefined;
  const index = declaration.parameters.findIndex((parameter) => parameter.name.getText() === name);
  if (index < 0) refuse(declaration, refusals.redeclaredVariadic(nativeName(declaration), `no parameter "${name}"`));
  const hasSelf = ts.isMethodDeclaration(declaration) && !hasModifier(declaration, ts.ModifierFlags.Static);
  return index + Number(hasSelf);
}

/** `access` says which half of a property is meant. */
export function readNative(checker: ts.TypeChecker, declaration: NativeDeclaration, access?: "get" | "set"): Native {
  const common = {
    ...originOf(declaration),
    isLeaf: hasTag(declaration, "leaf"),
    isOptional: hasTag(declaration, "optional"),
    fixedCount: fixedCountOf(declaration),
  };
  const name = nativeName(declaration, access);
  const owner = declaration.parent;
  if (!ts.isClassDeclaration(owner)) {
    const signature = readSignature(checker, declaration as ts.SignatureDeclaration);
    return { ...common, ...signature, name, style: "function" };
  }

  const self: Parameter = { name: "self", form: "cell", tag: declaredTag(owner), isConst: false, isOptional: false };
  const styled = (style: Native["style"]): Native["style"] => (name.includes(".") ? style : "function");
  if (access) {
    const type = ts.isSetAccessorDeclaration(declaration) ? declaration.parameters[0].type : declaration.type;
    const { tag, form } = readForm(checker, type ?? refuse(declaration, refusals.any()));
    if (form !== "cell" && (form !== "callback" || access === "get"))
      refuse(type!, refusals.interopType("This property"));
    if (access === "get") return { ...common, name, style: styled("getter"), params: [self], result: tag };
    const params = [self, { ...self, name: "value", tag, form, node: type!.parent as ts.ParameterDeclaration }];
    return { ...common, name, style: styled("setter"), params, result: primitiveTag("void") };
  }
  const { params, result } = readSignature(checker, declaration as ts.SignatureDeclaration);
  if (ts.isConstructorDeclaration(declaration))
    return { ...common, name, style: styled("constructor"), params, result };
  if (hasModifier(declaration, ts.ModifierFlags.Static))
    return { ...common, name, style: styled("static"), params, result };
  const shifted = params.map((param) => ({
    ...param,
    sizeAt: param.sizeAt === undefined ? undefined : param.sizeAt + 1,
  }));
  return { ...common, name, style: styled("method"), params: [self, ...shifted], result };
}
