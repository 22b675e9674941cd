import { ts } from "ts-morph";
import type { Bindings } from "../../types/generics.ts";
import type { ClassType } from "../../types/type.ts";
import type { World } from "./world.ts";

export interface Member {
  owner: ClassInfo;
  field?: ts.PropertyDeclaration | ts.ParameterDeclaration;
  method?: ts.MethodDeclaration;
  getter?: ts.GetAccessorDeclaration;
  setter?: ts.SetAccessorDeclaration;
}

/** A class with its type arguments. */
export interface ClassInfo {
  readonly world: World;
  readonly declaration: ts.ClassLikeDeclaration;
  readonly bindings: Bindings;
  readonly type: ClassType;
  readonly base: ClassInfo | undefined;
  readonly ownConstructor: ts.ConstructorDeclaration | undefined;
  /** Instance members, inherited ones included. */
  members(): Map<string, Member>;
}
