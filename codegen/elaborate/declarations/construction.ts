import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { hasModifier, propertyKey } from "../../frontend/syntax.ts";
import { Question } from "../../replay/answer.ts";
import { call, evaluate, generatedFunction, get, hold, sequence, undefinedValue } from "../../tree/build.ts";
import type { Expr, Func, Shape, Slot, Stmt } from "../../tree/tree.ts";
import { isGeneric } from "../../types/generics.ts";
import { cellTypeOf, has } from "../../types/queries.ts";
import { canHold, withFloatsOf } from "../../types/relations.ts";
import { membersOf, neverType, undefinedType, unionOf, type ClassType, type Type } from "../../types/type.ts";
import { withRoomForPlaceholder } from "../checks/absence.ts";
import { fieldsSetInTime } from "../checks/early-fields.ts";
import type { Callable } from "../core/callable.ts";
import type { ClassInfo } from "../core/class-info.ts";
import { fillLater } from "../core/late.ts";
import { isInRuntime } from "../core/runtime.ts";
import { Scope } from "../core/scope.ts";
import { perWorld, recalled } from "../core/world.ts";
import { callWithValues, supplyArguments, type CallArguments } from "../expressions/arguments.ts";
import { expression } from "../expressions/expression.ts";
import { noteFloats, refineBindings } from "../expressions/inference.ts";
import { writeMember } from "../expressions/members.ts";
import { recovering } from "../recovery.ts";
import type { ArrayPart } from "../values/arrays.ts";
import { convert } from "../values/convert.ts";
import { classInfoOf, methodInstance } from "./classes.ts";
import { activateModule } from "./modules.ts";

type FieldNode = ts.PropertyDeclaration | ts.ParameterDeclaration;

/** The function that runs a class's own field initialisers, and what is known of each so far. */
interface Fields {
  scope: Scope;
  types: Map<FieldNode, Question<Type>>;
  values: Map<FieldNode, Question<Expr | undefined>>;
  initializer(): Func;
}

const fieldsByClass = perWorld(() => new Map<ClassInfo, Fields>());
const shapes = recalled<ClassInfo, Shape>();

function hasSlot(field: FieldNode): boolean {
  return !hasModifier(field, ts.ModifierFlags.Abstract | ts.ModifierFlags.Ambient | ts.ModifierFlags.Static);
}

/** A field with no initialiser loses whatever the base class's constructor has put there. */
function isReset(info: ClassInfo, field: FieldNode): boolean {
  if (!info.base) return false;
  const type = declaredFieldType(info, field);
  return has(type, "undefined") || type.kind === "unknown";
}

function fieldsOf(info: ClassInfo): Fields {
  const { world, declaration } = info;
  return remember(fieldsByClass(world), info, () => {
    const func = generatedFunction(
      `${info.type.name}.fields`,
      world.positionOf(declaration),
      [info.type],
      undefinedType,
    );
    const scope = new Scope(world, func, declaration, info.bindings);
    func.mayInline =
      isInRuntime(declaration) ||
      declaration.members.every((node) => !ts.isPropertyDeclaration(node) || !node.initializer);
    scope.self = func.params[0];
    scope.classInfo = info;
    const initialize = (field: ts.PropertyDeclaration): Stmt => {
      const given = field.initializer ? initialValue(info, field)! : undefinedValue;
      const value = convert(scope, given, declaredFieldType(info, field), field.initializer ?? field);
      return {
        ...evaluate(writeMember(scope, get(scope.self!), propertyKey(field.name), value, field)),
        at: world.positionOf(field),
      };
    };
    const initializer = world.journal.once(() => {
      const fields = declaration.members.filter(ts.isPropertyDeclaration).filter(hasSlot);
      const run = (field: ts.PropertyDeclaration): Stmt[] =>
        field.initializer || isReset(info, field) ? [initialize(field)] : [];
      fillLater(world, func, () => fields.flatMap((field) => recovering(scope, () => run(field)) ?? []));
      return func;
    });
    return { scope, types: new Map(), values: new Map(), initializer };
  });
}

/** Undefined while the initialiser itself is being elaborated. */
function initialValue(info: ClassInfo, field: ts.PropertyDeclaration): Expr | undefined {
  const { scope, values } = fieldsOf(info);
  const question = remember(values, field, () => new Question());
  return info.world.journal.ask(question, (publish) => {
    publish(undefined);
    return expression(scope.fork(), field.initializer!, field.type && scope.checkedType(field));
  });
}

export function declaredFieldType(info: ClassInfo, field: FieldNode): Type {
  const question = remember(fieldsOf(info).types, field, () => new Question());
  return info.world.journal.ask(question, () => findFieldType(info, field));
}

function findFieldType(info: ClassInfo, field: FieldNode): Type {
  const { scope } = fieldsOf(info);
  let inferred: Type | undefined;
  if (!field.type && field.initializer) {
    if (ts.isPropertyDeclaration(field)) inferred = initialValue(info, field)?.type;
    else {
      const { params } = methodInstance(info, info.ownConstructor!, field);
      inferred = withFloatsOf(
        scope.checkedType(field),
        params[field.parent.parameters.indexOf(field)] ?? undefinedType,
      );
    }
  }
  inferred &&= scope.world.numbers.inferred(inferred, field, "field");
  if (inferred && field.questionToken) inferred = unionOf([inferred, undefinedType]);
  // `field!: T` is often made on first use, by `??=`.
  if (ts.isPropertyDeclaration(field) && field.exclamationToken && cellTypeOf(scope.checkedType(field)) === "tagged")
    inferred = unionOf([scope.checkedType(field), undefinedType]);
  return withRoomForPlaceholder(field, inferred ?? scope.checkedType(field));
}

