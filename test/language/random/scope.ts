/** Each is a keyword, a type or a global in SourcePawn, and free in TypeScript. */
const awkwardNames =
  "int char native stock sizeof Format any view_as Handle decl forward MaxClients bool Action strlen";
const names = awkwardNames.split(" ").flatMap((name, index) => [`${"abcdefghjkmpqst"[index]}1`, name]);

export interface Binding {
  type: string;
  /** A name, or a rule that calls a function. */
  text: string;
  isMutable?: boolean;
}

/** What the code at some place may use. */
export interface Scope {
  bindings: Binding[];
  /** What a rule may ask for with `?`. Without `calls`, no stored closure may be run, so none can reach itself. */
  allows: string[];
  /** The type that `return` takes. */
  result?: string;
  /** How much further the code may nest. */
  depth: number;
}

/** It hides no name in scope, though sibling blocks use the same ones. */
export function freshName({ bindings }: Scope, offset = 0): string {
  const index = bindings.length + offset;
  return names[index] ?? `v${index}`;
}

export const binding = (scope: Scope, ...more: Binding[]): Scope => ({
  ...scope,
  bindings: [...scope.bindings, ...more],
});
export const allowing = (scope: Scope, ...more: string[]): Scope => ({ ...scope, allows: [...scope.allows, ...more] });
export const deeper = (scope: Scope): Scope => ({ ...scope, depth: scope.depth - 1 });

/** The scope of a function's body, which no jump leaves. */
export function inFunction(scope: Scope, result: string, { isAsync = false, mayCall = true } = {}): Scope {
  const kept = scope.allows.filter((what) => what === "classes" || (what === "calls" && mayCall));
  return {
    bindings: scope.bindings.map((each) => (/label/i.test(each.type) ? { ...each, type: "hidden" } : each)),
    allows: [...kept, "returns", ...(isAsync ? ["async"] : [])],
    result,
    depth: scope.depth,
  };
}
