import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { docOf } from "../../frontend/docs.ts";
import { className, hasTag, isDeclaredNever, literalKey, propertyKey } from "../../frontend/syntax.ts";
import type { Work } from "../../replay/answer.ts";
import { get, local } from "../../tree/build.ts";
import type { Constant, Func, Stmt } from "../../tree/tree.ts";
import type { Bindings } from "../../types/generics.ts";
import { identityBesideSites } from "../../types/identity.ts";
import { describeType, filterMembers, has, isCollection } from "../../types/queries.ts";
import { join, withFloatsOf } from "../../types/relations.ts";
import {
  arrayOf,
  membersOf,
  undefinedType,
  unionOf,
  unknownType,
  withoutSerials,
  type CollectionType,
  type FunctionType,
  type Type,
} from "../../types/type.ts";
import { blamingCaller, userCodeBehind } from "../core/blame.ts";
import type { Callable, FunctionNode } from "../core/callable.ts";
import type { ClassInfo } from "../core/class-info.ts";
import { isInRuntime } from "../core/runtime.ts";
import { Scope } from "../core/scope.ts";
import { recalled, type World } from "../core/world.ts";
import { withDefault } from "../expressions/arguments.ts";
import { expression } from "../expressions/expression.ts";
import { recovering } from "../recovery.ts";
import { bindPattern } from "../statements/patterns.ts";
import { elaborateBody } from "./bodies.ts";
import { viewFor, withStandIns, type Instance } from "./instance-views.ts";
import { activateModule } from "./modules.ts";
import { sharedBindings, withOwnTypes } from "./shared-instances.ts";
import { titleOf } from "./titles.ts";

export interface InstanceOptions {
  outer?: Scope["outer"];
  /** The type that a lambda is expected to have. */
  hint?: FunctionType;
  self?: Type;
  classInfo?: ClassInfo;
}

const longestInstanceKey = 20_000;
const deepestTypeArgument = 48;
const instances = recalled<FunctionNode | string, Instance>();

function nameOf(node: FunctionNode, outer: Scope | undefined): string {
  const owner = ts.isClassLike(node.parent) ? `${className(node.parent)}.` : "";
  if (ts.isConstructorDeclaration(node)) return `${owner}constructor`;
  const name = ts.getNameOfDeclaration(node);
  if (name && ts.isComputedPropertyName(name)) return owner + (literalKey(name.expression) ?? name.getText());
  if (name && ts.isPropertyName(name))
    return ts.isPrivateIdentifier(name) ? owner + name.text : owner + propertyKey(name);
  return outer && !ts.isSourceFile(outer.node) ? `${outer.func.name.replace(/\.callback$/, "")}.callback` : "callback";
}

/** The remaining arguments come in one array, also if they are declared as a union of tuples. */
function restType(declared: Type, at: ts.Node): CollectionType {
  if (isCollection(declared, "Array")) return declared;
  const rows = membersOf(declared).filter((member) => isCollection(member, "Array"));
  if (rows.length < membersOf(declared).length)
    refuse(at, refusals.unsupportedType(describeType(declared), "Make it an array."));
  return arrayOf(join(rows.map(({ args }) => args[0])));
}

/** Adds the parameters to the callable, and returns the code that gives defaults and patterns their values. */
function declareParameters(
  scope: Scope,
  node: FunctionNode,
  callable: Callable,
  hint: FunctionType | undefined,
): Stmt[] {
  const prologue: Stmt[] = [];
  for (const parameter of node.parameters.filter(({ name }) => name.getText() !== "this")) {
    const index = callable.params.length;
    const offered = parameter.dotDotDotToken
      ? hint && arrayOf(unionOf([...hint.params.slice(index), ...(hint.rest?.args ?? [])]))
      : (hint?.params[index] ?? hint?.rest?.args[0]);
    const contextual = parameter.type
      ? undefined
      : offered && scope.world.numbers.inferred(offered, parameter, "given");
    let type = contextual ?? (isDeclaredNever(parameter) ? unknownType : scope.checkedType(parameter));
    if (parameter.dotDotDotToken) type = restType(type, parameter);
    if (parameter.questionToken) type = unionOf([type, undefinedType]);
    const fallback = parameter.initializer && expression(scope, parameter.initializer, type);
    if (fallback && !has(fallback.type, "undefined")) type = filterMembers(type, ({ kind }) => kind !== "undefined");
    if (fallback && !parameter.type) type = withFloatsOf(type, fallback.type);

    const outward = fallback ? unionOf([type, undefinedType]) : type;
    const isConstant = fallback?.kind === "constant" && fallback.value !== undefined;
    const isPlain = ts.isIdentifier(parameter.name) && (!fallback || isConstant);
    const variable = local(scope.func, isPlain ? parameter.name.getText() : "given", isConstant ? type : outward);
    scope.func.params.push(variable);
    if (isPlain) scope.variables.set(parameter, variable);
    else {
      const value = fallback
        ? withDefault(scope, get(scope.use(variable)), fallback, type, parameter)
        : get(scope.use(variable));
      prologue.push(...bindPattern(scope, parameter, value));
    }
    if (!parameter.dotDotDotToken) {
      callable.params.push(outward);
      callable.defaults.push(isConstant ? (fallback as Constant) : undefined);
    } else callable.rest = type as CollectionType;
  }
  return prologue;
}