function slotsOf(info: ClassInfo): Slot[] {
  const slots = info.base ? slotsOf(info.base) : [];
  for (const [name, { owner, field }] of info.members()) {
    if (owner !== info || !field || !hasSlot(field) || slots.some((slot) => slot.name === name)) continue;
    slots.push({ name, type: () => declaredFieldType(info, field) });
  }
  return slots;
}

/** A field that may be read before it is set holds `undefined` until then. */
function shapeOf(info: ClassInfo): Shape {
  const inTime = fieldsSetInTime(info);
  const slots = slotsOf(info).map(({ name, type }) =>
    inTime.has(name) ? { name, type } : { name, type: () => unionOf([type(), undefinedType]) },
  );
  return { type: info.type, slots };
}

/** What runs before a constructor's own statements, or just after its `super(…)`. Fields precede `defaults`. */
export function constructorPrologue(scope: Scope, defaults: Stmt[] = []): Stmt[] {
  const home = scope.find(({ node }) => ts.isConstructorDeclaration(node))!;
  const self = (): Expr => get(scope.use(home.self!));
  const node = home.node as ts.ConstructorDeclaration;
  const properties = node.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, node));
  const assign = (parameter: ts.ParameterDeclaration): Expr =>
    writeMember(scope, self(), propertyKey(parameter.name), get(scope.use(home.variables.get(parameter)!)), parameter);
  const fields = evaluate(call(fieldsOf(home.classInfo!).initializer(), [self()]));
  return [fields, ...defaults, ...properties.map(assign).map(evaluate)];
}

function nearestConstructor(info: ClassInfo | undefined): ClassInfo | undefined {
  return !info || info.ownConstructor ? info : nearestConstructor(info.base);
}

/** The class's own constructor, or the one that it inherits. */
export function constructorOf(info: ClassInfo, at: ts.Node): Callable | undefined {
  const owner = nearestConstructor(info);
  return owner && methodInstance(owner, owner.ownConstructor!, at);
}

function supplyConstructor(scope: Scope, info: ClassInfo, args: CallArguments, at: ts.Node): ArrayPart[] {
  const target = constructorOf(info, at);
  return target ? supplyArguments(scope, target, args) : [];
}

function runConstructors(scope: Scope, info: ClassInfo, self: Expr, supplied: ArrayPart[], at: ts.Node): Stmt[] {
  if (info.ownConstructor)
    return [evaluate(callWithValues(scope, methodInstance(info, info.ownConstructor, at), [self, ...supplied], at))];
  const inherited = info.base ? runConstructors(scope, info.base, self, supplied, at) : [];
  return [...inherited, evaluate(call(fieldsOf(info).initializer(), [convert(scope, self, info.type, at)]))];
}

export function callSuper(scope: Scope, node: ts.CallExpression): Expr {
  const home = scope.find(({ classInfo }) => classInfo !== undefined)!;
  const base = home.classInfo!.base!;
  const inherited = runConstructors(
    scope,
    base,
    get(scope.use(home.self!)),
    supplyConstructor(scope, base, node.arguments, node),
    node,
  );
  return sequence([...inherited, ...constructorPrologue(scope)], undefinedValue);
}

/** TypeScript makes a `Box<number>` of `new Box(1)` even for a `Box<number | string>`, which needs more room. */
function widenedFor(hint: Type | undefined, info: ClassInfo): ClassInfo {
  const { world, declaration, type, bindings } = info;
  const wanted = membersOf(hint ?? neverType).filter(
    (part) => part.kind === "class" && part.declaration === declaration,
  );
  const [only] = wanted;
  if (wanted.length !== 1 || only.kind !== "class") return info;
  const takesValues = (nearestConstructor(info)?.ownConstructor?.parameters ?? [])
    .map((parameter) => world.checker.getTypeAtLocation(parameter.type ?? parameter))
    .every((given) => bindings.has(given) || !isGeneric(world.checker, given));
  const isWider = only.args.every((arg, index) => arg.kind !== "unknown" && canHold(arg, type.args[index]));
  return takesValues && isWider ? classInfoOf(world, only) : info;
}

/** `new`. `checked` is TypeScript's type for it, whose type arguments may still turn out to be floats. */
export function construct(
  scope: Scope,
  checked: ClassType,
  node: ts.NewExpression | ts.CallExpression,
  hint: Type | undefined,
): Expr {
  const { world, checker } = scope;
  const args = node.arguments ?? [];
  let info = classInfoOf(world, checked);
  let supplied: ArrayPart[] | undefined;
  if (checked.args.length > 0 && !node.typeArguments) {
    const bindings = new Map(widenedFor(hint, info).bindings);
    noteFloats(checker, checker.getTypeAtLocation(info.declaration), hint, bindings, new Map());
    if (info.ownConstructor) supplied = refineBindings(scope, info.ownConstructor, bindings, new Map(), args, node);
    info = classInfoOf(world, checked.withArgs([...bindings.values()].slice(0, checked.args.length)));
  }
  return instanceFrom(scope, info, () => supplied ?? supplyConstructor(scope, info, args, node), node);
}

export function instanceFrom(scope: Scope, info: ClassInfo, args: () => ArrayPart[], at: ts.Node): Expr {
  const { world } = scope;
  activateModule(world, info.declaration.getSourceFile());
  const { type } = info;
  const shape = shapes(world, info, () => world.addShape(shapeOf(info)));
  const statements: Stmt[] = [];
  const self = hold(scope.func, { kind: "allocate", type, shape }, statements);
  statements.push(...runConstructors(scope, info, self, args(), at));
  return sequence(statements, self);
}
