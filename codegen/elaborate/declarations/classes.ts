import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import {
  className,
  declarationOf,
  hasModifier,
  isBuiltin,
  propertyKey,
  skipParentheses,
} from "../../frontend/syntax.ts";
import type { Bindings } from "../../types/generics.ts";
import { identityOf } from "../../types/identity.ts";
import { mapNumbers } from "../../types/number-leaves.ts";
import { literalsOf } from "../../types/written.ts";
import { doubleOf, keysOf, type ClassType, type Field, type Type } from "../../types/type.ts";
import { type Callable, positionalBindings, typeOfInstance, type FunctionNode } from "../core/callable.ts";
import type { Member, ClassInfo } from "../core/class-info.ts";
import { runtimeExport } from "../core/runtime.ts";
import { perWorld, recalled, type World } from "../core/world.ts";
import { declaredFieldType } from "./construction.ts";
import { instantiate } from "./functions.ts";

class DeclaredClass implements ClassInfo {
  readonly bindings: Bindings;
  readonly type: ClassType;
  readonly members: () => Map<string, Member>;
  private readonly baseInfo: () => ClassInfo | undefined;

  constructor(
    readonly world: World,
    readonly declaration: ts.ClassLikeDeclaration,
    args: Type[],
    key: string,
  ) {
    this.bindings = positionalBindings(world.checker, declaration, args);
    this.members = world.journal.once(() => this.findMembers());
    this.baseInfo = world.journal.once(() => this.findBase());
    this.type = {
      kind: "class",
      key,
      name: className(declaration),
      declaration,
      args,
      base: () => this.base?.type,
      fields: world.journal.once(() => new Map([...this.members()].map(([name, member]) => [name, fieldOf(member)]))),
      withArgs: (others) => classType(world, declaration, others),
    };
  }

  private findBase(): ClassInfo | undefined {
    const [written] =
      this.declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
    if (!written) return undefined;
    const base = this.world.types.translate(this.world.checker.getTypeAtLocation(written), this.bindings, written);
    const named = declarationOf(this.world.checker, skipParentheses(written.expression));
    if (base.kind !== "class" || !named || !(ts.isClassLike(named) || isBuiltin(named))) {
      refuse(written, refusals.unsupportedSyntax(`Extending ${written.getText()}`, "Keep one in a field instead."));
    }
    return classInfoOf(this.world, base);
  }

  get base(): ClassInfo | undefined {
    return this.baseInfo();
  }

  get ownConstructor(): ts.ConstructorDeclaration | undefined {
    return this.declaration.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  }

  private findMembers(): Map<string, Member> {
    const own = new Map<string, Member>();
    const properties = this.ownConstructor?.parameters.filter((parameter) =>
      ts.isParameterPropertyDeclaration(parameter, parameter.parent),
    );
    for (const field of properties ?? []) own.set(propertyKey(field.name), { owner: this, field });
    for (const node of this.declaration.members) {
      if (!node.name || hasModifier(node, ts.ModifierFlags.Static)) continue;
      const name = propertyKey(node.name);
      if (ts.isPrivateIdentifier(node.name) && this.base?.members().has(name)) {
        refuse(
          node,
          refusals.unsupportedSyntax(
            `A second ${node.name.text} under the same class name`,
            "Rename the field or the class.",
          ),
        );
      }
      const member: Member = own.get(name) ?? { owner: this };
      if (ts.isPropertyDeclaration(node)) member.field = node;
      else if (ts.isMethodDeclaration(node)) member.method = node;
      else if (ts.isGetAccessorDeclaration(node)) member.getter = node;
      else if (ts.isSetAccessorDeclaration(node)) member.setter = node;
      own.set(name, member);
    }
    return new Map([...(this.base?.members() ?? []), ...own]);
  }
}

function fieldOf({ owner, field, method, getter, setter }: Member): Field {
  const { checker } = owner.world;
  const type = (): Type => {
    if (field) return declaredFieldType(owner, field);
    if (method) return typeOfInstance(methodInstance(owner, method, method));
    return getter ? methodInstance(owner, getter, getter).result() : methodInstance(owner, setter!, setter!).params[0];
  };
  const optional = (field ?? method)?.questionToken !== undefined;
  return { type, optional, literals: field && literalsOf(checker, checker.getTypeAtLocation(field)) };
}

const classes = recalled<string, ClassType>();
const infos = perWorld(() => new Map<ClassType, ClassInfo>());

export function classType(world: World, declaration: ts.ClassLikeDeclaration, given: Type[]): ClassType {
  // Objects of one class share its code and its layout, so all its uses with a `number` are one site.
  const args = given.map((arg, index) => {
    const settled = mapNumbers(arg, (number) => (number.isTentative ? doubleOf("float") : number));
    const place = `${index} ${arg.key.replace(/\d+/g, "")}`;
    return world.numbers.place(settled, declaration, place, ({ kind }) => kind === "int");
  });
  const key = `class${className(declaration)}${world.types.serialOf(declaration)}<${keysOf(args)}>`;
  const create = (): ClassType => {
    const info = new DeclaredClass(world, declaration, args, key);
    infos(world).set(info.type, info);
    return info.type;
  };
  return classes(world, key, create, identityOf(args));
}

export function classInfoOf(world: World, type: ClassType): ClassInfo {
  return infos(world).get(type)!;
}

/** Where the runtime has the class for a global. The errors are in `error`. */
const builtinModules: Record<string, string | undefined> = { Date: "date", RegExp: "regexp" };

export function builtinClass(world: World, name: string): ClassType | undefined {
  const declaration = runtimeExport(world, builtinModules[name] ?? "error", `Builtin${name}`);
  return declaration && classType(world, declaration as ts.ClassDeclaration, []);
}

export function memberOf(world: World, type: Type, name: string): Member | undefined {
  return type.kind === "class" ? classInfoOf(world, type).members().get(name) : undefined;
}

export function methodInstance(
  owner: ClassInfo,
  node: FunctionNode,
  at: ts.Node,
  bindings: Bindings = new Map(),
): Callable {
  return instantiate(owner.world, node, new Map([...owner.bindings, ...bindings]), at, {
    self: owner.type,
    classInfo: owner,
  });
}