export function createInstance(
  world: World,
  node: FunctionNode,
  bindings: Bindings,
  at: ts.Node,
  { outer, hint, self, classInfo }: InstanceOptions,
  register?: (callable: Callable) => void,
): Callable {
  const mayInline = isInRuntime(node) && !hasTag(node, "outline");
  const name = nameOf(node, outer?.scope);
  const func: Func = {
    name,
    title: titleOf(node, name, outer && !ts.isSourceFile(outer.scope.node) ? outer.scope.func : undefined),
    doc: docOf(node),
    at: world.positionOf(node),
    params: [],
    result: undefinedType,
    body: [],
    mayInline,
  };
  const scope = new Scope(world, func, node, bindings);
  if (mayInline && hasTag(node, "inline")) func.prefersInline = "always";
  else if (mayInline && hasTag(node, "inlineInLoops")) func.prefersInline = "in loops";
  if (self?.kind === "class" && ts.isClassLike(node.parent)) func.owner = node.parent;
  func.captures = outer && [];
  scope.outer = outer;
  scope.classInfo = classInfo;
  if (self) func.params.push((scope.self = local(func, "self", self)));

  const caller = userCodeBehind(at);
  let prologue: Stmt[] = [];
  const body = elaborateBody(scope, node, hint, () => prologue);
  const result = (): Type => {
    if (!body.isResultWritten) blamingCaller(node, caller, body.finish);
    return func.result;
  };
  const callable: Callable = { func, self, params: [], defaults: [], result };
  register?.(callable);
  prologue = recovering(scope, () => declareParameters(scope, node, callable, hint)) ?? [];
  if (node.body)
    world.effect(() => {
      func.body = [];
      world.later(() => blamingCaller(node, caller, body.finish));
    });
  return callable;
}

function nestingOf(key: string): number {
  let [depth, deepest] = [0, 0];
  for (const [bracket] of key.replaceAll("=>", "").matchAll(/[<[({>\])}]/g))
    deepest = Math.max(deepest, (depth += "<[({".includes(bracket) ? 1 : -1));
  return deepest;
}

function isEndless(key: string): boolean {
  if (key.length <= 2 * deepestTypeArgument) return false;
  return withoutSerials(key).length > longestInstanceKey || nestingOf(key) > deepestTypeArgument;
}

/** The one instance of a function or method for these type arguments. Its body is elaborated later. */
export function instantiate(
  world: World,
  node: FunctionNode,
  bindings: Bindings,
  at: ts.Node,
  options: InstanceOptions = {},
): Callable {
  const key = world.types.keyOfBindings(bindings);
  const create: Work<Instance> = (publish) => {
    if (isEndless(key)) refuse(at, refusals.endlessGeneric(nameOf(node, undefined)));
    activateModule(world, node.getSourceFile());
    const { own, standIns } = withStandIns(bindings);
    const shared = sharedBindings(node, own);
    const callable = shared
      ? withOwnTypes(world, node, own, instantiate(world, node, shared, at))
      : createInstance(world, node, own, at, options, (early) => publish({ callable: early, standIns }));
    return { callable, standIns };
  };
  if (bindings.size === 0) return instances(world, node, create, options.self && [options.self]).callable;
  const given = [options.self, ...identityBesideSites(bindings.values())];
  return viewFor(world, instances(world, world.types.serialOf(node) + key, create, given), bindings);
}
