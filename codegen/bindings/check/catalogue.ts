import type { Include } from "../includes.ts";
import type { Callback, Constant, Declaration, Forward, Methodmap, Parameter, Signature } from "../model.ts";
import { includeLimits } from "../read/limits.ts";
import type { TypeFacts } from "./signatures.ts";

/** A native as SourceMod sees it: a member takes its handle first. */
export interface RealNative extends Signature {
  from: Include;
}

const cell = (name: string, tag: string): Parameter => {
  return { name, tag, isConst: false, byReference: false, variadic: false, dimensions: [] };
};

/** All that some includes declare, by name. */
export class Catalogue implements TypeFacts {
  readonly natives = new Map<string, RealNative>();
  readonly forwards = new Map<string, Forward>();
  readonly constants = new Map<string, Constant>();
  readonly variables = new Map<string, string>();
  readonly callbacks = new Map<string, Callback>();
  readonly methodmaps = new Map<string, Methodmap>();
  readonly enums = new Set<string>();
  readonly stocks = new Set<string>();
  readonly oldTags = new Set<string>();

  constructor(readonly includes: Include[]) {
    for (const include of includes) {
      for (const tag of include.unit.oldTags) this.oldTags.add(tag);
      for (const each of include.unit.declarations) this.add(each, each.file === include.file ? include : undefined);
    }
  }

  isCallback(tag: string): boolean {
    return tag === "Function" || this.callbacks.has(tag);
  }

  isDeclared(tag: string): boolean {
    return ["float", "bool", "void", "Handle"].includes(tag) || this.enums.has(tag) || this.methodmaps.has(tag);
  }

  isKindOf(tag: string, ancestor: string): boolean {
    let name: string | undefined = tag;
    for (let depth = 0; name && name !== ancestor && depth < includeLimits.nesting; depth++) {
      name = this.methodmaps.get(name)?.parent;
    }
    return name === ancestor;
  }

  /** Natives count only in the files that were asked for, whose origin is known. */
  private add(declaration: Declaration, from: Include | undefined): void {
    const { name } = declaration;
    if (declaration.kind === "native" && from) this.natives.set(declaration.native, { ...declaration, from });
    else if (declaration.kind === "forward") this.forwards.set(name, declaration);
    else if (declaration.kind === "constant") this.constants.set(name, declaration.constant);
    else if (declaration.kind === "variable") this.variables.set(name, declaration.tag);
    else if (declaration.kind === "callback") this.callbacks.set(name, declaration);
    else if (declaration.kind === "stock" || (declaration.kind === "unbound" && declaration.what === "stock"))
      this.stocks.add(name);
    else if (declaration.kind === "enum") {
      this.enums.add(name);
      for (const member of declaration.members) this.constants.set(member.name, member.constant);
    } else if (declaration.kind === "methodmap") {
      this.methodmaps.set(name, declaration);
      if (from) this.addMembers(declaration, from);
    }
  }

  private addMembers(map: Methodmap, from: Include): void {
    const add = (native: string | undefined, signature: Signature): void => {
      // `= Alias` gives a second name to a native that is declared in its own right.
      if (native?.includes(".")) this.natives.set(native, { ...signature, from });
    };
    const self = cell("this", map.name);
    for (const method of map.methods) {
      const takesSelf = !method.isStatic && method.name !== map.name;
      add(method.native, { ...method, parameters: takesSelf ? [self, ...method.parameters] : method.parameters });
    }
    for (const { tag, getter, setter } of map.properties) {
      add(getter, { returns: tag, returnsArray: false, parameters: [self] });
      add(setter, { returns: "void", returnsArray: false, parameters: [self, cell("value", tag)] });
    }
  }
}
